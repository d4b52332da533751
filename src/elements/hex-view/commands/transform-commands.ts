import { addBytes, swapBytes, xorBytes } from '../../../editing/transforms.js';
import { readExactly } from '../../../sources/read-exactly.js';
import { sizePhrase, translatable } from '../../../translations/translator.js';
import type { BuiltInCommand } from '../../shared/command-records.js';
import { askForPattern, showInsertBytes } from '../input/dialogs.js';
import { loadHexReader } from '../input/read-hex.js';
import type { EditTools } from './edit-commands.js';

/** The result is held in memory. */
const LONGEST_TRANSFORMED = 16 * 1024 * 1024;

export const TRANSFORMS = [
  'xor-bytes',
  'add-to-bytes',
  'reverse-bytes',
  'swap-bytes-16',
  'swap-bytes-32',
  'swap-bytes-64',
] as const;

/** The commands that compute bytes, rather than take them from the keyboard. */
export function transformCommands({ state, editor, edit, notices, root }: EditTools): BuiltInCommand[] {
  const { t } = notices;
  const enabled = (): boolean => state.now.editable && state.now.selection !== null;
  const transform = (change: (bytes: Uint8Array) => Uint8Array, width = 1): boolean =>
    edit(() => {
      const [document, range] = [state.now.document!, { ...state.now.selection! }];
      const { revision } = document;
      if (range.length > LONGEST_TRANSFORMED)
        throw translatable(RangeError, 'transformLimit', { limit: sizePhrase(LONGEST_TRANSFORMED) });
      if (range.length % width) throw translatable(RangeError, 'notWholeGroups', { width });
      return readExactly(document, range.offset, range.length).then((bytes) => {
        if (state.now.document?.revision !== revision) throw translatable(Error, 'changedMeanwhile');
        return editor.apply({ type: 'replace', range, bytes: change(bytes) }, range);
      });
    });
  /** The code that reads the answer loads while the user types it. */
  const loadReader = (): void => notices.track(loadHexReader());
  const withPattern = (
    kind: 'fill' | 'xor' | 'add',
    use: (pattern: Uint8Array) => unknown,
  ): BuiltInCommand => ({
    id: ({ fill: 'fill', xor: 'xor-bytes', add: 'add-to-bytes' } as const)[kind],
    enabled,
    run() {
      loadReader();
      void askForPattern(root(), t, kind, state.now.selection!.length, use);
    },
  });
  const insert = (count: number, bytes: Uint8Array): boolean => {
    const offset = state.now.selection?.offset ?? state.now.cursor;
    const intent = { type: 'replace', range: { offset, length: 0 }, bytes, repeatTo: count } as const;
    return edit(() => editor.applyForUser(intent, { offset, length: count }));
  };
  return [
    withPattern('fill', (bytes) => {
      const range = { ...state.now.selection! };
      edit(() => editor.apply({ type: 'replace', range, bytes, repeatTo: range.length }, range));
    }),
    {
      id: 'insert-bytes',
      enabled: () => state.now.editable && state.now.sizeChanges !== 'never',
      whyDisabled: () => (state.now.editable ? t('sizeIsFixed') : undefined),
      run() {
        loadReader();
        void showInsertBytes(root(), t, state.now.document!.size, insert);
      },
    },
    withPattern('xor', (key) => transform((bytes) => xorBytes(bytes, key))),
    withPattern('add', (key) => transform((bytes) => addBytes(bytes, key))),
    { id: 'reverse-bytes', enabled, run: () => transform((bytes) => bytes.toReversed()) },
    ...([16, 32, 64] as const).map((bits): BuiltInCommand => ({
      id: `swap-bytes-${bits}`,
      enabled,
      run: () => transform((bytes) => swapBytes(bytes, bits / 8), bits / 8),
    })),
  ];
}
