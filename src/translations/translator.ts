import { inBinaryUnit } from './binary-unit.js';
import { en } from './en.js';

export type MessageKey = keyof typeof en;

/** A text for each plural category of the language, chosen by the message's `count`. */
export type PluralMessage = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** All text of the elements. A name in braces stands for a value. */
export type Messages = { [Key in MessageKey]: (typeof en)[Key] extends string ? string : PluralMessage };

type NamesIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type NamesOf<Message> = Message extends { other: infer Text } ? 'count' | NamesIn<Text> : NamesIn<Message>;
type Values = Record<string, string | number | Error | Phrase>;

/** Text that is put into words only once the language is known. */
export type Phrase = (t: Translator) => string;

/** The values that a message needs. A number is written as the language does, and an error as its message. */
export type ValuesOf<Key extends MessageKey> = [NamesOf<(typeof en)[Key]>] extends [never]
  ? []
  : [values: Record<NamesOf<(typeof en)[Key]>, Values[string]>];

/** The messages that need no values. */
export type PlainKey = { [Key in MessageKey]: ValuesOf<Key> extends [] ? Key : never }[MessageKey];

export interface Translator {
  <Key extends MessageKey>(key: Key, ...values: ValuesOf<Key>): string;
  number(value: number, decimals?: number): string;
  /** `a, b, and c`. */
  list(items: string[]): string;
  /** `512 bytes`, `2.4 MiB`. */
  size(bytes: number, decimals?: number): string;
  /** The message of anything that was thrown. It stays English unless it has a translation. */
  error(thrown: unknown): string;
}

/** A translation, and the tag by which its numbers and plurals go. */
export interface Language {
  tag: string;
  messages: Partial<Messages>;
  numbers: Intl.NumberFormat;
  plurals: Intl.PluralRules;
}

const translations = new Map<string, Partial<Messages>>([['en', en]]);
const languages = new Map<string, Language>();
const listeners = new Set<() => void>();
const origins = new WeakMap<object, Phrase>();

/** Adds or replaces the text for a language, such as `de` or `pt-BR`. What is left out stays English. */
export function registerTranslation(language: string, messages: Partial<Messages>): void {
  if (typeof messages !== 'object' || !messages)
    throw new TypeError('A translation must be an object of messages.');
  translations.set(localeOf(language).baseName, messages);
  languages.clear();
  for (const listener of [...listeners]) listener();
}

export function onTranslationRegistered(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Throws a RangeError for a tag that is not valid. */
const localeOf = (tag: string): Intl.Locale => new Intl.Locale(tag.trim().replaceAll('_', '-'));

/** Of the translations in the same language and script, the one for that region, or else for none, or else any. */
function bestFor(wanted: Intl.Locale): Partial<Messages> | undefined {
  const { language, script, region } = wanted.maximize();
  const fitting = [...translations.keys()].map(localeOf).filter((each) => {
    const whole = each.maximize();
    return whole.language === language && whole.script === script;
  });
  const best = fitting.find((each) => each.region === region) ?? fitting.find((each) => !each.region);
  return translations.get((best ?? fitting[0])?.baseName ?? '');
}

/** The language for the value of a `lang` attribute: English where no translation is registered for it. */
export function languageFor(lang: string): Language {
  let language = languages.get(lang);
  if (language) return language;
  try {
    const locale = localeOf(lang);
    const [tag, messages] = [locale.baseName, bestFor(locale)];
    language = messages && {
      tag,
      messages,
      numbers: new Intl.NumberFormat(tag),
      plurals: new Intl.PluralRules(tag),
    };
  } catch {
    // A page's `lang` may be empty, or no tag at all.
  }
  languages.set(lang, (language ??= languageFor('en')));
  return language;
}

export function createTranslator(language: () => Language): Translator {
  const format = (key: MessageKey, values: Values = {}): string => {
    const { messages, numbers, plurals } = language();
    const { count } = values;
    const own = messages[key];
    const message: string | PluralMessage = own ?? en[key];
    const rules = own ? plurals : languageFor('en').plurals;
    const text =
      typeof message === 'string' ? message : (message[rules.select(Number(count))] ?? message.other);
    return text.replace(/{(\w+)}/g, (whole, name: string) => {
      const value = values[name] ?? whole;
      if (typeof value === 'function') return value(t);
      return typeof value === 'number' ? numbers.format(value) : error(value);
    });
  };
  const error = (thrown: unknown): string =>
    origins.get(thrown as object)?.(t) ?? String((thrown as Partial<Error> | undefined)?.message ?? thrown);
  const number = (value: number, decimals?: number): string =>
    decimals === undefined
      ? language().numbers.format(value)
      : value.toLocaleString(language().tag, {
          minimumFractionDigits: decimals,
          maximumFractionDigits: decimals,
        });
  const size = (bytes: number, decimals?: number): string => {
    if (bytes < 1024) return format('bytes', { count: bytes });
    const [amount, unit] = inBinaryUnit(bytes, decimals);
    return `${amount.toLocaleString(language().tag, { useGrouping: false, maximumFractionDigits: 20 })} ${unit}`;
  };
  const list = (items: string[]): string => new Intl.ListFormat(language().tag).format(items);
  const t: Translator = Object.assign(format as Translator, { number, list, size, error });
  return t;
}

export const english: Translator = createTranslator(() => languageFor('en'));

export const phrase =
  <Key extends MessageKey>(key: Key, ...values: ValuesOf<Key>): Phrase =>
  (t) =>
    t(key, ...values);

export const sizePhrase =
  (bytes: number, decimals?: number): Phrase =>
  (t) =>
    t.size(bytes, decimals);

/** An error whose `message` is English, as programs expect, and which an element shows in its own language. */
export function translatable<Kind extends Error, Key extends MessageKey>(
  Kind: new (message: string) => Kind,
  key: Key,
  ...values: ValuesOf<Key>
): Kind {
  return withTranslation(phrase(key, ...values), (message) => new Kind(message));
}

/** As `translatable`, for a failure that takes more to make than its English message. */
export function withTranslation<Failure extends { message: string }>(
  text: Phrase,
  make: (message: string) => Failure,
): Failure {
  const failure = make(text(english));
  origins.set(failure, text);
  return failure;
}
