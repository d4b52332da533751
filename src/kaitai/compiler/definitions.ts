// The types and enums of a program by name, gathered before any field is compiled, since fields refer to later ones.
import { hintFor } from '../hint.js';
import type { EnumType, Int, StructType } from '../program.js';
import { integerOf, splitCall } from './expression-parser.js';
import type { Yaml } from './yaml-tree.js';

const TYPE_KEYS = 'meta doc doc-ref to-string params seq instances types enums'.split(' ');
const META_KEYS =
  'id title application file-extension xref tags license ks-version ks-debug ks-opaque-types ks-zero-copy-substream imports encoding endian bit-endian'.split(
    ' ',
  );

/** Runs a step of the compiler, and notes a mistake in it without stopping the rest. */
export type Attempt = (step: () => void) => void;

function readEnum(name: string, node: Yaml, attempt: Attempt): EnumType {
  const names = new Map<Int, string>();
  for (const [key, entry] of node.map) {
    attempt(() => {
      const value =
        integerOf(key) ?? entry.key!.fail(`The keys of an enum are integers, as in \`1: ${key}\`.`);
      names.set(
        value,
        (entry.isMap ? (entry.get('id') ?? entry.fail('This value needs an `id`.')) : entry).text,
      );
    });
  }
  return { name, names };
}

export class Definition {
  readonly type: StructType;
  /** In the order of `type.fields`. */
  readonly fields: { id: string; node: Yaml }[] = [];
  readonly types = new Map<string, Definition>();
  readonly enums = new Map<string, EnumType>();
  /** The types that have a field of this one. `undefined` stands for a parent that an expression gives. */
  readonly parents = new Set<Definition | undefined>();

  constructor(
    name: string,
    readonly node: Yaml,
    /** The top-level types of all descriptions. */
    readonly globals: ReadonlyMap<string, Definition>,
    attempt: Attempt,
    readonly outer?: Definition,
  ) {
    const indexes = new Map<string, number>();
    const add = (id: string, field: Yaml): void => {
      if (indexes.has(id)) attempt(() => field.fail(`\`${name}\` has two fields called \`${id}\`.`));
      else indexes.set(id, this.fields.length);
      this.fields.push({ id, node: field });
    };
    const addList = (key: string): number => {
      attempt(() =>
        node.get(key)?.list.forEach((field, i) => add(field.get('id')?.text ?? `_unnamed${i}`, field)),
      );
      return this.fields.length;
    };
    const each = (key: string, use: (id: string, value: Yaml) => unknown): void =>
      attempt(() => node.get(key)?.map.forEach((value, id) => attempt(() => void use(id, value))));

    attempt(() => (node.allow(TYPE_KEYS), node.get('meta')?.allow(META_KEYS)));
    const [seqStart, seqEnd] = [addList('params'), addList('seq')];
    each('instances', add);
    this.type = { name, file: node.place.file, topLevel: !outer, fields: [], seqStart, seqEnd, indexes };
    each('types', (id, value) => this.types.set(id, new Definition(id, value, globals, attempt, this)));
    each('enums', (id, value) => this.enums.set(id, readEnum(id, value, attempt)));
  }

  /** This type, and those that it is written inside. */
  get scopes(): Definition[] {
    return [this, ...(this.outer?.scopes ?? [])];
  }

  get withNested(): Definition[] {
    return [this, ...[...this.types.values()].flatMap((nested) => nested.withNested)];
  }

  /** A setting of `meta`, which nested types inherit. */
  setting(key: string): Yaml | undefined {
    return this.node.get('meta')?.get(key) ?? this.outer?.setting(key);
  }

  /** Each part of `a::b` is looked for from the inside out, starting in the type before it. */
  findType(name: string): Definition | undefined {
    const [first, ...rest] = name.replace(/^::/, '').split('::') as [string, ...string[]];
    const scope = this.scopes.find(({ types }) => types.has(first));
    const found = scope?.types.get(first) ?? this.globals.get(first);
    return rest.length > 0 ? found?.findType(rest.join('::')) : found;
  }

  typeCalled(name: string, at: Yaml, builtIn: readonly string[] = []): Definition {
    const known = (): string[] => [
      ...this.scopes.flatMap((scope) => [...scope.types.keys()]),
      ...this.globals.keys(),
      ...builtIn,
    ];
    return this.findType(name) ?? at.fail(`There is no type \`${name}\`.${hintFor(name, known())}`);
  }

  enumCalled(path: string[], at: Yaml): EnumType {
    const name = path.at(-1)!;
    const owner = path.slice(0, -1).join('::');
    const scopes = owner ? [this.typeCalled(owner, at)] : this.scopes;
    return (
      scopes.find((scope) => scope.enums.has(name))?.enums.get(name) ??
      at.fail(
        `There is no enum \`${name}\`.${hintFor(
          name,
          scopes.flatMap((scope) => [...scope.enums.keys()]),
        )}`,
      )
    );
  }

  /** The user types that a field may have, with `undefined` for each that is none. */
  typesOf(field: Yaml): (Definition | undefined)[] {
    const type = field.get('type');
    const cases = type?.get('cases');
    return (cases?.isMap ? [...cases.map.values()] : [type]).map((name) =>
      typeof name?.content === 'string' ? this.findType(splitCall(name.content).name) : undefined,
    );
  }

  noteAsParent(): void {
    for (const { node } of this.fields.slice(this.type.seqStart)) {
      const parent = node.get('parent');
      if (parent?.content === 'false') continue;
      for (const child of this.typesOf(node)) child?.parents.add(parent ? undefined : this);
    }
  }
}
