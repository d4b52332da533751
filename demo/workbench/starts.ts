import { FORMATS } from '../../src/formats/index.js';
import { formatSize } from '../../src/text/numbers.js';
import { decodeTextFile } from '../../src/text/script-text.js';
import { english } from '../../src/translations/translator.js';
import { SAMPLES } from '../samples.js';
import type { Draft, Drafts, EarlierDraft } from './drafts.js';
import { TEMPLATES } from './templates.js';

/** As much as the elements load from a URL. */
const LARGEST_SCRIPT = 8 * 1024 * 1024;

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

/** By the heading of their group. */
export const listStarts = (drafts: Drafts): Record<string, Start[]> => ({
  Templates: [...TEMPLATES].map(([label, draft]) => ({ id: draft.name, label, load: () => draft })),
  'Earlier drafts': drafts.earlier.map((earlier) => earlierStart(earlier, drafts)),
  'Built-in formats': FORMATS.map((format) => ({
    id: format.id,
    label: format.label,
    load: async () => ({
      name: `${format.id}.js`,
      script: await (await format.load()).loadText(),
      sample: SAMPLES[format.id] ?? '',
      edited: false,
    }),
  })),
});

export async function draftOfFile(file: File): Promise<LoadedDraft> {
  if (file.size > LARGEST_SCRIPT)
    throw new Error(`It is larger than the limit of ${formatSize(LARGEST_SCRIPT)}.`);
  const { text: script, warning } = decodeTextFile(new Uint8Array(await file.arrayBuffer()));
  if (/\0\0/.test(script)) throw new Error('It is not text. To parse it, use Open in the inspector.');
  return { name: file.name, script, sample: '', edited: true, warning: warning?.(english) };
}
