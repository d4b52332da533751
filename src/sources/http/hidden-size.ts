import type { Answer } from './answer.js';
import { readPart } from './bodies.js';
import type { HttpClient } from './client.js';
import { Fault, only } from './fault.js';

/** Neither the `size` option nor HEAD is trusted: HEAD often gives the length of a compressed file. */
export async function findHiddenSize(client: HttpClient): Promise<number | undefined> {
  const { size, signal } = client.options;
  if (await endsAt(client, size, signal)) return size;
  // With a range, browsers ask for no compression.
  const length = await client
    .request({ method: 'HEAD', range: '0-' }, signal, (answer) => (answer.status < 300 ? answer.length : 0))
    .catch(only(Fault));
  return (await endsAt(client, length, signal)) ? length : undefined;
}

/** Of the two bytes around the end of a file, only one exists. */
export async function endsAt(client: HttpClient, size = 0, signal?: AbortSignal): Promise<boolean> {
  if (!size || !Number.isSafeInteger(size)) return false;
  const isOneByte = async (answer: Answer) => {
    if (answer.status === 416) return false;
    answer.checkStatus();
    return answer.partial && (await readPart(answer, size - 1, 2)).length === 1;
  };
  return client.request({ range: `${size - 1}-${size}` }, signal, isOneByte);
}
