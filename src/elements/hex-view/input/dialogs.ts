import { html } from 'lit';
import type { OffsetNotation } from '../../../text/offset-notation.js';
import { parseAmount, parsePosition, type GoToTarget } from '../../../text/parse-position.js';
import { translatable, type Translator } from '../../../translations/translator.js';
import { showDialog } from '../../../ui/dialog.js';
import { readHex } from './read-hex.js';

const GO_TO_EXAMPLES = ['1F400', '0x200', '128000', '+16', 'end-4', '50%', '4GiB', '0x10..0x1F'];

export interface GoToOptions {
  /** What the field holds at first. */
  text: string;
  /** Asked whenever the text is read, since the bytes may change meanwhile. */
  from(): { cursor: number; size: number; notation: OffsetNotation };
  onGo(target: GoToTarget, text: string): void;
}

/** Resolves with whether the user went anywhere. */
export function showGoTo(
  root: ShadowRoot,
  t: Translator,
  { text, from, onGo }: GoToOptions,
): Promise<boolean> {
  return showDialog(root, t, {
    title: t('goTo'),
    confirm: t('go'),
    input: { label: t('offsetOrRange'), value: text },
    body: html`<p class="muted">
      ${t('examples')} ${GO_TO_EXAMPLES.map((text, i) => html`${i ? ', ' : ''}<code>${text}</code>`)}
    </p>`,
    preview(text) {
      const { offset, length } = parsePosition(text, from());
      const { notation } = from();
      const first = notation.padded(offset);
      return length === undefined
        ? t('goesTo', { offset: first })
        : t('selectsRange', { first, last: notation.padded(offset + length - 1), count: length });
    },
    onConfirm: (text) => onGo(parsePosition(text, from()), text),
  });
}

/** Asks for the bytes that a command repeats over a selection of `count` bytes. */
export const askForPattern = (
  root: ShadowRoot,
  t: Translator,
  command: 'fill' | 'xor' | 'add',
  count: number,
  onConfirm: (pattern: Uint8Array) => unknown,
): Promise<boolean> =>
  showDialog(root, t, {
    title: t(`${command}Title`, { count }),
    confirm: t(command === 'fill' ? 'fill' : 'apply'),
    input: { label: t('bytesInHex'), value: { fill: '00', xor: 'FF', add: '01' }[command] },
    body: html`<p class="muted">${t('fillHint')} ${command === 'add' ? t('addHint') : ''}</p>`,
    onConfirm: (text) => readHex(text, onConfirm),
  });

/** `onInsert` is called once the dialog is gone, since it may open another. */
export async function showInsertBytes(
  root: ShadowRoot,
  t: Translator,
  size: number,
  onInsert: (count: number, pattern: Uint8Array) => unknown,
): Promise<void> {
  const countOf = (text: string): number => {
    const count = Number(parseAmount(text));
    if (count > 0 && Number.isSafeInteger(size + count)) return count;
    throw translatable(RangeError, 'notCount');
  };
  let pattern = '00';
  let answer: [count: number, pattern: Uint8Array];
  const onInput = ({ target }: Event): void => void (pattern = (target as HTMLInputElement).value);
  const confirmed = await showDialog(root, t, {
    title: t('insertTitle'),
    confirm: t('insert'),
    input: { label: t('numberOfBytes'), value: '1' },
    fields: html`<label>${t('filledWith')}<input value="00" spellcheck="false" @input=${onInput} /></label>`,
    preview: (text) => t('insertsBytes', { count: countOf(text) }),
    onConfirm: (text) => readHex(pattern, (bytes) => (answer = [countOf(text), bytes])),
  });
  if (confirmed) onInsert(...answer!);
}

export const confirmResize = (root: ShadowRoot, t: Translator, growth: number): Promise<boolean> =>
  showDialog(root, t, {
    title: t('resizeTitle'),
    body: html`<p>
      ${t(growth > 0 ? 'growsBy' : 'shrinksBy', { count: Math.abs(growth) })} ${t('resizeHint')}
    </p>`,
    confirm: t('changeSize'),
  });
