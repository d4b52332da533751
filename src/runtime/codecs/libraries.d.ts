// The parts of the libraries that the codecs use, where a package has no types for them.

declare module 'seek-bzip' {
  interface Source {
    readByte(): number;
    read(into: Uint8Array, at: number, length: number): number;
  }
  const Bunzip: { decode(source: Source, sink: { writeByte(byte: number): void }): void };
  export default Bunzip;
}

declare module 'xz-compat/lzma/sync/LzmaDecoder.js' {
  export class LzmaDecoder {
    outWindow: object;
    rangeDecoder: { code: number; setInput: () => void };
    totalPos: number;
    prevByte: number;
    setDictionarySize(size: number): boolean;
    setLcLpPb(lc: number, lp: number, pb: number): boolean;
    resetProbabilities(): void;
    /** Gives the number of bytes that it made: fewer at an end marker, more if the last match is too long. */
    decodeWithSink(source: { readByte(at: number): number }, at: number, size: number, goOn: boolean): number;
  }
}

declare module 'xz-compat/filters/index.js' {
  type Filter = (bytes: Uint8Array, properties: Uint8Array) => Uint8Array;
  export const decodeDelta: Filter, decodeBcj: Filter, decodeBcjPpc: Filter;
  export const decodeBcjArm: Filter, decodeBcjSparc: Filter;
}
