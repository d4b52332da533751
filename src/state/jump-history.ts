const MOST_JUMPS = 200;

/** The places that jumps have left, for Back and Forward. */
export class JumpHistory<Place> {
  #behind: Place[] = [];
  #ahead: Place[] = [];

  can(direction: 'back' | 'forward'): boolean {
    return (direction === 'back' ? this.#behind : this.#ahead).length > 0;
  }

  /** For a jump that is about to leave a place. */
  leave(place: Place): void {
    this.#behind = [...this.#behind.slice(1 - MOST_JUMPS), place];
    this.#ahead = [];
  }

  /** Gives the place to go to, and keeps `here` for the way back. Call it only where `can` is true. */
  travel(direction: 'back' | 'forward', here: Place): Place {
    const [from, to] = direction === 'back' ? [this.#behind, this.#ahead] : [this.#ahead, this.#behind];
    to.push(here);
    return from.pop()!;
  }

  revise(revised: (place: Place) => Place): void {
    this.#behind = this.#behind.map(revised);
    this.#ahead = this.#ahead.map(revised);
  }

  clear(): void {
    this.#behind = [];
    this.#ahead = [];
  }
}
