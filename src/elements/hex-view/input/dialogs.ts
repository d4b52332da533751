import { html } from 'lit';
import type { ByteRange } from '../../../sources/byte-source.js';
import type { OffsetNotation } from '../../../text/offset-notation.js';
import { parseHex } from '../../../text/parse-hex.js';
import { parsePosition } from '../../../text/parse-position.js';
import type { Translator } from '../../../translations/translator.js';
import { showDialog } from '../../../ui/dialog.js';

const GO_TO_EXAMPLES = ['0x1F400', '128000', '+16', 'end-4', '50%', '4GiB', '0x10..0x1F'];

export interface GoToOptions {
  /** Asked when the user confirms, by when the bytes may have changed. */
  from(): { cursor: number; size: number; notation: OffsetNotation };
  onGo(position: { offset: number; length?: number }): void;
}

/** Resolves with whether the user went anywhere. */
export const showGoTo = (root: ShadowRoot, t: Translator, { from, onGo }: GoToOptions): Promise<boolean> =>
  showDialog(root, t, {
    title: t('goTo'),
    confirm: t('go'),
    input: { label: t('offsetOrRange') },
    body: html`<p class="muted">
      ${t('examples')} ${GO_TO_EXAMPLES.map((text, i) => html`${i ? ', ' : ''}<code>${text}</code>`)}
    </p>`,
    onConfirm(text) {
      const { cursor, size, notation } = from();
      // Past 2^53 an address is no exact number, so plain offsets are taken instead.
      const base = Number(notation.base);
      const baseAddress = Number.isSafeInteger(base + size) ? base : 0;
      onGo(parsePosition(text, { cursor, size, baseAddress, hexOffsets: notation.radix === 16 }));
    },
  });

export const showFill = (
  root: ShadowRoot,
  t: Translator,
  { length }: ByteRange,
  onFill: (pattern: Uint8Array) => void,
): Promise<boolean> =>
  showDialog(root, t, {
    title: t('fillTitle', { count: length }),
    confirm: t('fill'),
    input: { label: t('bytesInHex'), value: '00' },
    body: html`<p class="muted">${t('fillHint')}</p>`,
    onConfirm: (text) => onFill(parseHex(text)),
  });
