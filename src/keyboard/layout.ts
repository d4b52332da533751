export interface KeyboardLayout {
  /** From a character to the key that gives it with Shift: `{ '?': '/' }`. */
  shiftMap: Readonly<Record<string, string>>;
  /** Names the key of an event, in place of `event.key`. Give `undefined` to keep that, or `''` to ignore the key. */
  translate?: (event: KeyboardEvent) => string | undefined;
  /** What `mod` stands for. */
  modKey: 'ctrlKey' | 'metaKey';
}

const PLAIN = "`-=[]\\;',./1234567890";
const SHIFTED = '~_+{}|:"<>?!@#$%^&*()';
const PUNCTUATION_CODES =
  'Backquote Minus Equal BracketLeft BracketRight Backslash Semicolon Quote Comma Period Slash'.split(' ');

const isApple = typeof navigator !== 'undefined' && /Mac|iP(hone|ad|od)/.test(navigator.platform);

/** en-US, with the `mod` of this platform. */
export const defaultLayout: Readonly<KeyboardLayout> = {
  shiftMap: Object.fromEntries([...SHIFTED].map((character, i) => [character, PLAIN.charAt(i)])),
  modKey: isApple ? 'metaKey' : 'ctrlKey',
};

export const completeLayout = (layout: Partial<KeyboardLayout> = {}): KeyboardLayout => ({
  shiftMap: layout.shiftMap ?? defaultLayout.shiftMap,
  translate: layout.translate,
  modKey: layout.modKey ?? defaultLayout.modKey,
});

/** What an en-US keyboard has at the place of a `KeyboardEvent.code`. */
export const usKeyAt = (code: string): string | undefined =>
  /^(?:Key|Digit)(.)$/.exec(code)?.[1]?.toLowerCase() ?? PLAIN[PUNCTUATION_CODES.indexOf(code)];
