import { movedBy } from '../../../analysis/bookmarks/follow.js';
import type { SourceChange } from '../../../sources/byte-source.js';
import { JumpHistory } from '../../../state/jump-history.js';
import { ElementEvent } from '../../shared/events.js';
import type { Dock } from '../dock/dock.js';
import type { Levels } from './levels.js';
import { checkViewState, type InspectorViewState, type Whereabouts } from './view-state.js';

/** Milliseconds. Browsers refuse a page that rewrites its address at every step of a scroll. */
const BETWEEN_ANNOUNCEMENTS = 300;

/** Takes the inspector to a place: one that a program gave as a view state, or one that a jump has left. */
export class Navigation {
  readonly #history = new JumpHistory<Whereabouts>();
  /** A program's state, until it is shown. */
  #wanted?: { state: InspectorViewState; begun?: boolean };
  /** Where it is heading. Until it has arrived, that counts as where it is. */
  #journey?: { to: Whereabouts; controller: AbortController };
  #announced?: string;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly levels: Levels,
    readonly dock: Dock,
  ) {}

  get state(): InspectorViewState {
    const state = this.#wanted?.state ?? { version: 1, ...this.#here, panel: this.dock.open?.id ?? null };
    return JSON.parse(JSON.stringify(state)) as InspectorViewState;
  }

  set state(state: Partial<InspectorViewState> | null | undefined) {
    // A framework that binds both ways gives back what it was told.
    if (
      state &&
      this.levels.started?.document &&
      this.#announced === JSON.stringify(state) &&
      this.#isAnnounced()
    )
      return;
    this.#wanted = state ? { state: checkViewState(state) } : undefined;
  }

  can(direction: 'back' | 'forward'): boolean {
    return this.#history.can(direction);
  }

  readonly beforeJump = (): void => {
    this.#history.leave(this.#here);
    void this.levels.hooks.onChange();
  };

  travel(direction: 'back' | 'forward'): void {
    void this.#goTo(this.#history.travel(direction, this.#here), false);
  }

  /** Leaves embedded files until `depth` of them are open. Back then goes on from before they were opened. */
  leave(depth: number): void {
    this.#journey?.controller.abort();
    this.#journey = undefined;
    for (let place = this.#here; place.embedded.length > depth && this.can('back');)
      place = this.#history.travel('back', place);
    void this.levels.leave(depth);
  }

  /** Keeps the places that jumps have left on their bytes, after an edit of the outer file. */
  follow(change: SourceChange): void {
    if (change.removed === change.inserted && !change.parts) return;
    const moved = (offset: number): number => movedBy({ offset, length: 0 }, change).offset;
    this.#history.revise(({ topOffset, cursorOffset, selection, embedded, ...rest }) => ({
      ...rest,
      topOffset: moved(topOffset),
      cursorOffset: moved(cursorOffset),
      selection: selection && movedBy(selection, change),
      embedded: embedded.map((file, depth) =>
        depth ? file : { ...file, range: movedBy(file.range, change) },
      ),
    }));
  }

  /** For another file. A state that is still waiting for its file stays. */
  reset(): void {
    this.stop();
    this.#history.clear();
    if (this.#wanted?.begun) this.#wanted = undefined;
  }

  stop(): void {
    this.#journey?.controller.abort();
    clearTimeout(this.#timer);
    this.#journey = this.#timer = undefined;
  }

  /** After anything that may be part of the state has changed. */
  readonly updated = (): void => {
    const wanted = this.#wanted;
    if (!this.levels.started?.document || !this.levels.shown.hex.isConnected) return;
    if (wanted && !wanted.begun) {
      wanted.begun = true;
      this.dock.show(wanted.state.panel ?? undefined);
      void this.#goTo(wanted.state, true).then(() => this.#wanted === wanted && (this.#wanted = undefined));
    }
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#isAnnounced()) return;
      this.#announced = JSON.stringify(this.state);
      this.levels.hooks.fire(new ElementEvent('view-state-change'));
    }, BETWEEN_ANNOUNCEMENTS);
  };

  get #here(): Whereabouts {
    return this.#journey?.to ?? this.levels.whereabouts;
  }

  #isAnnounced(): boolean {
    return this.#announced === JSON.stringify(this.state);
  }

  #goTo(to: Whereabouts, withFormats: boolean): Promise<void> {
    const { levels } = this;
    this.#journey?.controller.abort();
    const journey = (this.#journey = { to, controller: new AbortController() });
    const going = levels.goTo(to, withFormats, journey.controller.signal).finally(() => {
      if (this.#journey === journey) this.#journey = undefined;
      void levels.hooks.onChange();
    });
    levels.notices.track(going);
    return going.catch(() => undefined);
  }
}
