// Motorola S-records: each line is `S`, a type, a count, an address of 16 to 32 bits, data and a checksum.
import { counted, withoutPadding } from '../common/fields.js';
import { registerHexFile } from '../common/hex-file.js';
import { addressText, bigEndian, type Loader, type Meaning } from '../common/hex-lines.js';
import { SREC } from '../signatures.js';

const TYPES: Record<string, [name: string, addressSize: number]> = {
  0: ['Header', 2],
  1: ['Data', 2],
  2: ['Data', 3],
  3: ['Data', 4],
  5: ['Record count', 2],
  6: ['Record count', 3],
  7: ['End', 4],
  8: ['End', 3],
  9: ['End', 2],
};

function decode(bytes: number[], loader: Loader, startCode: string): Meaning {
  const type = startCode[1]!;
  const [name = `Type ${type}`, size = Infinity] = TYPES[type] ?? [];
  if (bytes.length <= size) {
    const problem = TYPES[type]
      ? `Its count must be at least ${size + 1}`
      : 'There is no record of this type';
    return { name, fields: bytes.length > 1 ? [['Data', bytes.length - 1]] : [], problem };
  }
  const [address, data] = [bigEndian(bytes.slice(1, 1 + size)), bytes.slice(1 + size)];
  const fields: Meaning['fields'] = [
    [name === 'Record count' ? name : 'Address', size],
    ['Data', data.length],
  ];
  if (name === 'Data') {
    loader.dataRecords++;
    return { name, fields, data: { address, bytes: data } };
  }
  if (name === 'Header') {
    loader.dataRecords = 0;
    return { name, fields, role: 'header', value: withoutPadding(getText('utf-8', data)).trim() };
  }
  // A file that has no start address says 0.
  if (name === 'End') return { name, fields, role: 'end', entry: address ? addressText(address) : undefined };
  const isRight = address === loader.dataRecords % 256 ** size;
  const problem = isRight ? undefined : `It follows ${counted(loader.dataRecords, 'data record')}`;
  return { name, fields, role: 'count', value: String(address), problem };
}

registerHexFile(SREC, { record: /^(S\d)([\da-f]*)/i, uncounted: 1, total: 0xff, decode });
