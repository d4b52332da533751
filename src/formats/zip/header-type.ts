/** A local or central header, as it was read. */
export interface Header {
  start: number;
  end: number;
  isCentral: boolean;
  name: string;
  /** What the header itself has, if a Unicode path replaces it. */
  plainName?: string;
  flags: number;
  method: number;
  time: number;
  crc: number;
  /** Where that CRC is stored. */
  crcOffset: number;
  compressedSize: number;
  size: number;
  disk: number;
  localOffset: number;
  /** Where that offset leads, if it is known to be in this file. */
  memberStart?: number;
  /** The fields that did not fit, and are in the ZIP64 extra field, if there is one. */
  wideFields?: ('size' | 'compressedSize' | 'localOffset' | 'disk')[];
}
