import { expect } from 'chai';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { COPY_LIMIT } from '../../src/editing/choose-target.ts';
import { HOLD_LIMIT } from '../../src/editing/rebase.ts';
import { saveSource } from '../../src/editing/save.ts';
import { BLOB_LIMIT } from '../../src/editing/to-blob.ts';
import { BlobSource } from '../../src/sources/blob-source.ts';
import { rejection, until } from '../support/async.js';
import { fromHex, manualSource, pattern, patternSource, seededRandom, toHex } from '../support/bytes.js';
import { removeFolder } from './folders.js';
import { Model, range, readAll } from './model.js';

const MIB = 1024 * 1024;
const hexOf = async (source) => toHex(await readAll(source));
const hexOfBlob = (blob) => hexOf(new BlobSource(blob));
const onDisk = async (handle) => hexOfBlob(await handle.getFile());
const throwing = (name) => () => Promise.reject(new DOMException('Refused.', name));

describe('saveSource', () => {
  const { showSaveFilePicker, showDirectoryPicker } = window;
  const { click } = HTMLAnchorElement.prototype;
  let root, folder, downloads;

  beforeEach(async () => {
    root = await navigator.storage.getDirectory();
    folder = await root.getDirectoryHandle('save-test', { create: true });
    downloads = [];
    HTMLAnchorElement.prototype.click = function () {
      downloads.push({ name: this.download, blob: () => fetch(this.href).then((answer) => answer.blob()) });
    };
    window.showSaveFilePicker = window.showDirectoryPicker = undefined;
  });

  afterEach(async () => {
    Object.assign(window, { showSaveFilePicker, showDirectoryPicker });
    HTMLAnchorElement.prototype.click = click;
    await removeFolder(root, 'save-test');
  });

  async function fileOf(name, bytes = '') {
    const handle = await folder.getFileHandle(name, { create: true });
    await new Blob([bytes]).stream().pipeTo(await handle.createWritable());
    return handle;
  }

  async function open(bytes, name = 'open.bin') {
    const handle = await fileOf(name, bytes);
    return { handle, source: new EditableSource(await handle.getFile()) };
  }

  /** Like the real picker, it empties the chosen file. */
  function picks(handle) {
    window.showSaveFilePicker = async () => {
      await fileOf(handle.name);
      return handle;
    };
  }

  /** A handle whose writables have some methods replaced. Each is given the real one first. */
  const intercepted = (handle, methods) => ({
    name: handle.name,
    getFile: () => handle.getFile(),
    isSameEntry: async (other) => other.name === handle.name,
    async createWritable() {
      const writable = await handle.createWritable();
      for (const [name, method] of Object.entries(methods)) {
        writable[name] = method.bind(null, writable[name].bind(writable));
      }
      return writable;
    },
  });

  it('writes exactly the bytes: unedited, less the first, and after undo and redo', async () => {
    const { source } = await open(fromHex('010203'));
    const handle = await fileOf('out.bin', pattern(99));
    picks(handle);
    expect(await saveSource(source)).to.deep.equal({ method: 'file', name: 'out.bin', handle });
    expect(await onDisk(handle)).to.equal('010203');
    source.replace(range(0, 1), []);
    await saveSource(source, { handle });
    expect([await onDisk(handle), source.modified]).to.deep.equal(['0203', false]);
    source.replace(range(1, 0), [0xff]);
    source.undo();
    source.redo();
    await saveSource(source, { handle });
    expect(await onDisk(handle)).to.equal('02ff03');
  });

  it('opens the picker within the call, and gives undefined if it is closed', async () => {
    const source = new EditableSource(pattern(3));
    source.replace(range(0, 1), [9]);
    let asked;
    window.showSaveFilePicker = (options) => ((asked = options), throwing('AbortError')());
    const saved = saveSource(source, { name: 'a.bin' });
    expect(asked).to.deep.equal({ suggestedName: 'a.bin' });
    expect([await saved, source.modified, downloads]).to.deep.equal([undefined, true, []]);
  });

  it('saves a range of any source, with progress, and leaves edits unsaved', async () => {
    const source = new EditableSource(patternSource(2 ** 40));
    source.replace(range(0, 1), [9]);
    const handle = await fileOf('part.bin');
    const progress = [];
    const onProgress = ({ loaded, total }) => progress.push([loaded / MIB, total / MIB]);
    await saveSource(source, { handle, range: range(2 ** 39, 5 * MIB), onProgress });
    expect(progress).to.deep.equal([0, 4, 5].map((loaded) => [loaded, 5]));
    expect(indexedDB.cmp(await (await handle.getFile()).arrayBuffer(), pattern(5 * MIB, 2 ** 39))).to.equal(
      0,
    );
    expect(source.modified).to.equal(true);
  });

  describe('over the open file', () => {
    for (const way of ['a handle', 'the picker']) {
      it(`through ${way}, keeps the bytes and the whole history, whatever is edited meanwhile`, async () => {
        for (let seed = 1; seed <= 4; seed++) {
          const { source, handle } = await open(pattern(400));
          const model = new Model(source, pattern(400), seededRandom(seed * 104729));
          const edit = (count) => Array.from({ length: count }, () => model.step());
          let checks;
          const busy = intercepted(handle, {
            write: (write, chunk) => (edit(2), write(chunk)),
            async close(close) {
              // Once the picker has emptied the file, no state is the saved one.
              if (way === 'the picker') model.saved = [...model.saved];
              edit(2);
              await close();
              // The old file is gone by now, and the new one not yet open.
              checks = model.check();
              edit(2);
            },
          });
          for (let round = 0; round < 8; round++) {
            edit(8);
            const part = round % 3 === 1 ? range(5, 20) : undefined;
            const saved = part ? model.cells.slice(5, 25) : model.cells;
            model.mergeable = false;
            picks(busy);
            const checkedEarly = model.check();
            await saveSource(source, { range: part, handle: way === 'a handle' ? busy : undefined });
            model.saved = saved;
            expect(await onDisk(handle)).to.equal(toHex(saved.map((cell) => cell.value)));
            await Promise.all([checkedEarly, checks, model.check()]);
          }
          while (source.canUndo) model.travel('undo');
          expect(await readAll(source)).to.deep.equal(pattern(400));
        }
      });
    }

    it('reads from the new file afterwards', async () => {
      const { source, handle } = await open(pattern(10));
      source.replace(range(0, 3), []);
      await saveSource(source, { handle });
      expect(await readAll(source.original)).to.deep.equal(pattern(7, 3));
      source.undo();
      expect(source.changedRanges(range(0, 10))).to.deep.equal([range(0, 3)]);
      expect(await hexOfBlob(await source.toBlob())).to.equal(toHex(pattern(10)));
    });

    it('cuts the history at the step that needs more than the limit, and only if the save succeeds', async () => {
      const { source, handle } = await open(new Blob([new Uint8Array(HOLD_LIMIT + 1), fromHex('010203')]));
      const refusal = await rejection(saveSource(source, { handle, range: range(0, 1) }));
      expect(refusal.message).to.match(/open file.*64 MiB.*another file/);
      source.replace(range(0, 0), [9]);
      source.replace(range(1, HOLD_LIMIT + 1), []);
      source.replace(range(1, 1), []);
      await rejection(
        saveSource(source, { handle: intercepted(handle, { close: throwing('UnknownError') }) }),
      );
      expect([source.undo(), source.undo(), source.redo(), source.redo()]).not.to.include(undefined);

      await saveSource(source, { handle });
      expect(await onDisk(handle)).to.equal('090203');
      source.undo();
      expect([await hexOf(source), source.canUndo, source.undo()]).to.deep.equal([
        '09010203',
        false,
        undefined,
      ]);
    });

    it('puts back what the picker emptied if the save is cancelled', async () => {
      const { source, handle } = await open(fromHex('010203'));
      source.replace(range(0, 1), [9]);
      const controller = new AbortController();
      window.showSaveFilePicker = async () => (await fileOf(handle.name), controller.abort(), handle);
      await rejection(saveSource(source, { signal: controller.signal }));
      expect([await onDisk(handle), await hexOf(source)]).to.deep.equal(['010203', '090203']);
    });

    it('puts back the last save if Save as onto that file is cancelled', async () => {
      const { source, handle } = await open(fromHex('010203'));
      source.replace(range(0, 1), [9]);
      picks(handle);
      await saveSource(source);
      const controller = new AbortController();
      await rejection(
        saveSource(source, { signal: controller.signal, onProgress: () => controller.abort() }),
      );
      expect([await onDisk(handle), source.modified]).to.deep.equal(['090203', false]);
    });

    it('warns, and counts as modified, if what the picker emptied cannot be put back', async () => {
      const { source, handle } = await open(fromHex('010203'));
      picks({ name: handle.name, createWritable: throwing('QuotaExceededError') });
      expect((await rejection(saveSource(source))).message).to.match(/not enough space.*now empty/);
      expect([await hexOf(source), source.modified]).to.deep.equal(['010203', true]);
    });

    it('keeps the picker away from a file too large to copy', async () => {
      const parts = Array(COPY_LIMIT / MIB + 1).fill(new Blob([new Uint8Array(MIB)]));
      const source = new EditableSource(new File(parts, 'large.bin'));
      picks(await fileOf('out.bin'));
      expect(await saveSource(source)).to.deep.equal({ method: 'download', name: 'large.bin' });
    });
  });

  describe('of a source that is not copied for the picker', () => {
    beforeEach(() => (window.showSaveFilePicker = () => expect.fail('The picker was opened.')));

    it('downloads a small range of a large remote source, and reads nothing else', async () => {
      const source = Object.assign(patternSource(100 * MIB), { remote: true });
      await saveSource(source, { range: range(MIB, 3) });
      expect(await hexOfBlob(await downloads[0].blob())).to.equal(toHex(pattern(3, MIB)));
      expect(source.reads).to.have.length(1);
    });

    it('writes what is too large to download into a folder, under a name that is free', async () => {
      const existing = await fileOf('disk.img', fromHex('aa'));
      const controller = new AbortController();
      window.showDirectoryPicker = async () => folder;
      const options = { name: 'disk.img', signal: controller.signal };
      const onProgress = ({ loaded }) => loaded && controller.abort();
      const error = await rejection(saveSource(patternSource(2 * BLOB_LIMIT), { ...options, onProgress }));
      expect(error.message).to.equal('disk (2).img was not saved. The save was cancelled.');
      expect(await onDisk(existing)).to.equal('aa');
    });
  });

  describe('that does not finish', () => {
    it('says why, and leaves the file and the edits as they were', async () => {
      const { source, handle } = await open(fromHex('010203'));
      source.replace(range(0, 1), [9]);
      const full = intercepted(handle, { write: throwing('QuotaExceededError') });
      const error = await rejection(saveSource(source, { handle: full }));
      expect(error.message).to.equal('open.bin was not saved. There is not enough space on the disk.');
      expect([await onDisk(handle), await hexOf(source), source.modified]).to.deep.equal([
        '010203',
        '090203',
        true,
      ]);
    });

    it('can be cancelled while a read hangs, and refuses a second save until then', async () => {
      const source = manualSource(10);
      const handle = await fileOf('out.bin', fromHex('aa'));
      const controller = new AbortController();
      const saved = rejection(saveSource(source, { handle, signal: controller.signal }));
      await until(() => source.reads.length);
      expect((await rejection(saveSource(source, { handle }))).message).to.include('still running');
      controller.abort();
      expect(await saved).to.include({
        name: 'AbortError',
        message: 'out.bin was not saved. The save was cancelled.',
      });
      expect(await onDisk(handle)).to.equal('aa');
    });

    it("stops if a host's source changes underneath", async () => {
      const host = new EditableSource(pattern(4));
      const onProgress = () => host.replace(range(0, 1), [9]);
      const saved = saveSource(new EditableSource(host), { handle: await fileOf('out.bin'), onProgress });
      expect(await rejection(saved)).to.include({ code: 'changed' });
    });

    it('starts no download of a file that changed on disk', async () => {
      const { source } = await open(pattern(50_000));
      await fileOf('open.bin', pattern(5));
      expect((await rejection(saveSource(source))).message).to.include('changed on disk');
      expect(downloads).to.deep.equal([]);
    });
  });

  describe('as a download', () => {
    it('is the way where there is no picker, or it may not be shown', async () => {
      for (const picker of [undefined, throwing('SecurityError')]) {
        window.showSaveFilePicker = picker;
        const { source } = await open(fromHex('010203'));
        source.replace(range(0, 1), []);
        expect(await saveSource(source)).to.deep.equal({ method: 'download', name: 'open.bin' });
        const { name, blob } = downloads.pop();
        expect([name, await hexOfBlob(await blob()), source.modified]).to.deep.equal([
          'open.bin',
          '0203',
          false,
        ]);
      }
    });

    it('is refused past the limit before anything is read', async () => {
      const source = patternSource(2 * BLOB_LIMIT);
      const error = await rejection(saveSource(source, { name: 'disk.img' }));
      expect(error.code).to.equal('too-large');
      expect(error.message).to.match(/^disk.img was not saved. 2 GiB .* the limit is 1 GiB/);
      expect(source.reads).to.deep.equal([]);
    });
  });
});
