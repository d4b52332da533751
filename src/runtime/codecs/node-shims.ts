// The little of Node that the libraries use. tools/text-modules.mjs puts it in their way.

export class Buffer extends Uint8Array {
  static isBuffer(): boolean {
    return false;
  }

  static override from(base64: unknown): Uint8Array<ArrayBuffer> {
    return Uint8Array.from(atob(base64 as string), (char) => char.charCodeAt(0));
  }

  /** Only ever asked for hex. */
  override toString(): string {
    return Array.from(this, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
}

// What xz-compat imports from extract-base-iterator.
export const allocBuffer = (size: number): Uint8Array => new Uint8Array(size);
export const allocBufferUnsafe = allocBuffer;
/** Its filters work on a copy. Without one, they work in place. */
export const bufferFrom = (bytes: Uint8Array): Uint8Array => bytes;
export const Transform = undefined;
