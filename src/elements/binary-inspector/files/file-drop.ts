import { rememberHandle } from '../../../editing/dropped-files.js';

export interface DropHooks {
  onFiles(files: File[]): void;
  onFolder(name: string): void;
  onChange(): void;
}

/** Takes files that are dragged onto an element. */
export class FileDrop {
  /** True while a file is over it. */
  active = false;

  constructor(target: HTMLElement, { onFiles, onFolder, onChange }: DropHooks) {
    const setActive = (active: boolean): void => {
      if (active !== this.active) onChange();
      this.active = active;
    };
    const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
    target.addEventListener('dragover', (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setActive(true);
    });
    // Seen from outside the shadow root, a move between its children is no event at all.
    target.addEventListener('dragleave', () => setActive(false));
    // In the capture phase, since an extension may take the drop.
    target.addEventListener('drop', () => setActive(false), { capture: true });
    target.addEventListener('drop', (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      const { files, items } = event.dataTransfer!;
      if (items[0]?.webkitGetAsEntry()?.isDirectory) onFolder(files[0]?.name ?? '');
      else if (files[0]) onFiles([...files].map((file, i) => rememberHandle(file, items[i])));
    });
  }
}
