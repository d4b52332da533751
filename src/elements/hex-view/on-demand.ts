import { render } from 'lit';
import type { ByteRange } from '../../sources/byte-source.js';
import type { Command } from '../shared/key-commands.js';
import type { Point } from '../shared/menu.js';
import type * as ChunkNavigator from './chunk-navigator.js';
import type { FindBar } from './find-bar.js';
import { chunkSide } from './sides.js';
import { openTypingAhead } from './type-ahead.js';
import type { View } from './view.js';

/** The parts of a hex view that load when they are first used. */
export class OnDemand {
  findBar?: FindBar;
  #chunks?: typeof ChunkNavigator;

  constructor(
    readonly view: View,
    readonly showMenu: (at: Point) => void,
  ) {}

  commands(): Record<string, Command> {
    const { view } = this;
    const { host, grid, caret } = view;
    const isOpen = (): boolean => grid.bytes.source !== undefined;
    const find = (run: (bar: FindBar) => unknown): void => {
      if (!this.findBar) {
        const loading = import('./find-bar.js');
        return view.track(
          openTypingAhead(view, loading, ({ FindBar }) => run((this.findBar ??= new FindBar(view)))),
        );
      }
      view.track(Promise.resolve(run(this.findBar)));
      if (host.shadowRoot!.activeElement instanceof HTMLInputElement) view.turns.dropInput();
    };
    const dialog = (name: 'showGoTo' | 'showFill'): void =>
      view.track(openTypingAhead(view, import('./dialogs.js'), (dialogs) => dialogs[name](view)));
    const save = (askWhere: boolean, range?: ByteRange): void =>
      view.track(import('./saving.js').then((saving) => saving.save(view, { range, askWhere })));
    return {
      find: () => isOpen() && find((bar) => bar.open(false)),
      replace: () => isOpen() && host.editable && find((bar) => bar.open(true)),
      'close-find': () => this.findBar?.isOpen === true && this.findBar.close(),
      'find-next': () => isOpen() && find((bar) => bar.step(false)),
      'find-previous': () => isOpen() && find((bar) => bar.step(true)),
      'go-to': () => isOpen() && dialog('showGoTo'),
      fill: () => isOpen() && host.editable && caret.selection !== null && dialog('showFill'),
      // In a view that is only read, Ctrl+S stays the page's.
      save: (event) => isOpen() && (!event || host.editable || host.modified) && save(false),
      'save-as': () => isOpen() && save(true),
      'save-selection': () => isOpen() && caret.selection !== null && save(true, caret.selection),
      menu: () => {
        const { left, top } = host.shadowRoot!.querySelector('.cursor, .header')!.getBoundingClientRect();
        const box = host.getBoundingClientRect();
        this.showMenu({
          x: left,
          y: Math.min(box.bottom, Math.max(box.top, top + grid.scroller.lineHeight)),
        });
      },
    };
  }

  /** Follows the element's properties. */
  update(): void {
    this.findBar?.draw();
    if (!chunkSide(this.view.host) || this.#chunks) return;
    const loaded = import('./chunk-navigator.js').then((module) => {
      this.#chunks = module;
      this.view.grid.redraw();
    });
    this.view.track(loaded);
  }

  drawChunks(): void {
    if (!chunkSide(this.view.host) || !this.#chunks) return;
    const navigator = this.view.host.shadowRoot!.querySelector<HTMLElement>('.chunks')!;
    const { renderChunks } = this.#chunks;
    // The host's renderChunk may throw.
    render(
      this.view.notices.attempt('chunks', () => renderChunks(this.view)),
      navigator,
    );
    this.#chunks.revealCurrentChunk(navigator);
  }
}
