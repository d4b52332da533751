// At every moment, either a whole copy of the user's bytes is on disk, or the page can give them and leaving asks.
import { expect } from 'chai';
import { droppedHandleOf, rememberHandle } from '../../src/editing/dropped-files.ts';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { saveSource } from '../../src/editing/save.ts';
import { HttpSource } from '../../src/sources/http-source.ts';
import { fromText, pattern, seededRandom } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { removeFolder } from './folders.js';
import { range, readAll } from './model.js';

const NAME = 'open.bin';
/** The largest is past what the page cache holds on to, so that it cannot hide a dead source. */
const CONTENTS = [4096, 4096, 4096, 1_100_000].map((size) => pattern(size));
const FAULTS = [null, null, 'close the picker', 'createWritable', 'write', 'close', 'cancel', 'cancel late'];
const FOREIGN = fromText('written by another program');

const same = (a, b) => indexedDB.cmp(a, b) === 0;
const bytesOn = async (handle) => (await handle.getFile()).bytes();
const put = async (handle, bytes) => new Blob([bytes]).stream().pipeTo(await handle.createWritable());
const readOf = (getFile) => async (offset, length) =>
  (await getFile()).slice(offset, offset + length).bytes();

/** Each reads the file of a handle. `onDisk` takes a function to call whenever that file has changed. */
const SOURCES = {
  'a File': (handle) => handle.getFile(),
  'a slice of a File': async (handle) => (await handle.getFile()).slice(),
  'an EditableSource over a File': async (handle) => {
    const inner = new EditableSource(await handle.getFile());
    return { size: inner.size, read: (...range) => inner.read(...range), name: NAME };
  },
  'an own source over a File': async (handle) => {
    const file = await handle.getFile();
    return { size: file.size, read: readOf(() => file) };
  },
  'an own source that reads the disk afresh': async (handle) => ({
    size: (await handle.getFile()).size,
    read: readOf(() => handle.getFile()),
  }),
  'an own source that announces changes on disk': async (handle, onDisk) => {
    const listeners = new Set();
    const source = {
      size: (await handle.getFile()).size,
      read: readOf(() => handle.getFile()),
      subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    };
    onDisk(async () => {
      const removed = source.size;
      source.size = (await handle.getFile()).size;
      for (const listener of [...listeners]) listener({ offset: 0, removed, inserted: source.size });
    });
    return source;
  },
  'a copy in memory': async (handle) => new File([await bytesOn(handle)], NAME),
  'a URL': async (handle, onDisk) => {
    const served = await serve({ size: (await handle.getFile()).size, pattern: true }, { name: NAME });
    onDisk(async () => served.set({ size: (await handle.getFile()).size }));
    return HttpSource.open(served.url, { retries: 0 });
  },
};

/** A user with one open file and one other, who edits and saves at random while things go wrong. */
class Desk {
  files = [];
  #onOpenFileChange = () => {};
  /** Where Save writes without asking where. */
  #destination;

  constructor(random) {
    this.choose = (options) => options[Math.floor(random() * options.length)];
  }

  async open(folder, kind) {
    for (const name of [NAME, 'other.bin'])
      this.files.push(await folder.getFileHandle(name, { create: true }));
    const [file, other] = this.files;
    this.bytes = this.choose(CONTENTS);
    await Promise.all([put(file, this.bytes), put(other, fromText('other'))]);
    const input = await SOURCES[kind](file, (listener) => (this.#onOpenFileChange = listener));
    this.source = new EditableSource(input);
    this.source.subscribe(() => {});
    if (kind !== 'a File' || this.choose([true, false])) return;
    rememberHandle(input, { getAsFileSystemHandle: async () => this.#watched(file) });
    this.#destination = await droppedHandleOf(this.source.original);
  }

  edit() {
    const [offset, length] = [this.choose([0, 7, 2000]), this.choose([0, 1, 5])];
    const added = [this.choose([1, 2, 3]), 0xee];
    this.source.replace(range(offset, length), added);
    const bytes = new Uint8Array(this.bytes.length - length + added.length);
    bytes.set(this.bytes.subarray(0, offset));
    bytes.set(added, offset);
    bytes.set(this.bytes.subarray(offset + length), offset + added.length);
    this.bytes = bytes;
  }

  async checkRule(moment) {
    const asks = this.source.modified || !dispatchEvent(new Event('beforeunload', { cancelable: true }));
    for (const file of this.files) if (same(await bytesOn(file).catch(() => FOREIGN), this.bytes)) return;
    const given = await readAll(this.source).catch(() => new Uint8Array());
    if (!asks || !same(given, this.bytes))
      this.broken ??= `${moment}: ${asks ? 'lost' : 'leaving does not ask'}`;
  }

  /** Gives false once another program has changed the file under the source, which no page can make up for. */
  async save() {
    const handle = this.choose([this.#destination, undefined]);
    const file = this.files.find(({ name }) => name === handle?.name) ?? this.choose(this.files);
    const part = handle ? undefined : this.choose([undefined, undefined, range(16, 16)]);
    const outside = handle && this.choose([null, null, 'before', 'meanwhile']);
    const answer = this.choose([true, false]);
    const controller = new AbortController();
    const step = { fault: this.choose(FAULTS), lasts: this.choose([true, false]), outside, controller };
    const title = JSON.stringify({ ...step, to: file.name, picked: !handle, part, answer });
    this.step = step;
    if (outside || this.choose([true, false])) this.edit();
    await this.checkRule('before');
    if (outside === 'before') await this.#writeFromOutside(file);
    window.showSaveFilePicker = async () => {
      if (step.fault === 'close the picker') throw new DOMException('', 'AbortError');
      await put(file, new Uint8Array());
      await this.#changed(file);
      await this.checkRule('when picked');
      if (step.fault === 'cancel') controller.abort();
      return this.#watched(file);
    };
    let asked = false;
    const confirmOverwrite = async () => ((asked = true), answer);
    const { signal } = controller;
    const saved = await saveSource(this.source, { handle, range: part, signal, confirmOverwrite }).catch(
      (error) => error,
    );

    await step.checked;
    const onDisk = await bytesOn(file);
    const failed = saved instanceof Error;
    if (step.wroteFromOutside && !(asked && answer)) expect(same(onDisk, FOREIGN), title).to.equal(true);
    if (!step.wroteFromOutside) expect(asked, title).to.equal(false);
    if (!step.fault && !outside) expect(saved, title).to.include({ method: 'file' });
    if (saved && !failed) {
      expect(same(onDisk, part ? this.bytes.subarray(16, 32) : this.bytes), title).to.equal(true);
      if (!part) expect(this.source.modified, title).to.equal(false);
    }
    if (failed || (saved && (!part || file.name === this.#destination?.name)))
      this.#destination = failed || part ? undefined : saved.handle;
    if (step.wroteFromOutside && this.source.original.blob?.name === file.name && failed) return false;
    await this.checkRule('afterwards');
    expect(this.broken, title).to.equal(undefined);
    return true;
  }

  #changed(file) {
    return file.name === NAME ? this.#onOpenFileChange() : undefined;
  }

  async #writeFromOutside(file) {
    this.step.wroteFromOutside = true;
    await put(file, FOREIGN);
    await this.#changed(file);
  }

  /** The real handle, with the rule checked and a fault thrown at each step. */
  #watched(file) {
    const pass = async (name) => {
      const { step } = this;
      const checked = step.wroteFromOutside || this.checkRule(`at ${name}`);
      // Reads wait for a close, so the close cannot wait for them.
      if (name === 'close') step.checked = checked;
      else await checked;
      if (name === 'write' && step.fault === 'cancel late') step.controller.abort();
      if (name !== step.fault || (step.thrown && !step.lasts)) return;
      step.thrown = true;
      throw new DOMException('', 'QuotaExceededError');
    };
    return {
      name: file.name,
      getFile: () => file.getFile(),
      isSameEntry: async (other) => other.name === file.name,
      createWritable: async () => {
        await pass('createWritable');
        const writable = await file.createWritable();
        return {
          abort: () => writable.abort(),
          write: async (chunk) => {
            await pass('write');
            await writable.write(chunk);
            if (this.step.outside === 'meanwhile') await this.#writeFromOutside(file);
          },
          close: async () => {
            await pass('close');
            await writable.close();
            await this.#changed(file);
          },
        };
      },
    };
  }
}

describe('the rule of saving', () => {
  const { showSaveFilePicker } = window;
  afterEach(() => (window.showSaveFilePicker = showSaveFilePicker));

  Object.keys(SOURCES).forEach((kind, index) => {
    it(`holds for ${kind}, whatever is picked, fails or changes`, async () => {
      const root = await navigator.storage.getDirectory();
      for (let seed = 1; seed <= (kind === 'a File' ? 30 : 15); seed++) {
        const desk = new Desk(seededRandom(seed * 7919 + index * 104729));
        await desk.open(await root.getDirectoryHandle('save-rule', { create: true }), kind);
        for (let round = 0; round < 5 && (await desk.save()); round++);
      }
      await removeFolder(root, 'save-rule');
    });
  });
});
