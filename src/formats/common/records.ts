import { guarded } from './damage.js';
import { counted, position } from './fields.js';

export interface Records {
  size: number;
  /** Without it, there are as many as fit. */
  count?: number;
  parse: (index: number) => RowSummary | void;
}

/** `addRecords` for as many records as there is room for before `end`. Damage stays inside each. Gives their number. */
export function records(name: string, end: number, { size, count, parse }: Records, opened = false): number {
  const room = Math.max(0, Math.floor((Math.min(end, getFileSize()) - position()) / size));
  const shown = Math.min(count ?? room, room);
  const parseRecord = (index: number): RowSummary | void => {
    let summary: RowSummary | void = undefined;
    guarded(() => void (summary = parse(index)));
    return summary;
  };
  addRecords(name, shown, size, parseRecord, opened);
  setRowValue(counted(shown, 'entry', 'entries'));
  if (shown < (count ?? 0)) warn(`The count is ${count}, but there is room for ${room}`);
  return shown;
}
