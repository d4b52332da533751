import { fromHex } from './bytes.js';

/** A small made-up file: a magic, a count, and a closed section with a nested one. */
export const SAMPLE = fromHex('44454d4f 0200 0a00 0b00 0c000000 ff');

export const SAMPLE_SCRIPT = `registerParser(() => {
  read(4);
  addRow('Magic', getStringValue(), 'The signature');
  read(2);
  addRow('Count', getDecimalValue());
  read(8);
  addRow('Body');
  addDetails(() => {
    read(2);
    addRow('First', getDecimalValue());
    read(6);
    addRow('Inner');
    addDetails(() => {
      read(2);
      addRow('Second', getHex0xValue());
      read(4);
      addRow('Third', getSignedNumberValue());
    });
  });
  read(1);
  addRow('End', getHexValue());
});`;

export const withScript = (script = SAMPLE_SCRIPT, source = SAMPLE) => ({
  source,
  parsers: [{ name: 'test.js', script }],
});

export const demoFile = (name) => new URL(`../../demo/samples/${name}`, import.meta.url).href;
