import type { FileInfo } from '../protocol.js';
import { toCallback, toInteger, type Api, type Callback } from './arguments.js';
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
    const { pages, guard } = this.cursor;
    const fileData = {
      getFileSize: () => size,
      getBytesAt(givenOffset: unknown, givenLength: unknown = 1) {
        const offset = toInteger('getBytesAt', givenOffset);
        const length =
          offset < 0 ? 0 : Math.max(0, Math.min(toInteger('getBytesAt', givenLength), size - offset));
        // Each byte takes eight in the array.
        guard.within('selectionBytes', length * 8);
        return Array.from(pages.view(offset, length, guard));
      },
    };
    const extension = /[^/]\.([^./]*)$/.exec(path)?.[1] ?? '';
    return checks.length === 0 || checks.some((accepts) => accepts(extension, path, fileData));
  }
}
