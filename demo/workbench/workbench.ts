import '../../src/index.js';
import { html, nothing, render } from 'lit';
import { download } from '../../src/editing/download.js';
import { splitter } from '../../src/ui/splitter.js';
import type { BinaryInspector } from '../../src/index.js';
import { languageOf } from '../../src/runtime/script.js';
import { toError } from '../../src/sources/source-error.js';
import { clamp } from '../../src/text/numbers.js';
import { SAMPLES, sampleUrl } from '../samples.js';
import { Drafts, type Draft } from './drafts.js';
import { filesOf, isDescriptionFile, renderImports, sortOut } from './imports.js';
import { LiveParse, type Verdict } from './live-parse.js';
import { Output } from './output.js';
import { ScriptEditor } from './script-editor.js';
import { draftOfFile, listStarts, type Start } from './starts.js';
import { TEMPLATES, WEATHER_FILE } from './templates.js';

const SAMPLE_URLS = new Map([
  [WEATHER_FILE, new URL(WEATHER_FILE, import.meta.url).href],
  ...Object.values(SAMPLES).map((file) => [file, sampleUrl(file)] as const),
]);

const VERDICTS: Record<Verdict, string> = {
  accepted: 'The script accepts this file.',
  declined: 'registerFileType declines this file. It is parsed here all the same.',
  failed: 'The script fails before it can accept this file.',
  'other-format': 'The inspector shows another format. Choose the script in its list.',
};

const DESCRIPTION_VERDICTS: Record<Verdict, string> = {
  accepted: 'The description accepts this file.',
  declined: 'The description’s contents do not match this file. It is parsed here all the same.',
  failed: 'The description has an error.',
  'other-format': 'The inspector shows another format. Choose the description in its list.',
};

const STORAGE_FAILURES = {
  full: "The draft is not saved: the browser's storage is full. Download it, or delete an earlier draft.",
  blocked: 'The draft is not saved: the browser blocks storage for this page. Download it to keep it.',
};

/** Wires up the `<main>` of workbench.html. */
export class Workbench {
  /** Resolves once the editor has its help. */
  readonly ready: Promise<void>;
  readonly #life = new AbortController();
  readonly #inspector: BinaryInspector;
  readonly #editor: ScriptEditor;
  readonly #drafts: Drafts;
  readonly #parse: LiveParse;
  #draft!: Draft;
  #starts: Start[] = [];
  #message = '';
  /** Counts the requests for a draft, so that a slow one cannot replace a later one. */
  #requests = 0;

  constructor(
    readonly root: HTMLElement,
    storage = (): Storage => localStorage,
  ) {
    this.#inspector = this.#find('binary-inspector');
    this.#drafts = new Drafts(storage);
    this.#editor = new ScriptEditor(this.#find('#editor'), (script) => {
      this.#change({ script, edited: true });
      this.#parse.runSoon(this.#draft);
    });
    const output = new Output(this.#find('#output'), (line, column) => this.#editor.goTo(line, column));
    this.#parse = new LiveParse(this.#inspector, () => this.#showParse(output), this.#life.signal);
    this.#listen();
    this.#renderSplitter();

    const stored = this.#drafts.load();
    if (typeof stored === 'string') {
      this.#message = `The stored draft is ${stored} and cannot be opened. It is kept under “Earlier drafts” in “Start from”.`;
    }
    this.#show(typeof stored === 'object' ? stored : [...TEMPLATES.values()][0]!);
    this.ready = import('./api-help.js').then(
      ({ apiHelp }) => this.#editor.extend('javascript', apiHelp),
      (error: unknown) => this.#say(`Completion and help could not be loaded. ${toError(error).message}`),
    );
    void this.#showStructure();
  }

  /** True while leaving the page would lose something. */
  get unsaved(): boolean {
    const hasWork = (): boolean => this.#draft.edited || this.#drafts.earlier.length > 0;
    return this.#inspector.modified || (this.#drafts.failure !== undefined && hasWork());
  }

  dispose(): void {
    this.#life.abort();
    this.#editor.destroy();
  }

  #find<T extends HTMLElement = HTMLElement>(selector: string): T {
    return this.root.querySelector<T>(selector)!;
  }

  #listen(): void {
    const inspector = this.#inspector;
    const on = (selector: string, type: string, listener: (event: Event) => void): void =>
      this.#find(selector).addEventListener(type, listener);
    const samples = this.#find<HTMLSelectElement>('#sample');
    const picker = this.#find<HTMLInputElement>('#script-file');
    samples.append(...[...SAMPLE_URLS.keys()].map((file) => new Option(file)));

    on('#start-form', 'submit', (event) => {
      event.preventDefault();
      const start = this.#chosenStart()!;
      void this.#replace(start.label, start.load);
    });
    // Another tab may have set a draft aside.
    for (const type of ['focus', 'change']) on('#start', type, () => this.#renderStarts());
    on('#delete', 'click', () => this.#deleteChosen());
    on('#open', 'click', () => picker.click());
    on('#script-file', 'change', () => {
      if (picker.files?.length) void this.#open([...picker.files]);
      // So that picking the same file again is a change too.
      picker.value = '';
    });
    this.root.addEventListener(
      'dragover',
      (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
    );
    this.root.addEventListener('drop', (event) => this.#drop(event), { capture: true });
    // Or else the browser would leave the page for a file that nothing took.
    this.root.addEventListener('drop', (event) => event.dataTransfer?.files.length && event.preventDefault());
    on('#download', 'click', () => {
      for (const file of filesOf(this.#draft)) {
        const type = languageOf(file) === 'kaitai' ? 'application/octet-stream' : 'text/javascript';
        download(new Blob([file.script], { type }), file.name);
      }
    });
    on('#name', 'change', () => {
      const box = this.#find<HTMLInputElement>('#name');
      this.#change({ name: (box.value = box.value.trim() || this.#draft.name) });
      this.#parse.run(this.#draft);
    });
    on('#sample', 'change', () => {
      if (this.#mayReplaceFile()) {
        this.#showSample(samples.value);
        this.#change({ sample: samples.value });
      } else samples.value = inspector.source ? '' : this.#draft.sample;
    });
    on('#dismiss', 'click', () => this.#say(''));
    inspector.addEventListener('source-load', () => inspector.source && (samples.value = ''));
    inspector.addEventListener('script-line-request', ({ script, line, column }) => {
      if (script === this.#draft.name) this.#editor.goTo(line, column);
    });
  }

  #mayReplaceFile(): boolean {
    return !this.#inspector.modified || confirm('Discard the edits to the file that are not saved?');
  }

  /** Descriptions go to the editor wherever they are dropped, and a file that came with them to the inspector. */
  #drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.some(isDescriptionFile)) return;
    event.preventDefault();
    event.stopPropagation();
    this.#inspector.dispatchEvent(new DragEvent('dragleave'));
    const data = files.find((file) => !isDescriptionFile(file));
    if (data && this.#mayReplaceFile()) this.#inspector.source = data;
    void this.#open(files.filter(isDescriptionFile));
  }

  async #open(files: File[]): Promise<void> {
    const request = ++this.#requests;
    const label = files.map(({ name }) => name).join(', ');
    try {
      if (files.length > 1 && !files.every(isDescriptionFile))
        throw new Error('Open one script, or a .ksy description with its imports.');
      const opened = await Promise.all(files.map(draftOfFile));
      if (request !== this.#requests) return;
      const { main, imports } = sortOut(opened, this.#draft);
      const warning = opened.flatMap(({ name, warning }) => (warning ? `${name}: ${warning}` : [])).join(' ');
      if (main) return await this.#replace(label, () => ({ ...main, imports, warning }));
      this.#message = warning;
      this.#changeImports(imports);
    } catch (error) {
      this.#say(`Could not open ${label}. ${toError(error).message}`);
    }
  }

  #changeImports(imports: Draft['imports']): void {
    this.#change({ imports, edited: true });
    this.#parse.run(this.#draft);
  }

  async #replace(label: string, load: Start['load']): Promise<void> {
    const request = ++this.#requests;
    try {
      const { warning, ...draft } = await load();
      if (request !== this.#requests) return;
      const last = this.#draft;
      this.#drafts.setAside(last);
      const kept = last.edited && `${last.name} is kept under “Earlier drafts” in “Start from”.`;
      this.#message = [warning, kept].filter(Boolean).join(' ');
      this.#inspector.parameters = null;
      this.#show(draft);
    } catch (error) {
      this.#say(`Could not open ${label}. ${toError(error).message}`);
    }
  }

  #show(draft: Draft): void {
    // A file that the user brought or edited stays, whatever the script.
    const keepsFile = this.#inspector.source || this.#inspector.modified;
    const sample =
      !keepsFile && SAMPLE_URLS.has(draft.sample) ? draft.sample : (this.#draft?.sample ?? WEATHER_FILE);
    if (!keepsFile) this.#showSample(sample);
    this.#find<HTMLInputElement>('#name').value = draft.name;
    this.#editor.show(draft.script);
    this.#change({ ...draft, imports: draft.imports, sample });
    this.#parse.run(draft);
    this.#renderStarts();
  }

  #showSample(file: string): void {
    this.#find<HTMLSelectElement>('#sample').value = file;
    Object.assign(this.#inspector, { source: null, src: SAMPLE_URLS.get(file) });
  }

  #change(changes: Partial<Draft>): void {
    this.#draft = { ...this.#draft, ...changes };
    this.#drafts.save(this.#draft);
    renderImports(
      this.#draft,
      this.#find('#imports'),
      (imports) => (this.#changeImports(imports), this.#find('#open').focus()),
    );
    this.#editor
      .setLanguage(languageOf(this.#draft))
      .catch((error: unknown) =>
        this.#say(`The colours for YAML could not be loaded. ${toError(error).message}`),
      );
    this.#say(this.#message);
  }

  #say(message: string): void {
    const { failure } = this.#drafts;
    this.#message = message;
    this.#find('#dismiss').hidden = !message;
    render(message, this.#find('#message'));
    render(failure ? STORAGE_FAILURES[failure] : '', this.#find('#storage-failure'));
    this.#find('#storage-failure').className = failure ? 'failed' : '';
  }

  #showParse(output: Output): void {
    const { entries, verdict, behind } = this.#parse;
    output.show(entries);
    if (!behind) this.#editor.markErrors(entries.filter(({ kind }) => kind === 'error'));
    this.#find('#verdict').className = verdict ?? '';
    const verdicts = languageOf(this.#draft) === 'kaitai' ? DESCRIPTION_VERDICTS : VERDICTS;
    render(verdict ? verdicts[verdict] : '', this.#find('#verdict'));
  }

  #chosenStart(): Start | undefined {
    const { value } = this.#find<HTMLSelectElement>('#start');
    return this.#starts.find(({ id }) => id === value);
  }

  #deleteChosen(): void {
    const { earlier, label } = this.#chosenStart()!;
    if (!earlier || !confirm(`Delete ${label} for good?`)) return;
    this.#drafts.delete(earlier);
    this.#change({});
    this.#renderStarts();
    this.#find('#start').focus();
  }

  #renderStarts(): void {
    const list = this.#find<HTMLSelectElement>('#start');
    const { value } = list;
    const groups = Object.entries(listStarts(this.#drafts));
    this.#starts = groups.flatMap(([, starts]) => starts);
    const renderGroup = ([label, starts]: [string, Start[]]): unknown =>
      starts.length === 0
        ? nothing
        : html`<optgroup label=${label}>
            ${starts.map(({ id, label }) => html`<option value=${id}>${label}</option>`)}
          </optgroup>`;
    render(groups.map(renderGroup), list);
    list.value = value;
    if (list.selectedIndex < 0) list.selectedIndex = 0;
    this.#find('#delete').hidden = !this.#chosenStart()?.earlier;
  }

  #renderSplitter(percent = 38): void {
    const panes = this.#find('.workbench');
    panes.style.setProperty('--script-width', `${percent}%`);
    const handle = splitter({
      label: 'Width of the script',
      axis: 'x',
      percent,
      start: () => (distance) =>
        this.#renderSplitter(clamp(percent + (100 * distance) / panes.clientWidth, 20, 75)),
      reset: () => this.#renderSplitter(),
    });
    render(handle, this.#find('#split'));
  }

  /** A narrow inspector starts on its Bytes tab, and here the table matters more. */
  async #showStructure(): Promise<void> {
    await this.#inspector.settled();
    this.#inspector.shadowRoot?.querySelector<HTMLElement>('[part~=tabs] [role=tab]:last-of-type')?.click();
  }
}
