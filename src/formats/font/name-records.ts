export interface NameRecord {
  platform: number;
  language: number;
  id: number;
  offset: number;
  size: number;
  encoding: string;
}

/** Macintosh scripts by number. The other platforms use UTF-16. */
const MAC_ENCODINGS: Record<number, string> = { 1: 'shift_jis', 2: 'big5', 3: 'euc-kr', 25: 'gbk' };

/** The records of the `name` table at `start`, in the file or in bytes that were unpacked. */
export function readNameRecords(start: number, wordAt: (offset: number) => number): NameRecord[] {
  const storage = start + wordAt(start + 4);
  return Array.from({ length: wordAt(start + 2) }, (_, index) => {
    const word = (field: number): number => wordAt(start + 6 + 12 * index + 2 * field);
    const platform = word(0);
    const encoding = platform === 1 ? (MAC_ENCODINGS[word(1)] ?? 'macintosh') : 'utf-16be';
    return { platform, language: word(2), id: word(3), size: word(4), offset: storage + word(5), encoding };
  });
}

/** A name by its ID, in US English if the font has that. */
export function recordOfName(records: NameRecord[], id: number): NameRecord | undefined {
  const found = records.filter((record) => record.id === id);
  return found.find(({ language }) => language === 0x409) ?? found[0];
}
