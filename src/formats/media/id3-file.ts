// An ID3 tag on its own, or in front of audio that no other format reads.
import { position } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { payload, unreadable } from './blocks.js';
import { otherAudio } from './id3-names.js';
import { endOfLeadingTags, readLeadingTags } from './id3.js';
import { findTrailingTags } from './trailing-tags.js';

registerFileType((_extension, _path, file) => endOfLeadingTags(file) > 0);

registerParser(() => {
  setEndianness('big');
  readLeadingTags();
  if (position() === 0)
    return unreadable(getFileSize(), 'An ID3 tag starts with “ID3”, a version and a size');
  const { audioEnd, readTrailingTags } = findTrailingTags();
  const kind = otherAudio(charactersAt(position(), 4));
  payload(audioEnd, 'Data', kind ? `${kind}, not decoded` : 'Not decoded');
  readTrailingTags();
});
