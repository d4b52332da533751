import { EditableSource } from '../../editing/editable-source.js';
import { ROOT } from '../../runtime/field-batch.js';
import { descendants, openEverything } from '../../runtime/open-sections.js';
import type { ParseSession } from '../../runtime/parse-session.js';
import { sessionToJSON } from '../../runtime/rows-json.js';
import { rowsToCsv, rowsToTabs } from '../../runtime/rows-text.js';
import { translatable } from '../../translations/translator.js';
import { writeClipboard } from '../../ui/clipboard.js';
import { download } from '../../editing/download.js';
import type { FileOpenEvent } from '../shared/parse-events.js';

const TYPES = { json: 'application/json', csv: 'text/csv' };

export async function exportText(session: ParseSession, format: keyof typeof TYPES): Promise<string> {
  if (!Object.hasOwn(TYPES, format))
    throw new RangeError(`Rows can be exported as 'json' or 'csv', not as '${format}'.`);
  if (format === 'json') return JSON.stringify(await sessionToJSON(session), undefined, 1);
  await openEverything(session, ROOT, true);
  return rowsToCsv(session.store, descendants(session.store, ROOT));
}

export async function downloadRows(session: ParseSession, format: keyof typeof TYPES): Promise<void> {
  const text = await exportText(session, format);
  download(new Blob([text], { type: TYPES[format] }), `${session.source.name ?? 'structure'}.${format}`);
}

export async function copyRows(session: ParseSession, id: number, subtree: boolean): Promise<void> {
  const { store } = session;
  if (subtree) await openEverything(session, id, true);
  await writeClipboard(rowsToTabs(store, subtree ? descendants(store, id) : [id], store.depth(id)));
}

export async function downloadEmbedded({ name, open }: FileOpenEvent): Promise<void> {
  const { source, problem } = await open();
  download(await new EditableSource(source).toBlob(), name.replace(/.*[\\/]/, '') || 'embedded.bin');
  if (problem) throw translatable(Error, 'partlySaved', { name, problem });
}
