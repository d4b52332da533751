import { render } from 'lit';
import type { Command } from '../shared/key-commands.js';
import type { Point } from '../shared/menu.js';
import type * as ChunkNavigator from './chunk-navigator.js';
import type { FindBar } from './find-bar.js';
import { chunkSide } from './sides.js';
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
    const use = <Module>(
      load: () => Promise<Module>,
      run: (module: Module) => unknown,
      possible = true,
    ): boolean => {
      if (possible && grid.bytes.source) view.track(load().then(run));
      return possible && grid.bytes.source !== undefined;
    };
    const find = (run: (bar: FindBar) => unknown, possible = true): boolean =>
      use(
        () => import('./find-bar.js'),
        ({ FindBar }) => run((this.findBar ??= new FindBar(view))),
        possible,
      );
    const save = (askWhere: boolean, range = undefined as typeof caret.selection | undefined): boolean =>
      use(
        () => import('./saving.js'),
        (module) => module.save(view, { range: range ?? undefined, askWhere }),
        range !== null,
      );
    const dialogs = () => import('./dialogs.js');
    return {
      find: () => find((bar) => bar.open(false)),
      replace: () => find((bar) => bar.open(true), host.editable),
      'close-find': () => this.findBar?.isOpen === true && this.findBar.close(),
      'find-next': () => find((bar) => bar.step(false)),
      'find-previous': () => find((bar) => bar.step(true)),
      'go-to': () => use(dialogs, ({ showGoTo }) => showGoTo(view)),
      fill: () => use(dialogs, ({ showFill }) => showFill(view), host.editable && caret.selection !== null),
      // In a view that is only read, Ctrl+S stays the page's.
      save: (event) => (!event || host.editable || host.modified) && save(false),
      'save-as': () => save(true),
      'save-selection': () => save(true, caret.selection),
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
