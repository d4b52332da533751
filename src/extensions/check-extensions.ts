import { translatable } from '../translations/translator.js';
import type { Extension } from './extension.js';

/** The members that each kind of part has to have, with their types. The table checks parsers itself. */
const SHAPES = {
  commands: { id: 'string', label: 'string', run: 'function' },
  panels: { id: 'string', label: 'string', create: 'function' },
  valueTypes: { label: 'string', read: 'function' },
  parsers: {},
};

type Given = Record<string, unknown> | null | undefined;

export type CheckedExtension<Context> = Required<Extension<Context>>;

/** The extensions as a program gave them, without the parts that cannot work. `onProblem` hears of each of those. */
export function checkExtensions<Context>(
  given: unknown,
  onProblem: (problem: Error) => void,
): CheckedExtension<Context>[] {
  return ([given ?? []].flat() as Given[]).map((extension) => {
    const lists = Object.entries(SHAPES).map(([list, shape]) => {
      const fits = (part: Given, index: number): boolean => {
        const [member, type] =
          Object.entries(shape).find(([name, type]) => typeof part?.[name] !== type) ?? [];
        if (member)
          onProblem(
            translatable(TypeError, 'badExtension', { part: `${list}[${index}].${member}`, type: type! }),
          );
        return !member;
      };
      return [list, ([extension?.[list] ?? []].flat() as Given[]).filter(fits)];
    });
    return Object.fromEntries(lists) as CheckedExtension<Context>;
  });
}
