import type { ByteSource } from '../src/index.js';

const RECORD_SIZE = 32;
const SIZE = 4 * 2 ** 40;
const STATIONS = ['north', 'harbour', 'ridge', 'valley'];
const encoder = new TextEncoder();

function writeRecord(record: Uint8Array, index: number): void {
  const view = new DataView(record.buffer, record.byteOffset);
  if (index === 0) {
    record.set(encoder.encode('TELEMETRY-LOG'));
    view.setBigUint64(16, BigInt(SIZE / RECORD_SIZE - 1), true);
    return;
  }
  view.setBigUint64(0, BigInt(index), true);
  record.set(encoder.encode(STATIONS[index % STATIONS.length]), 8);
  view.setFloat64(16, Math.round(150 + 80 * Math.sin(index / 40)) / 10, true);
  view.setUint32(24, 101_325 + Math.round(900 * Math.cos(index / 17)), true);
  view.setUint32(28, index % 8, true);
}

/** Four tebibytes that exist only where they are read. Any object with `size` and `read` is a source. */
export const generatedSource: ByteSource = {
  name: 'telemetry.log',
  size: SIZE,
  read(offset, length) {
    const first = Math.floor(offset / RECORD_SIZE);
    const end = Math.min(SIZE, offset + length);
    const records = new Uint8Array(Math.max(0, Math.ceil(end / RECORD_SIZE) - first) * RECORD_SIZE);
    for (let at = 0; at < records.length; at += RECORD_SIZE)
      writeRecord(records.subarray(at), first + at / RECORD_SIZE);
    return Promise.resolve(records.subarray(offset % RECORD_SIZE, end - first * RECORD_SIZE));
  },
};

export const generatedSourceParser = {
  name: 'telemetry.js',
  script: `registerFileType((ext, path, file) => String.fromCharCode(...file.getBytesAt(0, 13)) === 'TELEMETRY-LOG');

registerParser(() => {
  read(16);
  addRow('Magic', getStringValue());
  read(8);
  const count = getNumberValue();
  addRow('Count', getDecimalValue());
  skip(8);
  addRecords('Readings', count, 32, () => {
    read(8);
    addRow('Serial', getDecimalValue());
    read(8);
    const station = getStringValue().replaceAll('\\0', '');
    addRow('Station', station);
    read(8);
    const temperature = getFloatNumberValue();
    addRow('Temperature', temperature, '°C');
    read(4);
    addRow('Pressure', getDecimalValue(), 'Pa');
    read(4);
    addRow('Flags', getFlagsValue({ CALIBRATED: 1, LOW_BATTERY: 2, HEATED: 4 }));
    return { value: station + ', ' + temperature + ' °C' };
  }, true);
});
`,
};
