// Intel HEX: each line is `:`, a count, an address of 16 bits, a type, data and a checksum.
import { registerHexFile } from '../common/hex-file.js';
import { addressText, bigEndian, type Loader, type Meaning } from '../common/hex-lines.js';
import { INTEL_HEX } from '../signatures.js';

const TYPES: [name: string, size?: number][] = [
  ['Data'],
  ['End of file', 0],
  ['Extended segment address', 2],
  ['Start segment address', 4],
  ['Extended linear address', 2],
  ['Start linear address', 4],
];

function decode(bytes: number[], loader: Loader): Meaning {
  const [type, data] = [bytes[3]!, bytes.slice(4)];
  const [name = `Type ${type}`, size = data.length] = TYPES[type] ?? [];
  const fields: Meaning['fields'] = [
    ['Address', 2],
    ['Type', 1],
    ['Data', data.length],
  ];
  if (type === 0)
    return { name, fields, data: { address: loader.base + bytes[1]! * 256 + bytes[2]!, bytes: data } };
  if (!TYPES[type]) return { name, fields, problem: 'There is no record of this type' };
  if (data.length !== size) return { name, fields, problem: `Its count must be ${size}` };
  if (type === 1) return { name, fields, role: 'end' };
  const number = bigEndian(data);
  if (type === 3) return { name, fields, entry: convertToHexString(number, 8).replace(/..../, '$&:') };
  if (type === 5) return { name, fields, entry: addressText(number) };
  loader.base = number * (type === 2 ? 0x10 : 0x10000);
  return { name, fields, value: addressText(loader.base) };
}

registerHexFile(INTEL_HEX, { record: /^(:)([\da-f]*)/i, uncounted: 5, total: 0, decode });
