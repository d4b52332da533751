import { expect } from 'chai';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { descendants } from '../../src/runtime/open-sections.ts';
import { number, runSession, value } from './harness.js';

/** The pixels of the canvas that comes last in the table. */
async function lastCanvas(bytes) {
  const { store, pixels } = await runSession(bytes, { records: false });
  return pixels.get([...descendants(store, ROOT)].findLast((id) => pixels.has(id)));
}

/** The preview has the pixels that the browser's own decoder finds. */
export async function expectPreviewAsDecoded(bytes) {
  const bitmap = await createImageBitmap(new Blob([bytes]), { colorSpaceConversion: 'none' });
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const decoded = context.getImageData(0, 0, bitmap.width, bitmap.height).data;
  const { width, height, data } = await lastCanvas(bytes);
  expect([width, height]).to.eql([bitmap.width, bitmap.height]);
  // A canvas multiplies colours by alpha, and decoders round 5 and 16 bits to 8 in different ways.
  const seen = (pixels, i) => (i % 4 === 3 ? pixels[i] : (pixels[i] * pixels[i | 3]) / 255);
  expect(data.findIndex((_, i) => Math.abs(seen(data, i) - seen(decoded, i)) > 1.5)).to.equal(-1);
}

/** The Exif tags that the make scripts write, against what exiftool read back. */
export function expectCameraTags(result, tags) {
  expect(value(result, 'IFD0', 'Make')).to.equal(tags.Make);
  expect(value(result, 'IFD0', 'Model')).to.equal(tags.Model);
  expect(value(result, 'IFD0', 'Orientation')).to.equal(`Upright (${tags.Orientation})`);
  const exif = (name) => value(result, 'Exif IFD', name);
  expect(exif('ExposureTime')).to.equal(`1/${1 / tags.ExposureTime} s`);
  expect(exif('FNumber')).to.equal(`f/${tags.FNumber}`);
  expect(exif('PhotographicSensitivity')).to.equal(String(tags.ISO));
  expect(exif('FocalLength')).to.equal(`${tags.FocalLength} mm`);
  expect(exif('ExposureBiasValue')).to.equal(`${tags.ExposureCompensation} EV`);
  expect(exif('Flash')).to.equal(`Not fired, suppressed (${tags.Flash})`);
  expect(exif('ExifVersion')).to.equal(tags.ExifVersion);
  expect(exif('UserComment')).to.equal(tags.UserComment);
  expect(exif('DateTimeOriginal')).to.equal(tags.DateTimeOriginal.replace(/:(..):/, '-$1-'));
  expect(number(result, 'GPS IFD', 'GPSLatitude')).to.equal(tags.GPSLatitude);
  expect(number(result, 'GPS IFD', 'GPSLongitude')).to.equal(tags.GPSLongitude);
}
