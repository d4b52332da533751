import type { Difference } from '../../analysis/diff/differences.js';
import type { Command, InspectorContext } from '../../extensions/extension.js';
import type { Translator } from '../../translations/translator.js';
import { chooseFile } from '../../ui/choose-file.js';

/** What the Compare panel shares with its commands and with the map. */
export interface Comparing {
  /** Empty while the panel is closed. */
  readonly shownDifferences: readonly Difference[];
  step(direction: 1 | -1): void;
}

/** For each inspector whose Compare panel has been open. */
export const comparisons = new WeakMap<Element, Comparing>();

export const isComparing = ({ element, source, embedded }: InspectorContext): boolean =>
  Boolean(element.compareSource ?? element.compareSrc) && source !== null && !embedded;

export function compareCommands(t: Translator): Command[] {
  const compareWith = ({ element }: InspectorContext, file: File | null): void =>
    void Object.assign(element, { compareSrc: null, compareSource: file });
  const step = (direction: 1 | -1) => (context: InspectorContext) => {
    context.showPanel('compare');
    comparisons.get(context.element)?.step(direction);
  };
  return [
    {
      id: 'compare-with',
      label: t('command.compare-with'),
      enabled: ({ source, embedded }) => source !== null && !embedded,
      run: (context) => chooseFile(context.element.shadowRoot!, (file) => compareWith(context, file)),
    },
    {
      id: 'next-difference',
      label: t('command.next-difference'),
      keys: 'f8',
      enabled: isComparing,
      run: step(1),
    },
    {
      id: 'previous-difference',
      label: t('command.previous-difference'),
      keys: 'shift+f8',
      enabled: isComparing,
      run: step(-1),
    },
    {
      id: 'stop-comparing',
      label: t('command.stop-comparing'),
      enabled: isComparing,
      run: (context) => compareWith(context, null),
    },
  ];
}
