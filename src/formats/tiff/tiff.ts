// TIFF and BigTIFF: a header, then a chain of directories whose entries describe each image and point to its data.
// DNG, GeoTIFF and many raw camera formats are TIFF files too.
import { wholeFile } from '../common/pictures.js';
import { recognise } from '../common/recognise.js';
import { TIFF } from '../signatures.js';
import { tiffStructure } from './layout.js';

recognise(TIFF);

registerParser(() => wholeFile(() => tiffStructure(getFileSize(), 'tiff')));
