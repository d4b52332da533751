import type { Command, InspectorContext } from '../../extensions/extension.js';
import { hex0x } from '../../text/numbers.js';
import type { Translator } from '../../translations/translator.js';

/** For bytes that have no name of their own. */
export const nameAt = (offset: number, extension = 'bin'): string => `${hex0x(offset)}.${extension}`;

async function openDecompressed(context: InspectorContext, t: Translator): Promise<void> {
  const { source, selection, revision, signal } = context;
  const range = selection!;
  const { detectCompression } = await import('../../analysis/embedded/detect-compression.js');
  const compression = await detectCompression(source!, range, signal);
  if (context.revision !== revision) return;
  const unzipped = range.offset === 0 ? /^(.+)\.gz$/i.exec(source!.name ?? '')?.[1] : undefined;
  if (compression) context.openFile({ name: unzipped ?? nameAt(range.offset), range, compression });
  else context.notify(new Error(t('notCompressed')));
}

export function fileCommands(t: Translator): Command[] {
  const enabled = ({ source, selection }: InspectorContext): boolean => Boolean(source && selection?.length);
  return [
    {
      id: 'open-selection',
      label: t('command.open-selection'),
      enabled,
      run: ({ selection, openFile }) => openFile({ name: nameAt(selection!.offset), range: selection! }),
    },
    {
      id: 'open-selection-decompressed',
      label: t('command.open-selection-decompressed'),
      enabled,
      run: (context) => openDecompressed(context, t),
    },
  ];
}
