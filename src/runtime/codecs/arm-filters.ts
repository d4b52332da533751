// xz makes the targets of calls absolute, so that they repeat. These make them relative again, in place.
// xz-compat has both filters, but gives other bytes than xz does.

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** BL is two halfwords with 11 bits each of a target that counts halfwords, from the next instruction. */
export function undoThumb(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  for (let at = 0; at + 4 <= bytes.length; at += 2) {
    const [high, low] = [view.getUint16(at, true), view.getUint16(at + 2, true)];
    if (high >> 11 !== 0x1e || low >> 11 !== 0x1f) continue;
    const target = (((high & 0x7ff) << 11) | (low & 0x7ff)) - (at + 4) / 2;
    view.setUint16(at, 0xf000 | ((target >> 11) & 0x7ff), true);
    view.setUint16((at += 2), 0xf800 | (target & 0x7ff), true);
  }
  return bytes;
}

/** BL counts words. ADRP counts pages of 4 KiB, and is converted only within 512 MiB. */
export function undoArm64(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const word = view.getUint32(at, true);
    const page = ((word >>> 29) & 3) | ((word >>> 3) & 0x1ffffc);
    if (word >>> 26 === 0x25) {
      view.setUint32(at, 0x94000000 | ((word - at / 4) & 0x3ffffff), true);
    } else if (((word >>> 24) & 0x9f) === 0x90 && ((page + 0x20000) & 0x1c0000) === 0) {
      const signed = ((page - (at >>> 12)) << 14) >> 14;
      view.setUint32(at, (word & 0x9000001f) | ((signed & 3) << 29) | ((signed & 0x1ffffc) << 3), true);
    }
  }
  return bytes;
}
