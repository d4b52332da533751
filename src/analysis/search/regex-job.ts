import { textOf } from './regex-text.js';

export interface RegexRequest {
  source: string;
  flags: string;
  bytes: Uint8Array;
  /** Matches start at or after `from` and before `to`, and end by `end`. Other bytes are only looked at. */
  from: number;
  to: number;
  end: number;
}

/** The start and the end of each match in turn. */
export type RegexAnswer = { bounds: Uint32Array } | { failure: string };

export function findAll({ source, flags, bytes, from, to, end }: RegexRequest): Uint32Array {
  const text = textOf(bytes);
  const bounds: number[] = [];
  let regex = new RegExp(source, flags);
  for (let index = from; index < to;) {
    regex.lastIndex = index;
    const start = regex.exec(text)?.index ?? to;
    if (start >= to) break;
    if (regex.lastIndex > end) {
      // This costs more for each match, so it is used only from the first that runs past the range.
      regex = new RegExp(`(?:${source})(?=[^]{${text.length - end}})`, flags);
      index = start;
    } else if (regex.lastIndex === start) index = start + 1;
    else bounds.push(start, (index = regex.lastIndex));
  }
  return Uint32Array.from(bounds);
}

export function startRegexJob(): void {
  onmessage = ({ data }: MessageEvent<RegexRequest>) => {
    try {
      const bounds = findAll(data);
      postMessage({ bounds } satisfies RegexAnswer, { transfer: [bounds.buffer] });
    } catch (error) {
      postMessage({ failure: (error as Error).message } satisfies RegexAnswer);
    }
  };
}
