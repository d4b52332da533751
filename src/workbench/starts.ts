import type { InspectorContext } from '../extensions/extension.js';
import { formatSize } from '../text/numbers.js';
import { decodeTextFile, LARGEST_SCRIPT } from '../text/script-text.js';
import { english } from '../translations/translator.js';
import type { Draft, Drafts, EarlierDraft } from './drafts.js';
import { TEMPLATES, uneditedDraft } from './templates.js';

type Format = InspectorContext['formats'][number];

/** `warning` says that the text may be garbled. */
type LoadedDraft = Draft & { warning?: string };

/** Something that a draft can start from. */
export interface Start {
  id: string;
  label: string;
  load(): LoadedDraft | Promise<LoadedDraft>;
  earlier?: EarlierDraft;
}

function earlierStart(earlier: EarlierDraft, drafts: Drafts): Start {
  const { key, draft, time } = earlier;
  const name = typeof draft === 'string' ? `Unreadable (${draft})` : draft.name;
  const when = time.toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'medium' });
  return { id: key, label: `${name}, ${when}`, load: () => drafts.reopen(earlier), earlier };
}

export const formatStart = ({ name, label, builtIn, load }: Format): Start => ({
  id: `${builtIn ? 'built-in' : 'script'} ${name}`,
  label,
  load: () => load().then(({ name, script }) => uneditedDraft(name, script)),
});

/** By the heading of their group. */
export const listStarts = (drafts: Drafts, formats: readonly Format[]): Record<string, Start[]> => ({
  Templates: [...TEMPLATES].map(([label, draft]) => ({ id: draft.name, label, load: () => draft })),
  'Earlier drafts': drafts.earlier.map((earlier) => earlierStart(earlier, drafts)),
  'Scripts of this page': formats.filter(({ builtIn }) => !builtIn).map(formatStart),
  'Built-in formats': formats.filter(({ builtIn }) => builtIn).map(formatStart),
});

export async function draftOfFile(file: File): Promise<LoadedDraft> {
  if (file.size > LARGEST_SCRIPT)
    throw new Error(`It is larger than the limit of ${formatSize(LARGEST_SCRIPT)}.`);
  const { text: script, warning } = decodeTextFile(new Uint8Array(await file.arrayBuffer()));
  if (/\0\0/.test(script)) throw new Error('It is not text. To parse it, use Open in the inspector.');
  return { name: file.name, script, sample: '', edited: true, warning: warning?.(english) };
}
