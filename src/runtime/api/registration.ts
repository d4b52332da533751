import type { FileInfo } from '../protocol.js';
import { toCallback, type Api, type Callback } from './arguments.js';
import type { Cursor } from './cursor.js';

/** A script runs twice: once to say whether a file is its own, and once to parse it. */
export class Registration {
  /** Present during the first of the two. */
  #checks?: Callback[];

  constructor(
    readonly file: FileInfo,
    readonly cursor: Cursor,
  ) {}

  api(): Api {
    return {
      registerFileType: (accepts) => void this.#checks?.push(toCallback('registerFileType', accepts)),
      registerParser: (parse) => {
        const callback = toCallback('registerParser', parse);
        if (!this.#checks) callback(this.file.path);
      },
    };
  }

  detect(runScript: () => void): boolean {
    const checks: Callback[] = (this.#checks = []);
    runScript();
    const { path, size } = this.file;
    const fileData = {
      getFileSize: () => size,
      getBytesAt: (offset: unknown, length: unknown = 1) => this.cursor.peek(offset, length),
    };
    const extension = /[^/]\.([^./]*)$/.exec(path)?.[1] ?? '';
    return checks.length === 0 || checks.some((accepts) => accepts(extension, path, fileData));
  }
}
