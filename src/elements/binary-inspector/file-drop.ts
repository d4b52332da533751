import type { ReactiveElement } from 'lit';
import { rememberHandle } from '../../editing/disk-files.js';

/** Takes a file that is dragged onto an element. */
export class FileDrop {
  /** True while a file is over it. */
  active = false;

  constructor(host: ReactiveElement, onFile: (file: File) => void, onProblem: (message: string) => void) {
    const setActive = (active: boolean): void => {
      if (active !== this.active) host.requestUpdate();
      this.active = active;
    };
    const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
    host.addEventListener('dragover', (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setActive(true);
    });
    // Seen from outside the shadow root, a move between its children is no event at all.
    host.addEventListener('dragleave', () => setActive(false));
    host.addEventListener('drop', (event) => {
      setActive(false);
      if (!hasFiles(event)) return;
      event.preventDefault();
      const { files, items } = event.dataTransfer!;
      if (items[0]?.webkitGetAsEntry()?.isDirectory) onProblem(`${files[0]?.name} is a folder. Drop a file.`);
      else if (files[0]) onFile(rememberHandle(files[0], items[0]));
    });
  }
}
