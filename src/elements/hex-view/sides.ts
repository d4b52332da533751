import { oneOf } from '../shared/attributes.js';
import type { HexView } from './hex-view.js';

export const statusSide = ({ statusbar }: HexView): string =>
  oneOf(statusbar ?? 'none', 'bottom', 'top', 'none');

/** Empty for no navigator. The attribute without a value means the right. */
export const chunkSide = ({ chunkNavigator }: HexView): string =>
  oneOf(chunkNavigator === ('' as string) ? 'right' : chunkNavigator, '', 'left', 'right', 'top', 'bottom');
