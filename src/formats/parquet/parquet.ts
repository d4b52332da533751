// Parquet: a signature, row groups, and at the end the metadata that says where they are, its length and the signature.
import { unreadable } from '../common/blocks.js';
import { attempt, guarded, section } from '../common/damage.js';
import { byteCount, counted, opaque, position, selectBetween, text, uint } from '../common/fields.js';
import { scalarOf, showItem, showMembers } from '../common/item-rows.js';
import { enter, type Item, type Members } from '../common/items.js';
import { showPart } from '../common/parts.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { textAt } from '../common/strings.js';
import { list } from '../common/values.js';
import { PARQUET } from '../signatures.js';
import { showRowGroups } from './row-groups.js';
import { readSchema, showChildren, valuesOf } from './schema.js';
import { structureAt, visitMembers, type Context } from './thrift.js';

const SIGNATURE_SIZE = 4;
const TRAILER_SIZE = 8;
/** The schema comes before the row groups, which make up most of the metadata. More than this is not read to get past them. */
const SMALL_METADATA = 128 * 1024;
/** A larger schema has its groups closed. */
const MOST_OPEN_COLUMNS = 200;

function readOutline(start: number, end: number, context: Context) {
  const fields = new Map<string, Item>();
  const readFields = (isEnough: () => boolean): void =>
    visitMembers(structureAt(start, 'FileMetaData', context), end, (field) => {
      if (field.declared) fields.set(field.name!, field);
      return !isEnough();
    });
  readFields(() => fields.has('row_groups') && fields.has('schema'));
  if (end - start <= SMALL_METADATA) attempt(() => readFields(() => fields.has('created_by')));
  const [schema, groups, rows, writer] = ['schema', 'row_groups', 'num_rows', 'created_by'].map((name) =>
    fields.get(name),
  );
  if (!schema || !groups) throw 'The metadata has no schema or no row groups';
  const { root, leaves } = readSchema(schema, end);
  context.columns = leaves.map(valuesOf);
  return {
    root,
    groups,
    rows: rows && counted(Number(scalarOf(rows)), 'row'),
    writer: writer && textAt(writer.start, writer.size!, 'utf-8', 200),
  };
}

function showContent(start: number, end: number): void {
  const context: Context = { columns: [] };
  const outline = attempt(() => readOutline(start, end, context));
  const { root, groups, rows, writer } = outline ?? {};
  const count = groups && counted((groups.content as Members).count!, 'row group');
  showPart({
    name: 'Data',
    offset: SIGNATURE_SIZE,
    size: start - SIGNATURE_SIZE,
    value: groups && list(rows, counted(context.columns.length, 'column'), count),
    description: groups && byteCount(start - SIGNATURE_SIZE),
    parse: groups && (() => showRowGroups(enter(groups, end), start, context)),
  });

  selectBetween(start, end);
  addRow('Metadata', byteCount(end - start), writer && `Written by ${writer}`);
  section(() => {
    const metadata = structureAt(start, 'FileMetaData', context);
    showMembers(enter(metadata, end), 1, (last) => {
      setOffset(last);
      opaque(end - last === 28 ? 'Signature of the metadata' : 'Other bytes', end - last);
    });
  });
  // Reading it again marks what is wrong with it.
  if (!root) return void guarded(() => readOutline(start, end, context));
  selectBetween(root.item.offset, root.end);
  addRow('Schema', counted(context.columns.length, 'column'), root.element.name);
  section(() => showChildren(root, context.columns.length <= MOST_OPEN_COLUMNS), true);
}

function showEncrypted(start: number, end: number): void {
  opaque('Data', start - SIGNATURE_SIZE, 'Encrypted');
  const item = structureAt(start, 'FileCryptoMetaData', { columns: [] });
  setOffset(showItem('Encryption', item, end, true) ?? end);
  opaque('Metadata', end - position(), 'Encrypted');
}

function parseParquet(): void {
  if (!hasSignature(PARQUET)) return unreadable(getFileSize(), 'A Parquet file starts with "PAR1"');
  text('Signature', SIGNATURE_SIZE);
  const end = getFileSize() - TRAILER_SIZE;
  if (end < SIGNATURE_SIZE || !PARQUET.test(charactersAt(end + 4, 4)))
    return unreadable(
      getFileSize(),
      'The file does not end with "PAR1": it is cut short, or was never closed',
    );
  const length = numberAt(end, 4);
  const start = end - length;
  if (start < SIGNATURE_SIZE) opaque('Data', end - SIGNATURE_SIZE);
  else if (charactersAt(end + 4, 4) === 'PARE') showEncrypted(start, end);
  else showContent(start, end);
  setOffset(end);
  uint('Metadata length', 4);
  if (start < SIGNATURE_SIZE) warn('That is more than the file has');
  else pointTo(start, length);
  text('Signature', SIGNATURE_SIZE);
}

/** Text can start with the same letters. A page header has control bytes, and so has the length at the end. */
function isBinary(file: FileData): boolean {
  const hasControls = (offset: number): boolean => file.getBytesAt(offset, 64).some((byte) => byte < 9);
  return hasControls(0) || hasControls(Math.max(0, file.getFileSize() - TRAILER_SIZE));
}

recognise(PARQUET, isBinary);

registerParser(() => void guarded(parseParquet));
