import { html, type TemplateResult } from 'lit';
import type { OffsetNotation } from '../../../text/offset-notation.js';
import { parseAddress } from '../../../text/parse-position.js';
import type { Translator } from '../../../translations/translator.js';
import { choice } from '../../../ui/controls.js';
import { showDialog } from '../../../ui/dialog.js';
import type { ByteElement } from '../../shared/byte-element.js';

export type ViewOptions = Pick<ByteElement, 'bytesPerRow' | 'groupSize' | 'offsetFormat' | 'baseAddress'>;

const BYTES_PER_ROW = [4, 8, 12, 16, 20, 24, 32, 48, 64];
const GROUP_SIZES = [0, 2, 4, 8, 16];

/** What the page has set is among them, whatever it is. */
const withCurrent = (usual: number[], current: unknown): number[] =>
  [...new Set([...usual, Number(current) || usual[0]!])].sort((a, b) => a - b);

/** Controls for how the bytes are laid out and numbered. They set `options`, and each names itself. */
export function renderViewOptions(
  t: Translator,
  options: ViewOptions,
  notation: OffsetNotation,
): TemplateResult[] {
  const { bytesPerRow, groupSize } = options;
  const widths = withCurrent(BYTES_PER_ROW, bytesPerRow).map(
    (count) => [`${count}`, t('perRow', { count })] as const,
  );
  const groups = withCurrent(GROUP_SIZES, groupSize).map(
    (count) => [`${count}`, count ? t('groupsOf', { count }) : t('noGroups')] as const,
  );
  const radixes = (['hex', 'decimal'] as const).map((radix) => [radix, t(radix)] as const);
  const setBase = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const base = parseAddress(input.value.trim() || '0', notation);
    input.setCustomValidity(base === undefined ? t('notAddress') : '');
    if (input.reportValidity()) options.baseAddress = base! > Number.MAX_SAFE_INTEGER ? base! : Number(base);
  };
  return [
    choice(t('bytesPerRow'), [['auto', t('fitWidth')], ...widths], `${bytesPerRow}`, (width) => {
      options.bytesPerRow = Number(width) || 'auto';
    }),
    choice(t('grouping'), groups, `${groupSize}`, (size) => (options.groupSize = Number(size))),
    choice(
      t('offsetRadix'),
      radixes,
      notation.radix === 16 ? 'hex' : 'decimal',
      (radix) => (options.offsetFormat = radix),
    ),
    html`<input
      class="base"
      aria-label=${t('baseAddress')}
      title=${t('baseAddress')}
      placeholder=${t('baseAddress')}
      spellcheck="false"
      .value=${notation.base ? notation.short(0) : ''}
      @input=${({ target }: Event) => (target as HTMLInputElement).setCustomValidity('')}
      @change=${setBase}
    />`,
  ];
}

/** The same controls, for an inspector that has no room for their bar. */
export function showViewOptions(
  root: ShadowRoot,
  t: Translator,
  options: ViewOptions,
  notation: OffsetNotation,
): void {
  const labels = [t('bytesPerRow'), t('grouping'), t('offsetRadix'), t('baseAddress')];
  const body = renderViewOptions(t, options, notation).map(
    (control, i) => html`<label>${labels[i]}${control}</label>`,
  );
  void showDialog(root, t, { title: t('viewOptions'), body });
}
