/** Where a parse stops. Real files stay well below the defaults. */
export interface Limits {
  /** Milliseconds that one pass of a script may compute. Waiting for bytes does not count. */
  time: number;
  /** Rows in one parse. */
  rows: number;
  /** Lines in the log. */
  logLines: number;
  /** Sections inside one another. */
  sectionDepth: number;
  /** Calls of a script's own functions inside one another. */
  callDepth: number;
  /** Characters in one name, value or text box. */
  textLength: number;
  /** Bytes of text, samples and pixels in one parse. */
  outputBytes: number;
  /** Pixels in one canvas or ImageData. */
  canvasPixels: number;
  /** Bytes in a selection that a getter is asked for at once. */
  selectionBytes: number;
  /** Bytes that one compressed range may expand to. */
  decompressedBytes: number;
  /** Bytes that a script may read from a source other than a Blob. They are kept while the parse lives. */
  fetchedBytes: number;
}

export interface Configuration {
  /** A copy of `dist/worker.js` on the page's origin, for pages whose CSP forbids `blob:` or `unsafe-eval`. */
  workerUrl?: string | URL;
  limits?: Partial<Limits>;
}

const MIB = 1024 * 1024;

export const settings: { workerUrl?: string; limits: Limits } = {
  limits: {
    time: 10_000,
    rows: 4_000_000,
    logLines: 10_000,
    sectionDepth: 200,
    callDepth: 2000,
    textLength: 16 * MIB,
    outputBytes: 512 * MIB,
    canvasPixels: 4096 * 4096,
    selectionBytes: 256 * MIB,
    decompressedBytes: 256 * MIB,
    fetchedBytes: 1024 * MIB,
  },
};

/** The page's limits with some replaced. */
export function limitsWith(changes: Partial<Limits> = {}): Limits {
  const limits = { ...settings.limits };
  for (const [name, value] of Object.entries(changes) as [string, unknown][]) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(
        `There is no limit called ${name}. The limits are ${Object.keys(limits).join(', ')}.`,
      );
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value > 0)) {
      throw new RangeError(`The limit ${name} must be a number above 0; got ${JSON.stringify(value)}.`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** Sets options for the whole page. Those that are left out keep their value. */
export function configure(configuration: Configuration): void {
  settings.limits = limitsWith(configuration.limits);
  if ('workerUrl' in configuration) settings.workerUrl = configuration.workerUrl?.toString();
}
