// The names of the properties that say how bytes are shown.

/** The options that decide what the text column shows. */
export const TEXT_OPTIONS = [
  'textPreset',
  'nonPrintableChar',
  'isPrintable',
  'renderAscii',
  'encoding',
  'controlCharacters',
  'decoder',
] as const;

/** The options that `<binary-inspector>` and `<hex-view>` share. */
export const BYTE_OPTIONS = [
  'editable',
  'sizeChanges',
  'bytesPerRow',
  'groupSize',
  'uppercase',
  'offsetFormat',
  'baseAddress',
  'overscan',
  'hideCursor',
  ...TEXT_OPTIONS,
] as const;
