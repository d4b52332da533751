import { Component } from '@angular/core';
import type { ByteRange } from 'binary-inspector';
import { Inspector } from './inspector';

@Component({
  selector: 'app-root',
  imports: [Inspector],
  template: `
    <p>
      <input #picker type="file" aria-label="File" (change)="file = picker.files?.[0]" />
      <button (click)="shown = !shown">{{ shown ? 'Hide' : 'Show' }}</button>
      <output>{{ range ? range.length + ' bytes at ' + range.offset : 'Nothing is selected' }}</output>
    </p>
    @if (shown) {
      <binary-inspector [source]="file" [bytesPerRow]="8" (selection-change)="range = $event.selection" />
    }
  `,
})
export class App {
  file?: File;
  shown = true;
  range: ByteRange | null = null;
}
