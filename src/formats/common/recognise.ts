import { SIGNATURE_SIZE } from '../signatures.js';

/** Bytes of a file that is being recognised, as text with one character for each. */
export const charactersOf = (file: FileData, offset: number, size: number): string =>
  String.fromCharCode(...file.getBytesAt(offset, size));

/** Accepts the files that have the signature, and that pass a closer look where that is not enough. */
export function recognise(signature: RegExp, closerLook: (file: FileData) => boolean = () => true): void {
  registerFileType(
    (_extension, _path, file) => signature.test(charactersOf(file, 0, SIGNATURE_SIZE)) && closerLook(file),
  );
}

/** For a parser, whose format the user may have chosen for any file. */
export const hasSignature = (signature: RegExp, offset = 0): boolean =>
  signature.test(String.fromCharCode(...getBytesAt(offset, SIGNATURE_SIZE)));
