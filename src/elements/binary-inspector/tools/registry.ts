// All of the tools that the first screen holds. The rest starts at toolbox.ts, which loads once bytes are drawn.
import type { ReactiveController } from 'lit';
import type { Bookmark } from '../../../analysis/bookmarks/bookmark.js';
import type { Keymap } from '../../../keyboard/keymap.js';
import { ElementEvent } from '../../shared/events.js';
import type { Command } from '../../shared/key-commands.js';
import type { BinaryInspector } from '../binary-inspector.js';
import type { Shell } from '../shell.js';
import type { Toolbox } from './toolbox.js';

/** The panels in the order of their tabs, each with its commands besides `show-<panel>`. */
const COMMANDS = {
  values: {},
  strings: {},
  hashes: {},
  bookmarks: {
    'add-bookmark': 'mod+b',
    'next-bookmark': 'alt+pagedown',
    'previous-bookmark': 'alt+pageup',
    'import-bookmarks': null,
    'export-bookmarks': null,
  },
  compare: {
    'compare-with': null,
    'next-difference': 'f8',
    'previous-difference': 'shift+f8',
    'stop-comparing': null,
  },
  map: {},
};

export type PanelName = keyof typeof COMMANDS;

const PANELS = Object.keys(COMMANDS) as PanelName[];
const keymapOf = (panel: PanelName): Keymap => ({ [`show-${panel}`]: null, ...COMMANDS[panel] });

export const TOOL_KEYMAP = PANELS.reduce<Keymap>((all, panel) => ({ ...all, ...keymapOf(panel) }), {
  'toggle-tools': 'mod+j',
});

export class BookmarksChangeEvent extends ElementEvent {
  readonly #take: () => readonly Bookmark[];

  constructor(take: () => readonly Bookmark[]) {
    super('bookmarks-change');
    this.#take = take;
  }

  /** A listener that reads this is taken to keep the bookmarks, so the inspector does not ask before they are lost. */
  get bookmarks(): readonly Bookmark[] {
    return this.#take();
  }
}

export class Tools implements ReactiveController {
  box?: Toolbox;
  #loading?: Promise<void>;

  constructor(
    readonly host: BinaryInspector,
    readonly shell: () => Shell,
  ) {
    host.addController(this);
  }

  /** Those that the `panels` attribute allows. */
  get panels(): PanelName[] {
    const names = String(this.host.panels ?? PANELS)
      .toLowerCase()
      .split(/[\s,]+/);
    return PANELS.filter((panel) => names.includes(panel));
  }

  commands(): Record<string, Command> {
    const run = (name: string) => (): unknown => {
      const panel = this.panels.find((each) => name === 'toggle-tools' || name in keymapOf(each));
      const { levels, track } = this.shell();
      if (!panel || !levels.shown.source) return false;
      return this.box
        ? this.box.run(name, panel)
        : track(this.#load().then(() => this.box!.run(name, panel)));
    };
    return Object.fromEntries(Object.keys(TOOL_KEYMAP).map((name) => [name, run(name)]));
  }

  hostUpdated(): void {
    const { levels, track } = this.shell();
    const wanted = this.panels.length > 0 || this.host.bookmarks.length > 0;
    if (wanted && levels.shown.source && !this.#loading) track(this.#load());
  }

  #load(): Promise<void> {
    return (this.#loading ??= Promise.resolve(this.shell().levels.shown.starting)
      .then(() => import('./toolbox.js'))
      .then(({ Toolbox }) => void (this.box = new Toolbox(this.shell()))));
  }
}

declare global {
  interface HTMLElementEventMap {
    'bookmarks-change': BookmarksChangeEvent;
  }
}
