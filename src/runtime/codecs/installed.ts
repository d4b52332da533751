import type { Codec } from '../../sources/compression.js';
import type { Unpack } from './unpack.js';

/** The default export of a codec's entry file. */
export type StartCodecs = () => Promise<Installed>;
type Installed = Partial<Record<Codec, Unpack>>;

/** Taken before SES replaces it with one that is slow to look up globals. No script can reach it. */
const PlainFunction = Function;

/** What this parse has so far. */
export let installed: Installed = {};

/** Their memory holds bytes of the last file, and never shrinks. */
export function uninstallCodecs(): void {
  installed = {};
}

export async function installCodec(text: string): Promise<void> {
  const evaluate = PlainFunction(`${text};return codec.default`) as () => StartCodecs;
  const start = evaluate();
  Object.assign(installed, await start());
}
