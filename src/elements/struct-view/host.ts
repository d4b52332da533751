import type { ByteRange } from '../../sources/byte-source.js';
import type { Notices } from '../shared/notices.js';
import type { StructView } from './struct-view.js';

/** What the table needs of its element. */
export interface Host {
  element: StructView;
  notices: Notices;
  /** Makes `settled()` wait for some work, and shows its failure. */
  track(work: Promise<unknown>): void;
  select(range: ByteRange | null): void;
  bindingOf(command: string): string | undefined;
  reportReadError(error: Error, retry: () => void): void;
}
