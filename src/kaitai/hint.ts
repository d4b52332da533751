import { nearestName } from '../text/nearest-name.js';

const MOST_LISTED = 12;
const LONGEST_COMPARED = 100;

/** A sentence for the author of a description who used a name that is not among those known. */
export function hintFor(name: string, known: readonly string[]): string {
  const most = Math.min(3, Math.ceil(name.length / 3));
  const nearest = name.length <= LONGEST_COMPARED && nearestName(name, known, most);
  if (nearest) return ` Did you mean \`${nearest}\`?`;
  if (known.length === 0) return '';
  const listed = known.slice(0, MOST_LISTED).map((candidate) => `\`${candidate}\``);
  return ` There ${known.length === 1 ? 'is' : 'are'} ${listed.join(', ')}${known.length > MOST_LISTED ? ' and more' : ''}.`;
}
