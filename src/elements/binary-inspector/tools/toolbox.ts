import { nothing, type ReactiveController } from 'lit';
import type { ByteRange, ByteSource } from '../../../sources/byte-source.js';
import { adoptStyles } from '../../shared/base.styles.js';
import { resolveColor } from '../../shared/resolve-color.js';
import type { BinaryInspector } from '../binary-inspector.js';
import type { Panes } from '../panes.js';
import type { Shell } from '../shell.js';
import { BookmarkKeeper } from './bookmark-keeper.js';
import type { ComparePanel } from './compare-panel.js';
import { Dock } from './dock.js';
import type { MapStrip } from './map-strip.js';
import type { Panel } from './panel.js';
import type { PanelName } from './registry.js';
import { SourceWatch } from './source-watch.js';
import { toolStyles } from './tools.styles.js';

const LOADERS: Record<PanelName, (box: Toolbox) => Promise<Panel>> = {
  values: async (box) => new (await import('./values-panel.js')).ValuesPanel(box),
  strings: async (box) => new (await import('./strings-panel.js')).StringsPanel(box),
  hashes: async (box) => new (await import('./hashes-panel.js')).HashesPanel(box),
  bookmarks: async (box) => new (await import('./bookmarks-panel.js')).BookmarksPanel(box),
  compare: async (box) => new (await import('./compare-panel.js')).ComparePanel(box),
  map: async (box) => new (await import('./map-panel.js')).MapPanel(box, await box.loadMap()),
};

/** Loads the tools as they are wanted, keeps them up with the inspector, and is what they work with. */
export class Toolbox implements ReactiveController {
  readonly host: BinaryInspector;
  readonly dock = new Dock(this);
  readonly bookmarks: BookmarkKeeper;
  readonly #shown = new SourceWatch(() => this.changed());
  readonly #panels = new Map<PanelName, Panel>();
  readonly #loads = new Map<PanelName, Promise<Panel>>();
  readonly #colors = new Map<string, string | undefined>();
  #active?: Panel;
  #map?: MapStrip;
  #mapLoad?: Promise<MapStrip>;
  #starting?: Promise<void>;
  #compared: unknown[] = [];

  constructor(readonly shell: Shell) {
    const host = (this.host = shell.host);
    this.bookmarks = new BookmarkKeeper(shell);
    adoptStyles(host, toolStyles);
    host.renderRoot.addEventListener('edit', (event) => {
      const { change } = event as HTMLElementEventMap['edit'];
      this.#shown.edited(change);
      this.bookmarks.watch.edited(change);
    });
    host.addController(this);
    this.changed();
  }

  get panes(): Panes {
    return this.shell.levels.shown;
  }

  /** The bytes that are shown, once the first of them are drawn. */
  get source(): ByteSource | undefined {
    return this.#shown.source;
  }

  get revision(): number {
    return this.#shown.revision;
  }

  /** The selection, unless it is only the byte at the cursor. */
  get selection(): ByteRange | undefined {
    const { selection } = this.panes.hex;
    return selection && selection.length > 1 ? selection : undefined;
  }

  get embedded(): boolean {
    return this.panes !== this.shell.levels.outer;
  }

  /** Set while a second file stands beside the bytes. */
  get comparison(): ComparePanel | undefined {
    const panel = this.#panels.get('compare') as ComparePanel | undefined;
    return panel === this.#active && panel?.comparing ? panel : undefined;
  }

  /** A narrow inspector has no width to spare for it, until its panel is open. */
  get showsMap(): boolean {
    return this.shell.tools.panels.includes('map') && (!this.shell.split.narrow || this.dock.open === 'map');
  }

  readonly changed = (): void => this.host.requestUpdate();

  /** Selects bytes, and brings them into view. */
  goTo(range: ByteRange): void {
    this.panes.select(range);
    this.panes.hex.scrollToByte(range.offset, { ifNeeded: true });
    this.shell.split.show('bytes');
  }

  /** An offset in the file, as the lists show it. */
  offsetText(offset: number): string {
    const radix = this.host.offsetFormat === 'decimal' ? 10 : 16;
    const width = Math.max(8, (this.source?.size ?? 0).toString(radix).length);
    const digits = offset.toString(radix).padStart(width, '0');
    return this.host.uppercase ? digits.toUpperCase() : digits;
  }

  /** A bookmark's colour is the user's text, and this is sure to be only a colour. */
  safeColor(color: string): string {
    if (!this.#colors.has(color))
      this.#colors.set(color, resolveColor(this.host.renderRoot.querySelector('.frame')!, color));
    return this.#colors.get(color) ?? 'var(--_match)';
  }

  /** Runs a command that belongs to a panel. */
  run(command: string, name: PanelName): unknown {
    if (command === 'toggle-tools') return this.dock.toggle();
    if (command === `show-${name}`) return this.dock.show(name, true);
    const run = (panel: Panel): unknown => panel.commands![command]!();
    const panel = this.#panels.get(name);
    return panel ? run(panel) : this.shell.track(this.#load(name).then(run));
  }

  /** For F6: a second file stands in for the structure, and an open panel comes after either. */
  takeNextFocus(): boolean {
    const { hex, struct } = this.panes;
    const other = this.comparison?.other.hex;
    if (other && hex.matches(':focus-within')) other.focus({ preventScroll: true });
    else if (this.dock.open && (other ?? struct).matches(':focus-within')) this.dock.focus();
    else return false;
    return true;
  }

  loadMap(): Promise<MapStrip> {
    return (this.#mapLoad ??= import('./map-strip.js').then(({ MapStrip }) => {
      this.changed();
      return (this.#map = new MapStrip(this));
    }));
  }

  renderBesideBytes(): unknown {
    return [this.showsMap ? this.#map?.element : nothing, this.comparison?.renderOther()];
  }

  renderDock(): unknown {
    return this.dock.render(this.#active);
  }

  async settled(): Promise<void> {
    await this.host.updateComplete;
    await this.#active?.settled?.();
    this.#map?.flush();
  }

  hostConnected(): void {
    addEventListener('beforeunload', this.bookmarks.warnBeforeUnload);
    this.changed();
  }

  hostDisconnected(): void {
    removeEventListener('beforeunload', this.bookmarks.warnBeforeUnload);
    this.#activate(undefined);
    this.#map?.stop();
    this.#shown.stop();
    this.bookmarks.watch.stop();
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    const { starting, hex, source } = this.panes;
    if (starting !== this.#starting) void (this.#starting = starting)?.then(this.changed);
    this.#shown.follow(starting || !source ? undefined : hex.activeSource);
    this.bookmarks.update();
    this.#followCompared();
    this.dock.update();

    const name = this.dock.open;
    if (name && !this.#loads.has(name)) this.shell.track(this.#load(name));
    this.#activate(name && this.source ? this.#panels.get(name) : undefined);
    if (this.showsMap && !this.#mapLoad) this.shell.track(this.loadMap());
    if (this.showsMap) this.#map?.update();
    else this.#map?.stop();
    this.#active?.update();
  }

  hostUpdated(): void {
    this.dock.updated();
  }

  /** A file that a program names for comparison is shown at once. */
  #followCompared(): void {
    const compared = [this.host.compareSrc, this.host.compareSource];
    if (compared.some((input, i) => input && input !== this.#compared[i])) this.dock.show('compare');
    this.#compared = compared;
  }

  #activate(panel: Panel | undefined): void {
    if (panel !== this.#active) this.#active?.stop();
    this.#active = panel;
  }

  #load(name: PanelName): Promise<Panel> {
    const load =
      this.#loads.get(name) ??
      LOADERS[name](this).then((panel) => {
        this.#panels.set(name, panel);
        this.changed();
        return panel;
      });
    this.#loads.set(name, load);
    return load;
  }
}
