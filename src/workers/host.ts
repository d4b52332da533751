/** A file that is open in the process, which a thread can read by itself. */
export interface OpenFile {
  descriptor: number;
  /** Differs once the file has changed, or the descriptor stands for another. */
  stamp: string;
}

/** What stands in for the browser. It is empty there, and `binary-inspector/node` fills it. */
export const host: {
  createWorker?: (code: string) => Worker;
  /** What `createWorker` would give a worker now. */
  heapLimit?: () => number;
  openFileOf?: (source: object) => OpenFile | undefined;
} = {};
