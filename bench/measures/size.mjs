import { firstScreenSize, SIZE_LIMITS } from '../../tools/first-screen-size.mjs';

export async function* size() {
  for (const [tag, limit] of Object.entries(SIZE_LIMITS)) {
    yield {
      work: `Gzipped JavaScript until \`<${tag}>\` shows bytes`,
      value: (await firstScreenSize(tag)).size / 1000,
      unit: 'KB',
      most: limit / 1000,
    };
  }
}
