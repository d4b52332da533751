// An ID3 tag on its own, or in front of audio that no other format reads.
import { payload, unreadable } from '../common/blocks.js';
import { position } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { ID3 } from '../signatures.js';
import { otherAudio } from './names.js';
import { endOfLeadingTags, readLeadingTags } from './tag.js';
import { findTrailingTags } from './trailing-tags.js';

recognise(ID3, (file) => endOfLeadingTags(file) > 0);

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
