import { resolveKeymap, type Keymap, type ResolvedKeymap } from '../keyboard/keymap.js';

/**
 * Where the focus has to be for a command's keys to work: in the bytes, in the table, anywhere in the element, or
 * anywhere but in a text field, which has an undo of its own.
 */
export type Scope = 'bytes' | 'table' | 'anywhere' | 'outside-fields';

/** All that is known of a command. Keys, menus, toolbars, help and `runCommand` read this and nothing else. */
export interface CommandRecord {
  id: string;
  label: string;
  /** The heading under which help lists it. */
  group: string;
  /** The default bindings. */
  keys?: string | readonly string[];
  scope: Scope;
  /** The default is true. */
  enabled?(): boolean;
  /** Asked while it is not enabled. The answer is shown to a user who tries it. */
  whyDisabled?(): string | undefined;
  /** Gives false if there turned out to be nothing to do. */
  run(): unknown;
  /** Gives true for a key press that is better left to the browser, although it is bound to this. */
  leavesKey?(event: KeyboardEvent): boolean;
}

/** A command as an element lists it. */
export interface CommandInfo {
  id: string;
  label: string;
  group: string;
  /** The bindings in effect, spelt as by `normalize`. */
  keys: string[];
  /** Those that it has without a keymap, as they are written in one. */
  defaultKeys: string[];
  scope: Scope;
  enabled: boolean;
  /** Why it is not enabled, where that may not be obvious. */
  reason?: string;
}

/** The scopes that cannot have the focus at once, and so may use the same key for different commands. */
const AREAS = ['bytes', 'table'] as const;

export type Area = (typeof AREAS)[number];

const areaOf = ({ scope }: CommandRecord): Area | undefined => AREAS.find((area) => area === scope);

/** The commands of one element, with a host's keymap laid over their default keys. */
export class CommandSet {
  /** What was wrong with the keymap or the commands, and was left out. */
  readonly problems: string[];
  readonly #records = new Map<string, CommandRecord>();
  readonly #keymaps = new Map<Area | undefined, ResolvedKeymap>();

  constructor(records: readonly CommandRecord[], keymap?: Keymap | string | null) {
    const problems: string[] = [];
    for (const record of records) {
      if (this.#records.has(record.id)) problems.push(`There is already a command "${record.id}".`);
      else this.#records.set(record.id, record);
    }
    for (const area of [undefined, ...AREAS]) {
      const reachable = this.records.filter((record) => [undefined, area].includes(areaOf(record)));
      const defaults = Object.fromEntries(reachable.map(({ id, keys }) => [id, keys ?? null]));
      const resolved = resolveKeymap(defaults, keymap, (id) => this.#records.has(id));
      this.#keymaps.set(area, resolved);
      problems.push(...resolved.problems);
    }
    this.problems = [...new Set(problems)];
  }

  get records(): CommandRecord[] {
    return [...this.#records.values()];
  }

  list(): CommandInfo[] {
    return this.records.map(({ id }) => this.info(id)!);
  }

  get(id: string): CommandRecord | undefined {
    return this.#records.get(id);
  }

  info(id: string): CommandInfo | undefined {
    const record = this.get(id);
    if (!record) return undefined;
    const { label, group, scope } = record;
    const defaultKeys = [record.keys ?? []].flat();
    const reason = this.reasonAgainst(id);
    return {
      id,
      label,
      group,
      scope,
      keys: this.keysOf(id),
      defaultKeys,
      enabled: record.enabled?.() ?? true,
      ...(reason && { reason }),
    };
  }

  /** Undefined also for a command that is enabled. */
  reasonAgainst(id: string): string | undefined {
    const record = this.get(id);
    return record?.whyDisabled && record.enabled?.() === false ? record.whyDisabled() : undefined;
  }

  keysOf(id: string): string[] {
    return [...this.#keymaps.get(areaOf(this.get(id)!))!.bindings.get(id)!];
  }

  /** Gives false if there is no such command, or nothing for it to do. */
  run(id: string): boolean {
    const record = this.#records.get(id);
    return record !== undefined && (record.enabled?.() ?? true) && record.run() !== false;
  }

  /** The command that a key press completes, with the focus in an area or in none. */
  boundTo(key: string, sequence: readonly string[], area?: Area): CommandRecord | undefined {
    return this.#records.get(this.#keymaps.get(area)!.commandFor(key, sequence)!);
  }
}
