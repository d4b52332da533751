/** The finished parser of docs/writing-parsers.md. */
export const WEATHER_LOG = `const WINDS = 'N NE E SE S SW W NW'.split(' ');

registerFileType((fileExt, filePath, fileData) => {
  const magic = fileData.getBytesAt(0, 4);
  return String.fromCharCode(...magic) === 'WXLG';
});

function readStation() {
  read(1);
  const length = getNumberValue();
  addRow('Length', length);
  read(length);
  addRow('Name', getText());
  return { value: getText() };
}

function readReading() {
  read(2);
  const celsius = getSignedNumberValue() / 10;
  addRow('Temperature', celsius, '°C');
  read(1);
  addRow('Humidity', getNumberValue(), '%');
  readBits(5);
  addRow('Wind', getNumberValue(), 'm/s');
  readBits(3);
  addRow('From', getEnumValue(WINDS));
  return { value: celsius + ' °C' };
}

registerParser(() => {
  setEndianness('big');
  read(4);
  addRow('Magic', getStringValue());
  read(2);
  addRow('Version', getDecimalValue());
  readRowWithDetails('Station', readStation);
  read(2);
  const count = getNumberValue();
  addRow('Count', count);
  addRecords('Readings', count, 4, readReading, true);

  const end = getFileSize() - 4;
  setOffset(0);
  read(end);
  const crc = getCrc32();
  read(4);
  addRow('CRC-32', getHex0xValue());
  if (getNumberValue() !== crc) warn('Wrong CRC');
});
`;

export const WEATHER_DESCRIPTION = `# The weather log again, as a Kaitai Struct description.
meta:
  id: weather_log
  file-extension: wxl
  endian: be
  bit-endian: be
seq:
  - id: magic
    contents: WXLG
  - id: version
    type: u2
  - id: len_station
    type: u1
  - id: station
    type: str
    size: len_station
    encoding: UTF-8
  - id: num_readings
    type: u2
  - id: readings
    type: reading
    repeat: expr
    repeat-expr: num_readings
  - id: crc32
    type: u4
types:
  reading:
    seq:
      - id: temperature
        type: s2
        doc: Tenths of a degree
      - id: humidity
        type: u1
        valid: { max: 100 }
        doc: Per cent
      - id: wind_speed
        type: b5
        doc: m/s
      - id: wind_from
        type: b3
        enum: direction
    instances:
      celsius:
        value: temperature / 10.0
enums:
  direction:
    0: north
    1: north_east
    2: east
    3: south_east
    4: south
    5: south_west
    6: west
    7: north_west
`;
