/**
 * What to write for each byte: up to three characters, lowest byte first, and their count in the top byte.
 * So writing any byte is one lookup and one 32-bit store.
 */
export type EscapeTable = Uint32Array;

/** ASCII text that is written often, packed four characters to a 32-bit word. The last word is padded. */
export interface Packed {
  readonly words: readonly number[];
  readonly padding: number;
}

/** The characters that one part of a URL may contain unescaped. */
export interface Alphabet {
  readonly table: EscapeTable;
  /** Like `table`, but `%` is not escaped. */
  readonly tableKeepingEscapes: EscapeTable;
  /** Matches a character that is not allowed in escaped text: one outside the alphabet, unless it starts an escape. */
  readonly illegal: RegExp;
  readonly punctuation: string;
  readonly plusIsSpace: boolean;
}

export const STRAY_PERCENT = /%(?![0-9A-Fa-f]{2})/g;

const [SPACE, PERCENT, PLUS] = [0x20, 0x25, 0x2b];
const HEX = '0123456789ABCDEF';
const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export function keptEntry(byte: number): number {
  return byte | (1 << 24);
}

/** The entry for an escape, from the character codes of its two digits. */
export function escapeEntry(high: number, low: number): number {
  return PERCENT | (high << 8) | (low << 16) | (3 << 24);
}

export function pack(ascii: string): Packed {
  const padding = -ascii.length & 3;
  const words: number[] = [];
  for (let index = 0; index < ascii.length; index++) {
    words[index >> 2] = (words[index >> 2] ?? 0) | (ascii.charCodeAt(index) << (8 * (index & 3)));
  }
  return { words, padding };
}

export function lengthOfPacked({ words, padding }: Packed): number {
  return 4 * words.length - padding;
}

/** Escapes every byte. */
export const ESCAPE_ALL: EscapeTable = new Uint32Array(256).map((_, byte) =>
  escapeEntry(HEX.charCodeAt(byte >> 4), HEX.charCodeAt(byte & 15)),
);

const KEEP_LETTERS_AND_DIGITS = tableKeeping(ESCAPE_ALL, LETTERS_AND_DIGITS);

function tableKeeping(base: EscapeTable, kept: string): EscapeTable {
  const table = base.slice();
  for (let index = 0; index < kept.length; index++) table[kept.charCodeAt(index)] = keptEntry(kept.charCodeAt(index));
  return table;
}

/** An alphabet of the letters, the digits and the ASCII `punctuation`. */
export function createAlphabet(punctuation: string, plusIsSpace = false): Alphabet {
  const table = tableKeeping(KEEP_LETTERS_AND_DIGITS, punctuation);
  if (plusIsSpace) table[SPACE] = keptEntry(PLUS);
  const legal = (punctuation + (plusIsSpace ? '+' : '')).replace(/[\\\]-]/g, '\\$&');
  return {
    table,
    tableKeepingEscapes: tableKeeping(table, '%'),
    illegal: new RegExp(`[^A-Za-z0-9${legal}](?<!%(?=[0-9A-Fa-f]{2}))`),
    punctuation,
    plusIsSpace,
  };
}

export function alphabetKeeping(base: Alphabet, more: string): Alphabet {
  return more === '' ? base : createAlphabet(base.punctuation + more, base.plusIsSpace);
}

// RFC 3986 §2.2, §2.3 and §3.3
const GEN_DELIMS = ':/?#[]@';
const SUB_DELIMS = "!$&'()*+,;=";
const UNRESERVED = '-._~';
const PCHAR = `${UNRESERVED}${SUB_DELIMS}:@`;

export const ALPHABETS = {
  component: createAlphabet(UNRESERVED),
  /** java.net.URLEncoder, and the URL Standard's application/x-www-form-urlencoded. */
  form: createAlphabet('.-*_', true),
  userInfo: createAlphabet(`${UNRESERVED}${SUB_DELIMS}:`), // §3.2.1
  host: createAlphabet(UNRESERVED + SUB_DELIMS), // §3.2.2
  path: createAlphabet(`${PCHAR}/`), // §3.3
  pathSegment: createAlphabet(PCHAR),
  query: createAlphabet(`${PCHAR}/?`), // §3.4
  queryParam: createAlphabet(`${PCHAR}/?`.replace(/[&=+]/g, '')),
  fragment: createAlphabet(`${PCHAR}/?`), // §3.5
  /** The characters that are legal somewhere in a URI: RFC 6570's `unreserved / reserved`. */
  uri: createAlphabet(UNRESERVED + GEN_DELIMS + SUB_DELIMS),
  /** The same characters, plus `\`. A browser may read `\` as `/`, so escaping it could change the host. */
  link: createAlphabet(`${UNRESERVED}${GEN_DELIMS}${SUB_DELIMS}\\`),
  alphanumeric: createAlphabet(''),
} as const;
