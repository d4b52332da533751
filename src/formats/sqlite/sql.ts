// Just enough SQL to name the values of a record.

export interface Layout {
  /** In the order in which they are stored. */
  names: string[];
  /** What an index stores after its own columns. */
  key: string[];
  /** The INTEGER PRIMARY KEY, which is stored as NULL because the rowid holds it. */
  rowidColumn?: number;
  /** The column that holds the number of a page, which only the schema has. */
  pageColumn?: number;
}

const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\]]*\]?|[\w$\x80-\uffff]+|\S/g;
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;
const COLUMN_CONSTRAINT = /^(CONSTRAINT|PRIMARY|NOT|NULL|UNIQUE|CHECK|DEFAULT|COLLATE|REFERENCES)$/i;

const tokensOf = (sql: string): string[] =>
  (sql.match(TOKEN) ?? []).filter((token) => !/^(--|\/\*)/.test(token));

function unquoted(token = ''): string {
  const quote = token[0] ?? '';
  if (quote === '[') return token.slice(1, -1);
  return /["'`]/.test(quote) ? token.slice(1, -1).replaceAll(quote + quote, quote) : token;
}

/** The items between the first pair of brackets. */
function listIn(tokens: string[]): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token === ')' && --depth === 0) break;
    if (token === ',' && depth === 1) items.push([]);
    else if (depth > 0) items.at(-1)!.push(token);
    if (token === '(') depth++;
  }
  return items.filter((item) => item.length > 0);
}

/** The words of an item that are neither quoted nor in brackets, in upper case. */
function keywordsOf(item: string[]): string {
  let depth = 0;
  const words = item.filter((token) => {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    return depth === 0 && /^\w/.test(token);
  });
  return ` ${words.join(' ').toUpperCase()} `;
}

const among = (names: string[], name: string): boolean =>
  names.some((each) => each.toLowerCase() === name.toLowerCase());

/** `INTEGER UNSIGNED` and `INTEGER(10)` are other types, and do not make a key stand for the rowid. */
const isPlainInteger = ([, type, after]: string[] = []): boolean =>
  /^INTEGER$/i.test(unquoted(type)) && (after === undefined || COLUMN_CONSTRAINT.test(after));

export function tableLayout(sql: string): Layout {
  const tokens = tokensOf(sql);
  const items = listIn(tokens);
  const isVirtual = (words: string): boolean => words.includes(' AS ') && !words.includes(' STORED ');
  const stored = items.filter((item) => !TABLE_CONSTRAINT.test(item[0]!) && !isVirtual(keywordsOf(item)));
  const names = stored.map((item) => unquoted(item[0]));

  const keyItem = items.find((item) => keywordsOf(item).includes(' PRIMARY KEY ')) ?? [];
  const keyItems = TABLE_CONSTRAINT.test(keyItem[0] ?? '') ? listIn(keyItem) : [keyItem];
  const key = keyItems
    .map((item) => unquoted(item[0]))
    .filter((name, i, all) => !among(all.slice(0, i), name));
  if (keywordsOf(tokens).includes(' WITHOUT ROWID ')) {
    return { names: [...key, ...names.filter((name) => !among(key, name))], key };
  }
  const index = key.length === 1 ? names.findIndex((name) => among(key, name)) : -1;
  const isRowid = isPlainInteger(stored[index]) && !keywordsOf(keyItem).includes(' KEY DESC ');
  return { names, key: ['rowid'], rowidColumn: isRowid ? index : undefined };
}

/** A column or an expression, without its collation and order. */
function indexedName(item: string[]): string {
  let end = item.length;
  if (end > 1 && /^(ASC|DESC)$/i.test(item[end - 1]!)) end--;
  if (end > 2 && /^COLLATE$/i.test(item[end - 2]!)) end -= 2;
  if (end === 1) return unquoted(item[0]);
  const isWord = (token = ''): boolean => /^[\w"'`[]/.test(token);
  return item
    .slice(0, end)
    .map((token, i) => (isWord(token) && isWord(item[i - 1]) ? ` ${token}` : token))
    .join('');
}

export function indexLayout(sql: string, table: Layout | undefined): Layout {
  const names = listIn(tokensOf(sql)).map(indexedName);
  // The index of a UNIQUE constraint has no SQL, so its columns stay unnamed.
  const key = names.length > 0 ? (table?.key ?? []) : [];
  return { names: [...names, ...key.filter((name) => !among(names, name))], key: [] };
}
