import { html } from 'lit';
import { countOf } from '../../text/numbers.js';
import { parseHex } from '../../text/parse-hex.js';
import { parsePosition } from '../../text/parse-position.js';
import { showDialog } from '../shared/dialog.js';
import { revealCursor, type View } from './view.js';

export function showGoTo(view: View): void {
  const { host, grid, caret } = view;
  const examples = ['0x1F400', '128000', '+16', 'end-4', '50%', '4GiB', '0x10..0x1F'];
  void showDialog(host, {
    title: 'Go to',
    confirm: 'Go',
    input: { label: 'Offset or range' },
    body: html`<p class="muted">
      Such as ${examples.map((text, i) => html`${i ? ', ' : ''}<code>${text}</code>`)}
    </p>`,
    onConfirm(text) {
      // Past 2^53 an address is no exact number, so plain offsets are taken instead.
      const base = Number(grid.layout.base);
      const baseAddress = Number.isSafeInteger(base + grid.size) ? base : 0;
      const context = {
        cursor: caret.cursor,
        size: grid.size,
        baseAddress,
        hexOffsets: grid.layout.radix === 16,
      };
      const { offset, length } = parsePosition(text, context);
      if (length === undefined) caret.moveTo(offset);
      else caret.select({ offset, length });
      grid.scroller.jumpTo(grid.layout.rowOf(offset));
      revealCursor(view);
    },
  }).then((confirmed) => confirmed && host.focus());
}

export function showFill({ host, caret, editing }: View): void {
  const range = caret.selection;
  if (!range) return;
  void showDialog(host, {
    title: `Fill ${countOf(range.length, 'byte')}`,
    confirm: 'Fill',
    input: { label: 'Bytes in hex', value: '00' },
    body: html`<p class="muted">One or more bytes in hex, which are repeated over the selection.</p>`,
    onConfirm(text) {
      const intent = {
        type: 'replace',
        range: { ...range },
        bytes: parseHex(text),
        repeatTo: range.length,
      } as const;
      editing.perform((editor) => editor.apply(intent, range));
    },
  });
}
