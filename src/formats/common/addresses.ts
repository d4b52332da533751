import { hexBytes } from './fields.js';

/** The longest run of zero groups becomes `::` (RFC 5952). */
function ipv6Text(bytes: number[]): string {
  const groups = Array.from({ length: 8 }, (_, i) => (bytes[2 * i]! * 256 + bytes[2 * i + 1]!).toString(16));
  let [best, bestLength, run] = [0, 0, 0];
  groups.forEach((group, i) => {
    run = group === '0' ? run + 1 : 0;
    if (run > bestLength) [best, bestLength] = [i + 1 - run, run];
  });
  if (bestLength < 2) return groups.join(':');
  return `${groups.slice(0, best).join(':')}::${groups.slice(best + bestLength).join(':')}`;
}

/** An IPv4, IPv6 or hardware address, told apart by its size. */
export function addressText(bytes: number[]): string {
  if (bytes.length === 4) return bytes.join('.');
  return bytes.length === 16 ? ipv6Text(bytes) : hexBytes(bytes, ':').toLowerCase();
}
