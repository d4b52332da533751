// PDF: numbered objects, then a cross-reference that says where each is, and a trailer that says where to begin.
// An update appends all three again. The top level reads only the last two, and the few objects of the summary.
import { damage, guarded } from '../common/damage.js';
import { counted, position, selectBetween } from '../common/fields.js';
import { rest } from '../common/parts.js';
import { charactersAt } from '../common/peek.js';
import { charactersOf, hasSignature, recognise } from '../common/recognise.js';
import { oneLine } from '../common/strings.js';
import { list } from '../common/values.js';
import { PDF, SIGNATURE_SIZE } from '../signatures.js';
import { entryCount } from './cross-references.js';
import { Document } from './document.js';
import { objectHeader } from './items.js';
import { showBody, showItem } from './rows.js';
import { entryOf, Reader, wholeNumber, type Value } from './syntax.js';
import { textOf } from './values.js';

const HEADER = /%PDF-\d\.\d/;
const INFO_KEYS = {
  Title: 'Title',
  Author: 'Author',
  Subject: 'Subject',
  Keywords: 'Keywords',
  Creator: 'Creator',
  Producer: 'Producer',
  CreationDate: 'Created',
  ModDate: 'Modified',
};
/** The objects of a smaller file are shown at once. */
const LARGEST_OPENED = 64 * 1024;

const dateText = (text: string): string =>
  text.replace(
    /^D:(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(?:(Z).*|([-+]\d\d)'?(\d\d)?'?)?$/,
    (_, ...parts: (string | undefined)[]) => {
      const [utc, hours, minutes = '00'] = parts.slice(6);
      return `${parts.slice(0, 3).join('-')} ${parts.slice(3, 6).join(':')}${utc ? ' UTC' : hours ? ` ${hours}:${minutes}` : ''}`;
    },
  );

function encryptionText({ get, trailer }: Document): string {
  const encrypt = get(trailer, 'Encrypt');
  const method = get(get(get(encrypt, 'CF'), get(encrypt, 'StmF')?.text ?? ''), 'CFM')?.text;
  const cipher =
    method === 'AESV3'
      ? 'AES-256'
      : method === 'AESV2'
        ? 'AES-128'
        : method && method !== 'V2'
          ? method
          : 'RC4';
  return `${encrypt ? cipher : 'Unknown'}. Strings and streams are shown as they are stored`;
}

/** A hybrid file adds a stream to its table, and Word then appends an empty table. Neither is an update. */
const revisionCount = ({ sections }: Document): number =>
  sections.filter(
    ({ subsections }, i) => entryCount(subsections) > 0 && !entryOf(sections[i - 1]?.trailer, 'XRefStm'),
  ).length;

function showSummary(document: Document, version: string, linearization?: Value): void {
  const { get, trailer, isEncrypted } = document;
  const catalog = get(trailer, 'Root') ?? document.foundCatalog;
  const pages = document.pageCount(catalog) ?? wholeNumber(entryOf(linearization, 'N'));
  const info = isEncrypted ? undefined : get(trailer, 'Info');
  const facts = Object.entries(INFO_KEYS).map(([key, name]) => {
    const value = get(info, key);
    return [name, value && value.kind !== 'keyword' ? dateText(oneLine(textOf(value) ?? '')) : ''];
  });
  // A linearized file has two sections from the start.
  const updates = revisionCount(document) - (linearization ? 2 : 1);
  // An update raises the version in the catalog, since it cannot change the header.
  const raised = get(catalog, 'Version')?.text ?? '';
  setOffset(0);
  addRow(
    'Document',
    list(
      `PDF ${raised > version ? raised : version}`,
      pages !== undefined && counted(pages, 'page'),
      isEncrypted && 'encrypted',
      linearization && 'linearized',
      updates > 0 && counted(updates, 'update'),
    ),
  );
  if (document.problem) warn(document.problem);
  if (isEncrypted) facts.unshift(['Encryption', encryptionText(document)]);
  setOffset(0);
  addDetails(
    () =>
      [['Pages', String(pages ?? 'Unknown')], ...facts].forEach(
        ([name, value]) => value && addRow(name, value),
      ),
    true,
  );
}

/** Shows the item at the cursor, and the trailer, `startxref` and `%%EOF` that follow it. */
function showFrom(document: Document, limit: number): void {
  do {
    const start = position();
    const item = document.itemAt(start);
    setOffset(start);
    showItem(document, item, limit);
    setOffset(Math.min(limit, item.end));
  } while (position() < limit && /^(trailer|startxref|%%EOF)/.test(charactersAt(position(), 9)));
}

function pdf(): void {
  const size = getFileSize();
  if (!hasSignature(PDF)) throw 'The file has no header such as %PDF-1.7';
  const headerStart = charactersAt(0, SIGNATURE_SIZE).search(HEADER);
  const header = charactersAt(headerStart, 8);
  const bodyStart = new Reader(headerStart).skipComments();
  const document = new Document(headerStart);
  const first = new Reader(bodyStart);
  const isLinearized =
    objectHeader(first) && charactersAt(first.at, 256).split('>>')[0]!.includes('/Linearized');
  showSummary(document, header.slice(-3), isLinearized ? document.itemAt(bodyStart).value : undefined);

  setOffset(0);
  rest('Leading data', headerStart);
  selectBetween(headerStart, bodyStart);
  addRow('Header', header);
  const landmarks = [
    ...document.sections.map(({ item }) => item.start),
    document.lastPointer,
    isLinearized ? bodyStart : -1,
  ].sort((a, b) => a - b);
  for (const [index, start] of landmarks.entries()) {
    if (start < position()) continue;
    showBody(document, position(), start, size <= LARGEST_OPENED);
    setOffset(start);
    showFrom(
      document,
      landmarks.slice(index).find((next) => next > start && next !== document.lastPointer) ?? size,
    );
  }
  const end = position();
  const hasMoreObjects = document.lastPointer < 0 || objectHeader(new Reader(end));
  if (hasMoreObjects) showBody(document, end, size, size <= LARGEST_OPENED);
  else rest('Trailing data', size);
  if (document.problem) return;
  if (hasMoreObjects) warn('No cross-reference follows these objects, so the file may be cut short');
  else if (!charactersAt(document.lastPointer, 128).includes('%%EOF'))
    damage('The file does not end with %%EOF');
}

/** Objects must follow the header. Text that quotes a PDF has those too, but has more text before and after them. */
function isPdf(file: FileData): boolean {
  const head = charactersOf(file, 0, SIGNATURE_SIZE);
  const start = head.search(HEADER);
  const afterComments = head.slice(start).replace(/^(%[^\r\n]*[\s\0]*)+/, '');
  const hasObject = /^(\d+\s+\d+\s+obj|xref\s)/.test(afterComments);
  const isBinary = head.includes('\0');
  if (/^(\xef\xbb\xbf)?\s*$/.test(head.slice(0, start)))
    return hasObject || isBinary || /\d obj\s*<</.test(head);
  const tail = charactersOf(file, Math.max(0, file.getFileSize() - 1024), 1024);
  return hasObject && (isBinary || /%%EOF[\s\0]*$/.test(tail));
}

recognise(PDF, isPdf);

registerParser(() => {
  if (!guarded(pdf)) rest('Unknown', getFileSize());
});
