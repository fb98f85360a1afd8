import { type Alphabet, pack } from '../percent/alphabet';
import type { Charset } from '../percent/charset';
import { finish, start, writeEscaped, writePacked } from '../percent/writer';

/** How one encoder spells its queries. */
export interface Format {
  readonly alphabet: Alphabet;
  readonly charset: Charset;
  readonly escapeBrackets: boolean;
  /** An array's brackets, as written. */
  readonly open: string;
  readonly close: string;
}

/** A value within its rule, still unescaped: text, or the elements of an array. */
export type Fitted = string | string[];

const COMMA = pack(',');
const [OPEN, CLOSE] = [pack('['), pack(']')];
const [ESCAPED_OPEN, ESCAPED_CLOSE] = [pack('%5B'), pack('%5D')];

export function createFormat(alphabet: Alphabet, charset: Charset, escapeBrackets: boolean): Format {
  return { alphabet, charset, escapeBrackets, open: escapeBrackets ? '%5B' : '[', close: escapeBrackets ? '%5D' : ']' };
}

export function writeFitted(position: number, fitted: Fitted, format: Format): number {
  const { alphabet, charset } = format;
  if (typeof fitted === 'string') return writeEscaped(position, fitted, alphabet.table, charset);

  position = writePacked(position, format.escapeBrackets ? ESCAPED_OPEN : OPEN);
  for (let index = 0; index < fitted.length; index++) {
    if (index > 0) position = writePacked(position, COMMA);
    position = writeEscaped(position, fitted[index]!, alphabet.table, charset);
  }
  return writePacked(position, format.escapeBrackets ? ESCAPED_CLOSE : CLOSE);
}

export function printFitted(fitted: Fitted, format: Format): string {
  return finish(writeFitted(start(), fitted, format));
}

/** Puts elements that are escaped already in brackets. */
export function bracketed(rawElements: readonly string[], { open, close }: Format): string {
  return open + rawElements.join(',') + close;
}
