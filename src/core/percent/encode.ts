import { unitAt } from '../strings';
import { type Alphabet, keptEntry, STRAY_PERCENT } from './alphabet';
import { type Charset, UTF8 } from './charset';
import { finish, SHORT_TEXT, start, writeEscaped } from './writer';

/** How text is escaped in one part of a URL. */
export interface Escaping {
  readonly alphabet: Alphabet;
  readonly charset: Charset;
}

/** Escapes plain text. */
export function percentEncode(text: string, alphabet: Alphabet, charset: Charset = UTF8): string {
  return needsNoEscaping(text, alphabet) ? text : finish(writeEscaped(start(), text, alphabet.table, charset));
}

/** Short text often needs no escape, and checking that is cheaper than building a new string. */
function needsNoEscaping(text: string, { table }: Alphabet): boolean {
  if (text.length > SHORT_TEXT) return false;
  for (let index = 0; index < text.length; index++) {
    const unit = unitAt(text, index);
    if (unit >= 0x80 || table[unit] !== keptEntry(unit)) return false;
  }
  return true;
}

/** Escapes text that may already contain escapes: `a%25b c%` gives `a%25b%20c%25`. */
export function percentEncodeKeepingEscapes(text: string, alphabet: Alphabet, charset: Charset = UTF8): string {
  if (!alphabet.plusIsSpace && !alphabet.illegal.test(text)) return text;
  return finish(writeEscaped(start(), text.replace(STRAY_PERCENT, '%25'), alphabet.tableKeepingEscapes, charset));
}

/** How many characters `percentEncode` writes for an ASCII character. */
export function encodedLength(point: number, alphabet: Alphabet): number {
  return alphabet.table[point]! >>> 24;
}
