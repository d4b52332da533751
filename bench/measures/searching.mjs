import { createHash, randomBytes } from 'node:crypto';
import { ABSENT, gibibyteFile } from '../gibibyte.mjs';
import { medians } from '../lab.mjs';

const REGEX = 'https?://[a-z]{5,}';
const BETWEEN_URLS = 16 * 1024;

async function* absentPattern(lab) {
  const { path } = await gibibyteFile(lab);
  const { read, find } = await lab.withPage('searching', async ({ page, call }) => {
    await page.setInputFiles('input', path);
    return medians(5, { read: () => call('read'), find: () => call('find', ABSENT) });
  });
  yield {
    work: 'Search of a 1 GiB File for an absent pattern',
    value: find,
    unit: 'ms',
    beside: 'reading it',
    baseline: read,
    most: 1.5,
  };
}

async function* regexAndHash(lab) {
  const bytes = randomBytes(2 ** 28);
  for (let offset = 1000; offset < bytes.length; offset += BETWEEN_URLS)
    bytes.write('https://example.org/', offset);
  const { path } = await lab.scratch('urls.bin', bytes);
  const digest = createHash('sha256').update(bytes).digest('hex');
  const urls = bytes.length / BETWEEN_URLS;
  const onFreshPage =
    (...values) =>
    () =>
      lab.withPage('searching', async ({ page, call }) => {
        await page.setInputFiles('input', path);
        return call(...values);
      });
  const { read, regex, anyCase, ours, subtle } = await medians(9, {
    read: onFreshPage('read'),
    regex: onFreshPage('findRegex', { regex: REGEX }, urls),
    anyCase: onFreshPage('findRegex', { regex: REGEX, ignoreCase: true }, urls),
    ours: onFreshPage('sha256', digest),
    subtle: onFreshPage('subtleSha256', digest),
  });
  const besideReading = { unit: 'ms', beside: 'reading it', baseline: read, most: 2 };
  yield { work: `The regex \`${REGEX}\` in a 256 MiB File`, value: regex, ...besideReading };
  yield { work: 'The same, ignoring case', value: anyCase, ...besideReading };
  yield {
    work: 'SHA-256 of a 256 MiB File',
    value: ours,
    unit: 'ms',
    beside: '`arrayBuffer()` and `crypto.subtle`',
    baseline: subtle,
    most: 1.3,
  };
}

export async function* searching(lab) {
  yield* absentPattern(lab);
  yield* regexAndHash(lab);
}
