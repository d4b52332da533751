import { byteCount, selectBetween } from '../common/fields.js';
import type { Part } from '../common/parts.js';
import type { Span } from '../common/tables.js';

export interface Partition extends Span {
  number: number;
  /** Its type, and what else its entry says. */
  description: string;
  warning?: string;
}

export const partOf = (partition: Partition): Part => ({
  ...partition,
  name: `Partition ${partition.number}`,
  value: byteCount(partition.size),
  opened: true,
  parse(end) {
    selectBetween(partition.offset, end);
    addEmbeddedFile(`partition-${partition.number}.img`);
  },
});
