import type { FieldAddress } from '../../../runtime/field-address.js';

/** How the user left the table, as plain JSON that also holds for another parse. */
export interface RowState {
  /** The sections that were opened or closed. */
  toggled: { address: FieldAddress; open: boolean }[];
  allOpen?: boolean;
  active?: FieldAddress;
  top?: { address: FieldAddress; lines: number };
}

const isAddress = (address: FieldAddress | undefined): boolean =>
  Array.isArray(address) &&
  address.length > 0 &&
  address.every(
    (step) => typeof step?.name === 'string' && Number.isSafeInteger(step.index) && step.index >= 0,
  );

/** Throws for anything else, since it may come from a link or from storage. */
export function checkRowState(state: RowState): RowState {
  const { toggled, allOpen, active, top } = state ?? {};
  const fits =
    Array.isArray(toggled) &&
    toggled.every((entry) => isAddress(entry?.address) && typeof entry.open === 'boolean') &&
    (allOpen === undefined || typeof allOpen === 'boolean') &&
    (active === undefined || isAddress(active)) &&
    (top === undefined || (isAddress(top?.address) && Number.isFinite(top.lines)));
  if (!fits) throw new TypeError('The state of the rows is not one that rowState gave.');
  return state;
}
