import { download } from '../editing/download.js';
import type { InspectorContext } from '../extensions/extension.js';
import { languageOf } from '../runtime/script.js';
import { english } from '../translations/translator.js';
import { Drafts, type Draft } from './drafts.js';
import { filesOf, isDescriptionFile, sortOut } from './imports.js';
import { LiveParse } from './live-parse.js';
import { ScriptEditor } from './script-editor.js';
import { draftOfFile, formatStart, listStarts, type Start } from './starts.js';
import { TEMPLATES } from './templates.js';
import { View } from './view.js';

const isScriptFile = (file: File): boolean => isDescriptionFile(file) || /\.m?js$/i.test(file.name);

/** One for each inspector. It outlives its panel, so that the cursor, the undo history and an unsaved draft do too. */
const workbenches = new WeakMap<Element, Workbench>();

export async function openWorkbench(context: InspectorContext): Promise<Element> {
  const workbench = workbenches.get(context.element) ?? new Workbench();
  workbenches.set(context.element, workbench);
  await workbench.open(context);
  return workbench.view.element;
}

/** Keeps the draft, the editor, the storage and the parse in step. */
class Workbench {
  readonly view = new View({
    listStarts: () => listStarts(this.#drafts, this.#context.formats),
    load: ({ label, load }) => void this.#replace(label, load),
    delete: ({ earlier }) => {
      this.#drafts.delete(earlier!);
      this.#change({});
    },
    open: (files) => void this.#openFiles(files),
    download: () => this.#download(),
    rename: (name) => this.#changeAndRun({ name: name || this.#draft.name }),
    removeImport: (name) => {
      const others = Object.entries(this.#draft.imports!).filter(([other]) => other !== name);
      this.#changeAndRun({ imports: Object.fromEntries(others), edited: true });
    },
    goTo: (line, column) => this.#editor.goTo(line, column),
    run: () => this.#parse.run(this.#draft),
    dismiss: () => this.#say(''),
  });
  readonly #drafts = new Drafts(() => localStorage);
  readonly #editor = new ScriptEditor(this.view.editorParent, (script) => {
    this.#change({ script, edited: true });
    this.#parse.runSoon(this.#draft);
  });
  #context!: InspectorContext;
  #parse!: LiveParse;
  #draft!: Draft;
  #message = '';
  #frame = 0;
  /** Counts the requests for a draft, so that a slow one cannot replace a later one. */
  #requests = 0;

  async open(context: InspectorContext): Promise<void> {
    const { element, signal } = context;
    if (signal.aborted) return;
    this.#context = context;
    this.#parse = new LiveParse(context, () => this.#showResult());
    const onLineRequest = ({ script, line, column }: HTMLElementEventMap['script-line-request']): void => {
      if (script === this.#draft.name) this.#editor.goTo(line, column);
    };
    element.addEventListener('script-line-request', onLineRequest, { signal });
    element.addEventListener('drop', (event) => this.#drop(event), { capture: true, signal });
    if (!this.#draft) this.#show(await this.#firstDraft());
    this.view.showStarts();
    // The draft is for the outer file, and may well be what has found this one in it.
    if (context.embedded) this.#showResult();
    else this.#changeAndRun({});
  }

  /** The stored one, or else a copy of the page's script that is in use, or else a template. */
  async #firstDraft(): Promise<Draft> {
    const stored = this.#drafts.load();
    if (typeof stored === 'object') return stored;
    if (stored)
      this.#message = `The stored draft is ${stored} and cannot be opened. It is kept under “Earlier drafts” in “Start from”.`;
    const { formats, element } = this.#context;
    const inUse = formats.find(({ name, builtIn }) => !builtIn && name === element.activeFormat?.name);
    return inUse ? formatStart(inUse).load() : [...TEMPLATES.values()][0]!;
  }

  /** Scripts go to the editor wherever they are dropped. A file that came with them is left to the inspector. */
  #drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.some(isScriptFile)) return;
    event.preventDefault();
    if (files.every(isScriptFile)) event.stopPropagation();
    void this.#openFiles(files.filter(isScriptFile));
  }

  async #openFiles(files: File[]): Promise<void> {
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
      this.#changeAndRun({ imports, edited: true });
    } catch (error) {
      this.#say(`Could not open ${label}. ${english.error(error)}`);
    }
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
      this.#show(draft);
      this.#changeAndRun({});
      this.view.showStarts();
    } catch (error) {
      this.#say(`Could not open ${label}. ${english.error(error)}`);
    }
  }

  #download(): void {
    for (const file of filesOf(this.#draft)) {
      const type = languageOf(file) === 'kaitai' ? 'application/octet-stream' : 'text/javascript';
      download(new Blob([file.script], { type }), file.name);
    }
  }

  #show(draft: Draft): void {
    this.#draft = draft;
    this.#editor.show(draft.script);
    this.#change({});
  }

  #changeAndRun(changes: Partial<Draft>): void {
    this.#change({ ...changes, sample: this.#context.source?.name ?? '' });
    this.#parse.run(this.#draft);
  }

  #change(changes: Partial<Draft>): void {
    const draft = (this.#draft = { ...this.#draft, ...changes });
    this.#drafts.save(draft);
    const isAtRisk = this.#drafts.failure && (draft.edited || this.#drafts.earlier.length > 0);
    if (isAtRisk) addEventListener('beforeunload', this.#askBeforeLeaving);
    else removeEventListener('beforeunload', this.#askBeforeLeaving);
    this.view.showDraft(draft);
    this.#editor.setLanguage(languageOf(draft));
    this.#say(this.#message);
  }

  readonly #askBeforeLeaving = (event: Event): void => event.preventDefault();

  #say(message: string): void {
    this.view.showMessages((this.#message = message), this.#drafts.failure);
  }

  /** Once a frame, since a script may fail in thousands of sections. */
  #showResult(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const { problems, verdict, behind } = this.#parse;
      this.view.showResult(this.#draft, verdict, problems);
      if (!behind) this.#editor.markErrors(problems);
    });
  }
}
