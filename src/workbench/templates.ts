import type { Draft } from './drafts.js';

const BLANK = `// Return true for the files that this script is for.
registerFileType((fileExt, filePath, fileData) => {
  return true;
});

registerParser(() => {
  read(4);
  addRow('Magic', getHex0xValue());

  read();
  addRow('Rest');
  addDetails(() => {
    read();
    addMemDump();
  }, true);
});
`;

const RAW_IMAGE = `// Shows any file as grey pixels.
// Change the width until a picture appears.
registerParser(() => {
  const width = Math.max(1, getParameter('Width', 320));
  setOffset(getParameter('Offset', 0));

  read(Math.min(getRemainingSize(), width * 512));
  const greys = getBytes();
  const height = Math.ceil(greys.length / width) || 1;
  addRow('Pixels', width + ' × ' + height);

  const context = addCanvas(width, height);
  const image = context.createImageData(width, height);
  greys.forEach((grey, i) => {
    image.data.set([grey, grey, grey, 255], i * 4);
  });
  context.putImageData(image, 0, 0);
});
`;

const DESCRIPTION = `meta:
  id: my_format
  endian: le
seq:
  - id: magic
    type: u4
  - id: rest
    size-eos: true
`;

export const uneditedDraft = (name: string, script: string): Draft => ({
  name,
  script,
  sample: '',
  edited: false,
});

/** By label. */
export const TEMPLATES = new Map([
  ['Blank script', uneditedDraft('parser.js', BLANK)],
  ['Blank Kaitai description', uneditedDraft('my_format.ksy', DESCRIPTION)],
  ['Raw image', uneditedDraft('raw-image.js', RAW_IMAGE)],
]);
