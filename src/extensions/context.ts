import type { ByteRange } from '../sources/byte-source.js';
import type { ByteDocument } from '../state/document.js';
import type { ExtensionContext } from './extension.js';

/** What an element supplies for the contexts of its extensions. */
export interface ContextSupplier<Host extends Element> {
  element: Host;
  document(): ByteDocument | undefined;
  selection(): ByteRange | null;
  /** Fires `change` for all that `subscribe` promises. */
  changes: EventTarget;
  select(range: ByteRange): void;
  notify(message: string | Error): void;
  waitFor(work: Promise<unknown>): void;
}

/** A context that lasts until `signal` is aborted. What its listeners throw goes to `onError`. */
export function createContext<Host extends Element>(
  supplier: ContextSupplier<Host>,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): ExtensionContext<Host> {
  const { element, changes, select, notify, waitFor } = supplier;
  return {
    element,
    signal,
    select,
    notify,
    waitFor,
    get source() {
      return supplier.document() ?? null;
    },
    get selection() {
      return supplier.selection();
    },
    get revision() {
      return supplier.document()?.revision ?? 0;
    },
    subscribe(listener) {
      const guarded = (): void => {
        // A listener may be async, and fail later.
        new Promise((resolve) => resolve(listener())).catch(
          (error: unknown) => signal.aborted || onError(error),
        );
      };
      changes.addEventListener('change', guarded, { signal });
      return () => changes.removeEventListener('change', guarded);
    },
  };
}
