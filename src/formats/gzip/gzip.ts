// gzip (RFC 1952): one or more members, each a header, a deflate stream, and the CRC and size of what it holds.
import { guarded, section, verify, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, hex, opaque, position, selectBetween, uint } from '../common/fields.js';
import { baseName, inflateWithin, UNPACKED_AT_ONCE } from '../common/members.js';
import { trailingData } from '../common/packed-file.js';
import { charactersAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { walk } from '../common/walk.js';
import { GZIP } from '../signatures.js';
import { gzipHeader, SIGNATURE } from './header.js';

const TRAILER_SIZE = 8;
/** Many tiny members take time too. */
const LEAST_COST = 4096;
/** The extra field of BGZF, which goes on with the size of its member. */
const BGZF_FIELD = '\x06\0BC\x02\0';

/** Without `unpacked`, the values are shown as they are. */
function trailer(unpacked?: Uint8Array): void {
  if (getRemainingSize() < TRAILER_SIZE) throw 'The file ends before the checksum and the size';
  readRowWithDetails('Trailer', () => {
    const computed = unpacked && getCrc32(unpacked);
    const crc = hex('CRC-32', 4);
    if (computed !== undefined) verify(crc, computed);
    const size = uint('Size', 4, 'Unpacked, modulo 4 GiB');
    if (unpacked && size !== unpacked.length) warn(`The data has ${counted(unpacked.length, 'byte')}`);
    const verdict = crc === computed ? 'correct' : 'wrong';
    return { value: `${byteCount(size)}, CRC ${unpacked ? verdict : 'not checked'}` };
  });
}

/** Shows the stream at the cursor and its trailer. Gives its unpacked size, or undefined if that is over `most`. */
function checkedData(name: string, most?: typeof UNPACKED_AT_ONCE): number | undefined {
  const start = position();
  const unpacked = inflateWithin(start, getFileSize(), most);
  setOffset(start);
  if (!unpacked) return undefined;
  const { bytes, compressedSize, error } = unpacked;
  read(error ? getRemainingSize() : compressedSize);
  addEmbeddedFile(name, 'deflate');
  if (error) warn(`${error}. It gives ${byteCount(bytes.length)} up to there`);
  else trailer(bytes);
  return bytes.length;
}

/** Shows the rest of the file as one stream, which is what it nearly always is. */
function uncheckedData(name: string): void {
  // This row takes no bytes, or a click on any of them would read the whole stream.
  addRow('Checksum', 'Open to check');
  section(() => {
    if (checkedData(name) === undefined) addRow('Not checked', 'Over 64 MiB');
    else afterFirstMember(name);
  });
  read(getRemainingSize() - TRAILER_SIZE);
  addEmbeddedFile(name, 'deflate');
  trailer();
}

/** Gives the name of what the member holds, and its size if it was unpacked. */
function member(usualName: string, isFirst = false): { name: string; size?: number } {
  const name = baseName(gzipHeader(isFirst) || usualName);
  const size = checkedData(name, UNPACKED_AT_ONCE);
  if (size === undefined) uncheckedData(name);
  return { name, size };
}

/** Shows what is at the cursor, and gives about how many bytes that took to read and unpack. */
function laterMember(usualName: string): number {
  const start = position();
  const head = charactersAt(start, 18);
  if (!head.startsWith(SIGNATURE)) {
    trailingData();
    if (SIGNATURE.startsWith(head)) warn('The file ends at the start of another member');
    return 0;
  }
  if (head.length === 18 && head.charCodeAt(3) === 4 && head.startsWith(BGZF_FIELD, 10)) {
    const size = 1 + head.charCodeAt(16) + 256 * head.charCodeAt(17);
    selectBetween(start, start + size);
    addRow('Member', `BGZF block, ${byteCount(size)}`);
    warnIfPastEnd(start + size);
    section(() => member(usualName));
    return Math.max(size, LEAST_COST);
  }
  let cost = LEAST_COST;
  readRowWithDetails('Member', () => {
    const { name, size } = member(usualName);
    cost = Math.max(cost, size ?? 0);
    return { value: size === undefined ? name : `${name}, ${byteCount(size)}` };
  });
  return cost;
}

function afterFirstMember(name: string): void {
  const start = position();
  if (hasSignature(GZIP, start)) {
    selectBetween(0, getFileSize());
    addEmbeddedFile(name, 'gzip', 'All members, joined');
    setOffset(start);
  }
  walk(getFileSize(), {}, () => laterMember(name), 'More members');
}

function gzip(path: string): void {
  if (!hasSignature(GZIP)) throw 'A gzip file starts with 1F 8B 08';
  const usualName = path.replace(/\.tgz$/i, '.tar').replace(/\.b?gz$/i, '');
  afterFirstMember(member(usualName, true).name);
}

recognise(GZIP);

registerParser((path) => {
  guarded(() => gzip(path));
  opaque('Unknown', getRemainingSize());
});
