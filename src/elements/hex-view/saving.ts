import { html } from 'lit';
import { handleOf } from '../../editing/disk-files.js';
import { saveSource } from '../../editing/save.js';
import { BlobSource } from '../../sources/blob-source.js';
import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import { toError } from '../../sources/source-error.js';
import { hexOf } from '../../text/numbers.js';
import { showDialog } from '../shared/dialog.js';
import { SaveEvent } from '../shared/events.js';
import { editsOf } from './editor.js';
import type { View } from './view.js';

/** Where each source was last saved to, so that Save need not ask again. After a failure it does. */
const handles = new WeakMap<ByteSource, FileSystemFileHandle | undefined>();
const running = new WeakMap<View, AbortController>();

export async function save(
  view: View,
  { range, askWhere }: { range?: ByteRange; askWhere: boolean },
): Promise<void> {
  const { host, notices } = view;
  if (running.has(view)) return;
  // Saving over the file that is being read makes it unreadable, and only an EditableSource can move to the new one.
  const source = editsOf(view);
  const droppedFile = source.original instanceof BlobSource ? source.original.blob : undefined;
  const whole = source.name || 'data.bin';
  const name = range
    ? `${whole.replace(/\.[^.]*$/, '')}-${hexOf(range.offset)}-${hexOf(range.offset + range.length - 1)}.bin`
    : whole;
  const controller = new AbortController();
  const action = { label: 'Cancel', run: () => controller.abort() };
  running.set(view, controller);
  try {
    const saved = await saveSource(source, {
      range,
      name,
      handle: askWhere ? undefined : handles.has(source) ? handles.get(source) : await handleOf(droppedFile),
      signal: controller.signal,
      confirmOverwrite: (name) =>
        showDialog(host, {
          title: 'Overwrite the newer file?',
          body: html`<p>
            ${name} has changed on disk. Saving replaces what was written there. Save as keeps both.
          </p>`,
          confirm: 'Overwrite',
        }),
      onProgress: ({ loaded, total }) =>
        notices.show('save', { message: `Saving ${name}…`, progress: loaded / (total || 1), action }),
    });
    notices.clear('save');
    if (!saved) return;
    if (saved.handle && !range) handles.set(source, saved.handle);
    host.dispatchEvent(new SaveEvent(saved.name, range ?? null));
  } catch (error) {
    handles.set(source, undefined);
    const { name: kind, message } = toError(error);
    notices.show('save', { message, error: kind !== 'AbortError' });
  } finally {
    running.delete(view);
    view.grid.redraw();
  }
}
