// The rows under an object that has a stream.
import { guarded, section } from '../common/damage.js';
import { byteCount, counted, selectBetween } from '../common/fields.js';
import { MIB } from '../common/members.js';
import { lookUp } from '../common/values.js';
import { entriesOf, entryCount } from './cross-references.js';
import { LARGEST_DECODED, typeOf, type Document } from './document.js';
import { decodable, type Bytes } from './filters.js';
import type { Item } from './items.js';
import { entryOf, wholeNumber } from './syntax.js';
import { entryText, pointToEntry, showValue } from './values.js';

/** A stream up to this size is decoded when its object is opened, which finds damage and shows text. */
const LARGEST_TRIED = MIB;
const LONGEST_TEXT = 16384;
const MOST_ENTRIES = 1_000_000;
/** By a filter that is left on, or by the subtype. */
const EXTENSIONS = {
  DCTDecode: 'jpg',
  JPXDecode: 'jp2',
  JBIG2Decode: 'jb2',
  XML: 'xml',
  OpenType: 'otf',
  Type1C: 'cff',
};

function isEncrypted(document: Document, item: Item): boolean {
  const isMetadataPlain = (): boolean =>
    document.get(document.get(document.trailer, 'Encrypt'), 'EncryptMetadata')?.text === 'false';
  const type = typeOf(item.value);
  return document.isEncrypted && type !== 'XRef' && !(type === 'Metadata' && isMetadataPlain());
}

function showFile(document: Document, item: Item): void {
  const filters = document.filtersOf(item);
  const undone = decodable(filters);
  const left = filters[undone.length]?.name;
  const name = `object-${item.number}.${lookUp(EXTENSIONS, left ?? entryOf(item.value, 'Subtype')?.text ?? '') ?? 'bin'}`;
  const description = [
    undone.length > 0 && `Decoded from ${undone.map((filter) => filter.name).join(', ')}`,
    left && `${left} is left as it is`,
  ]
    .filter((part) => part)
    .join('. ');
  const make = (): Bytes => {
    const { bytes, cut } = document.decoded(item);
    if (cut) throw `A stream of more than ${byteCount(LARGEST_DECODED)} is not decoded`;
    return bytes;
  };
  // The inspector itself reads these two kinds, at any size.
  const isZlib =
    undone.length === 1 && undone[0]!.name === 'FlateDecode' && undone[0]!.option('Predictor', 1) < 2;
  const tried = left && undone.length === 0 ? undefined : document.decoded(item, LARGEST_TRIED);
  selectBetween(item.stream!.start, item.stream!.end);
  addEmbeddedFile(name, isZlib ? 'zlib' : undone.length > 0 ? make : 'stored', description);
  if (!tried || tried.cut) return;
  setRowValue(byteCount(tried.bytes.length));
  if (tried.error) warn(`The stream is damaged. ${tried.error}`);
  const text = getText('utf-8', tried.bytes.slice(0, LONGEST_TEXT));
  if (
    typeOf(item.value) !== 'ObjStm' &&
    /^[\t-\r -\uffff]+$/.test(text) &&
    text.split('\ufffd').length * 20 < text.length
  )
    addTextBox(text + (tried.bytes.length > LONGEST_TEXT ? '…' : ''));
}

function showMembers(document: Document, item: Item): void {
  const members = document.membersOf(item.start);
  const count = wholeNumber(document.get(item.value, 'N')) ?? 0;
  addRow('Objects', counted(members.size, 'object'));
  if (members.size < count) warn(`/N says that there are ${count}`);
  section(() => {
    for (const [number, value] of members)
      guarded(() => showValue(`Object ${number}`, value(), { document, isPacked: true }));
  }, true);
}

function showEntries(document: Document, item: Item): void {
  const references = document.sectionOf(item);
  const count = entryCount(references.subsections);
  addRow('Entries', counted(count, 'entry', 'entries'));
  section(() => {
    let shown = 0;
    for (const [number, entry] of entriesOf(references)) {
      if (shown++ === MOST_ENTRIES)
        throw `No more than ${counted(MOST_ENTRIES, 'entry', 'entries')} are listed`;
      addRow(`Object ${number}`, entryText(entry));
      pointToEntry(document, entry);
    }
    if (shown < count) throw `The stream ends after ${counted(shown, 'entry', 'entries')}`;
  });
}

export function showStream(document: Document, item: Item): void {
  const { start, end } = item.stream!;
  if (start === end) return;
  if (isEncrypted(document, item)) {
    selectBetween(start, end);
    return addEmbeddedFile(`object-${item.number}.bin`, 'stored', 'Encrypted');
  }
  showFile(document, item);
  setOffset(start);
  if (typeOf(item.value) === 'ObjStm') showMembers(document, item);
  if (typeOf(item.value) === 'XRef') showEntries(document, item);
}
