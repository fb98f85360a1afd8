import { type Alphabet, STRAY_PERCENT } from './alphabet';
import { byteCount, type Charset, UTF8 } from './charset';
import { finish, start, writeEscaped } from './writer';

/** How text is escaped in one place. */
export interface Escaping {
  readonly alphabet: Alphabet;
  readonly charset: Charset;
}

/** Escapes plain text. */
export function percentEncode(text: string, alphabet: Alphabet, charset: Charset = UTF8): string {
  return finish(writeEscaped(start(), text, alphabet.table, charset));
}

/** Escapes text that may hold escapes already: `a%25b c%` gives `a%25b%20c%25`. */
export function percentEncodeKeepingEscapes(text: string, alphabet: Alphabet, charset: Charset = UTF8): string {
  if (!alphabet.plusIsSpace && !alphabet.illegal.test(text)) return text;
  return finish(writeEscaped(start(), text.replace(STRAY_PERCENT, '%25'), alphabet.tableKeepingEscapes, charset));
}

/** How many characters `percentEncode` writes for one code point. */
export function encodedLength(point: number, alphabet: Alphabet, charset: Charset): number {
  return point < 0x80 ? alphabet.table[point]! >>> 24 : 3 * byteCount(point, charset);
}
