import { Directive, ElementRef, inject, Input, type OnChanges, type SimpleChanges } from '@angular/core';
import 'binary-inspector';
import type { BinaryInspector } from 'binary-inspector';

/** Angular checks no property of a custom element, but it does check the inputs of a directive on it. */
@Directive({ selector: 'binary-inspector' })
export class Inspector implements OnChanges {
  @Input() source?: BinaryInspector['source'];
  @Input() bytesPerRow?: BinaryInspector['bytesPerRow'];

  private readonly element = inject<ElementRef<BinaryInspector>>(ElementRef).nativeElement;

  ngOnChanges(changes: SimpleChanges): void {
    for (const [name, change] of Object.entries(changes))
      Reflect.set(this.element, name, change.currentValue);
  }
}
