import { languageOf } from '../runtime/script.js';
import { button, make, present, withCode } from './dom.js';
import type { Draft, Drafts } from './drafts.js';
import { editorStyles } from './editor.styles.js';
import type { Problem, Verdict } from './live-parse.js';
import type { Start } from './starts.js';
import { workbenchStyles } from './workbench.styles.js';

const MOST_PROBLEMS = 200;

const VERDICTS: Record<Verdict, [ofScript: string, ofDescription: string]> = {
  accepted: ['The script accepts this file.', 'The description accepts this file.'],
  declined: [
    'registerFileType declines this file. It is parsed here all the same.',
    'The description does not claim this file. It is parsed here all the same.',
  ],
  failed: ['The script fails on this file.', 'The description fails on this file.'],
  'other-format': ['The table shows another format.', 'The table shows another format.'],
};

const STORAGE_FAILURES = {
  full: "The draft is not saved: the browser's storage is full. Download it, or delete an earlier draft.",
  blocked: 'The draft is not saved: the browser blocks storage for this page. Download it to keep it.',
};

/** What the user can ask for. */
export interface Requests {
  listStarts(): Record<string, Start[]>;
  load(start: Start): void;
  delete(start: Start): void;
  open(files: File[]): void;
  download(): void;
  rename(name: string): void;
  removeImport(name: string): void;
  goTo(line: number, column?: number): void;
  run(): void;
  dismiss(): void;
}

/** All of the panel around the editor. */
export class View {
  readonly element = make('div', { className: 'workbench', lang: 'en' });
  readonly editorParent = make('div', { id: 'editor' });
  readonly #name = make('input', { id: 'name', ariaLabel: 'Name of the script', spellcheck: false });
  readonly #list = make('select', { id: 'start', ariaLabel: 'Start from' });
  readonly #load = button('Load', () => this.requests.load(this.#chosen!));
  readonly #delete = button('Delete', () => this.#deleteChosen());
  readonly #picker = make('input', { type: 'file', multiple: true, hidden: true });
  readonly #open = button('Open script', () => this.#picker.click());
  readonly #failure = make('p', { id: 'storage-failure', className: 'failed', role: 'alert' });
  readonly #message = make('p', { id: 'message', role: 'status' });
  readonly #dismiss = button('Dismiss', () => this.requests.dismiss());
  readonly #imports = make('p', { id: 'imports' });
  readonly #verdict = make('p', { id: 'verdict', role: 'status' });
  readonly #run = button('Parse with this one', () => this.requests.run());
  readonly #problems = make('ol', { id: 'problems', ariaLabel: 'Errors', tabIndex: 0, hidden: true });
  #starts: Start[] = [];

  constructor(readonly requests: Requests) {
    const row = (className: string, ...children: Node[]): Node => make('div', { className }, ...children);
    const root = this.element.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [new CSSStyleSheet()];
    root.adoptedStyleSheets[0]!.replaceSync(workbenchStyles + editorStyles);
    const download = button('Download', () => requests.download());
    root.append(
      row(
        'bar',
        this.#name,
        row('group', this.#list, this.#load, this.#delete),
        row('group', this.#open, download),
      ),
      this.#picker,
      row('messages', this.#failure, this.#message, this.#dismiss),
      this.#imports,
      this.editorParent,
      row('result', this.#verdict, this.#run),
      this.#problems,
    );
    this.#name.onchange = () => requests.rename(this.#name.value.trim());
    this.#picker.onchange = () => {
      if (this.#picker.files?.length) requests.open([...this.#picker.files]);
      // So that picking the same file again is a change too.
      this.#picker.value = '';
    };
    // Another tab may have set a draft aside.
    this.#list.onfocus = () => this.showStarts();
    this.#list.onchange = () => this.#showChoice();
  }

  showStarts(chosen = this.#list.value): void {
    const groups = Object.entries(this.requests.listStarts()).filter(([, starts]) => starts.length > 0);
    this.#starts = groups.flatMap(([, starts]) => starts);
    this.#list.replaceChildren(
      make('option', { value: '', hidden: true }, 'Start from…'),
      ...groups.map(([label, starts]) =>
        make('optgroup', { label }, ...starts.map(({ id, label }) => new Option(label, id))),
      ),
    );
    this.#list.value = this.#starts.some(({ id }) => id === chosen) ? chosen : '';
    this.#showChoice();
  }

  showDraft({ name, imports = {} }: Draft): void {
    const remove = (file: string): void => {
      this.requests.removeImport(file);
      this.#open.focus();
    };
    const items = Object.keys(imports).map((file) =>
      make(
        'span',
        {},
        make('bdi', {}, file),
        button('×', () => remove(file), `Remove ${file}`),
      ),
    );
    this.#name.value = name;
    this.#imports.hidden = items.length === 0;
    this.#imports.replaceChildren('Imports', ...items);
  }

  showMessages(message: string, failure: Drafts['failure']): void {
    setText(this.#message, message);
    setText(this.#failure, failure ? STORAGE_FAILURES[failure] : '');
    this.#dismiss.hidden = !message;
  }

  /** Without a verdict the last one stays, unless that spoke of errors, so that the line does not blink with each key. */
  showResult(draft: Draft, verdict: Verdict | undefined, problems: readonly Problem[]): void {
    if (verdict || this.#verdict.className !== 'accepted') {
      setText(this.#verdict, verdict ? VERDICTS[verdict][languageOf(draft) === 'kaitai' ? 1 : 0] : '');
      this.#verdict.className = verdict ?? '';
    }
    this.#run.hidden = verdict !== 'other-format';
    this.#problems.hidden = problems.length === 0;
    const more = problems.length - MOST_PROBLEMS;
    this.#problems.replaceChildren(
      ...present([
        ...problems.slice(0, MOST_PROBLEMS).map((problem) => this.#itemOf(problem)),
        more > 0 && make('li', {}, `And ${more} more, which the table shows.`),
      ]),
    );
  }

  get #chosen(): Start | undefined {
    return this.#starts.find(({ id }) => id === this.#list.value);
  }

  #showChoice(): void {
    this.#load.disabled = !this.#chosen;
    this.#delete.hidden = !this.#chosen?.earlier;
  }

  #deleteChosen(): void {
    const start = this.#chosen!;
    if (!confirm(`Delete ${start.label} for good?`)) return;
    this.requests.delete(start);
    this.#list.focus();
  }

  #itemOf({ message, line, column, offset }: Problem): HTMLElement {
    const place = line ? `Line ${line}${column ? `:${column}` : ''}` : '';
    return make(
      'li',
      {},
      place && button(place, () => this.requests.goTo(line!, column)),
      make('bdi', {}, ...withCode(message), offset ? ` (at offset ${offset})` : ''),
    );
  }
}

/** A live region is read out again whenever it is written to. */
function setText(region: HTMLElement, text: string): void {
  if (region.textContent !== text) region.textContent = text;
}
