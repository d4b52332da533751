// A NumPy array: a header that is a Python dictionary, and then the values back to back.
import { unreadable } from '../common/blocks.js';
import { guarded } from '../common/damage.js';
import { byteCount, inByteOrder, opaque, position, select, uint } from '../common/fields.js';
import { showPart } from '../common/parts.js';
import { charactersAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { longText } from '../common/strings.js';
import { fitting } from '../common/tables.js';
import { shapeText, showChart, valueCount } from '../common/tensor-values.js';
import { list } from '../common/values.js';
import { NPY } from '../signatures.js';
import { dataType, isShape, showArray } from './data-types.js';

const LONGEST_HEADER = 1024 * 1024;
// A string may end with the header, since failing there at each quote would take quadratic time.
const TOKENS = /u?(['"])((?:\\.|(?!\1)[^\\])*)(?:\1|\\?$)|\b(\d+)L|,(?=\s*[)\]}])|True|False|[()]/gs;
const IN_JSON: Record<string, string> = { ',': '', True: 'true', False: 'false', '(': '[', ')': ']' };
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

const unescaped = (literal: string): string =>
  literal.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U000[\da-f]{5}|.)/gs, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );

/** Reads a Python literal by rewriting it as JSON. Python 2 wrote an L after a long integer. */
function parseLiteral(python: string): Record<string, unknown> {
  const json = python.replace(TOKENS, (token, quote?: string, string?: string, digits?: string) =>
    quote ? JSON.stringify(unescaped(string!)) : (digits ?? IN_JSON[token]!),
  );
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    throw 'The header is not a Python dictionary';
  }
}

function parseNpy(): void {
  if (!hasSignature(NPY)) return unreadable(getFileSize(), 'A NumPy file starts with 0x93 and "NUMPY"');
  opaque('Signature', 6);
  const version = uint('Major version', 1);
  if (version < 1 || version > 3) warn('The versions are 1, 2 and 3');
  uint('Minor version', 1);
  const length = uint('Header length', version === 1 ? 2 : 4);
  if (length > LONGEST_HEADER) throw `Only headers of up to ${byteCount(LONGEST_HEADER)} are read`;
  const encoding = version < 3 ? 'latin1' : 'utf-8';
  const header = charactersAt(position(), length, encoding);
  longText('Header', length, encoding);

  const { descr, shape, fortran_order: fortran } = parseLiteral(header);
  if (!isShape(shape)) throw 'The header has no shape';
  const type = dataType(descr);
  const offset = position();
  const value = list(type.name, shapeText(shape), fortran === true && 'Fortran order');
  if (type.pickled) {
    read();
    addEmbeddedFile('array.pickle', 'stored', value);
    return;
  }
  const size = type.size && valueCount(shape) && type.size * valueCount(shape);
  const count = size && fitting(offset, valueCount(shape), type.size);
  const parse = (): void => {
    const { tensorType } = type;
    if (tensorType) inByteOrder(type.order, () => showChart(offset, count, tensorType));
    showArray(type, offset, count, shape, fortran === true);
  };
  showPart({ name: 'Array', offset, size, value, description: byteCount(size), ...(count > 0 && { parse }) });

  // Saving to an open file again puts the next array here.
  select(offset + size, Infinity);
  if (hasSignature(NPY, getOffset())) return addEmbeddedFile('next.npy');
  setOffset(getOffset());
  opaque('Trailing data', getRemainingSize());
}

recognise(NPY);

registerParser(() => {
  if (!guarded(parseNpy)) opaque('Unread', getRemainingSize());
});
