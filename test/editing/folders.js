import { until } from '../support/async.js';

/** Kept, since garbage collection would close a writable that was left open, and so hide it. */
const writables = [];
const { createWritable } = FileSystemFileHandle.prototype;
FileSystemFileHandle.prototype.createWritable = function (options) {
  writables.push(createWritable.call(this, options));
  return writables.at(-1);
};

/** Fails if a writable was left open. It waits because Chromium unlocks a file a moment after `abort()` resolves. */
export function removeFolder(root, name) {
  const noWritableIsOpen = () =>
    root.removeEntry(name, { recursive: true }).then(
      () => true,
      () => false,
    );
  return until(() => noWritableIsOpen());
}
