// TIFF and BigTIFF: a header, then a chain of directories whose entries describe each image and point to its data.
// DNG, GeoTIFF and many raw camera formats are TIFF files too.
import { wholeFile } from './content.js';
import { tiffStructure } from './ifd-layout.js';

const SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

registerFileType((_extension, _path, file) =>
  SIGNATURES.includes(String.fromCharCode(...file.getBytesAt(0, 4))),
);

registerParser(() => wholeFile(() => tiffStructure(getFileSize(), 'tiff')));
