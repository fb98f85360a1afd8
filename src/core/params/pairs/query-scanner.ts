// Splits and unescapes a short query in one pass over its bytes, so that all its names and values cost one string.
// The results are overwritten by the next scan.

import { copyAscii } from '../../percent/decode';
import { latin1Text, newBytes, utf8Text } from '../../platform/node';

/** A decoded value is a slice, which keeps all of the decoded query in memory. */
const MAX_LENGTH = 1024;
export const MAX_PAIRS = MAX_LENGTH + 1;
const [SPACE, PERCENT, AMPERSAND, PLUS, EQUALS, CLOSING_BRACKET] = [0x20, 0x25, 0x26, 0x2b, 0x3d, 0x5d];

/** What the escapes in a name or a value stood for. */
const [NOT_ASCII, LIST_PUNCTUATION] = [1, 2];

const byByte = (valueOf: (character: string) => number): Int8Array =>
  Int8Array.from({ length: 0x100 }, (_, byte) => valueOf(String.fromCharCode(byte)));
const IS_SPECIAL = byByte((character) => Number('%&+='.includes(character)));
const HEX = byByte((character) => '0123456789abcdef'.indexOf(character.toLowerCase()));
const MARKS = byByte((character) =>
  character > '\x7f' ? NOT_ASCII : '[,]'.includes(character) ? LIST_PUNCTUATION : 0,
);

/** With space for a closing `&`, and for the two digits that a `%` looks ahead to. */
const bytes = newBytes(MAX_LENGTH + 3);
// For each pair. An end is the index of its `&`, and a pair with no value has its `=` there too.
const ends = new Int16Array(MAX_PAIRS);
const rawEnds = new Int16Array(MAX_PAIRS);
const equalSigns = new Int16Array(MAX_PAIRS);
const nameMarks = new Int8Array(MAX_PAIRS);
const valueMarks = new Int8Array(MAX_PAIRS);

/** A scanned query, whose pairs are known by their index. */
export class ScannedQuery {
  readonly count: number;
  /** Unescaped, with a character for each byte. */
  private readonly text: string;
  private readonly raw: string;

  /** `undefined` for a query that is long, or holds more than ASCII. */
  static scan(query: string, plusIsSpace: boolean): ScannedQuery | undefined {
    const { length } = query;
    if (length > MAX_LENGTH || !copyAscii(query, bytes)) return undefined;
    const count = unescapeInPlace(length, plusIsSpace ? SPACE : PLUS);
    return new ScannedQuery(query, latin1Text(bytes, 0, ends[count - 1]), count);
  }

  private constructor(raw: string, text: string, count: number) {
    this.raw = raw;
    this.text = text;
    this.count = count;
  }

  /** Whether the name is ASCII with no subscript at its end, and so can only be that of a rule with the same bytes. */
  hasPlainName(pair: number): boolean {
    const end = equalSigns[pair]!;
    return (nameMarks[pair]! & NOT_ASCII) === 0 && (end === 0 || bytes[end - 1] !== CLOSING_BRACKET);
  }

  hasName(pair: number, name: Uint8Array): boolean {
    const start = pair === 0 ? 0 : ends[pair - 1]! + 1;
    if (equalSigns[pair]! - start !== name.length) return false;
    for (let offset = name.length - 1; offset >= 0; offset--) if (bytes[start + offset] !== name[offset]) return false;
    return true;
  }

  /** Whether a bracket or a comma in the value was escaped. */
  hasEscapedPunctuation(pair: number): boolean {
    return (valueMarks[pair]! & LIST_PUNCTUATION) !== 0;
  }

  /** `undefined` if it is empty, or may have bytes that are not UTF-8. */
  value(pair: number): string | undefined {
    const [start, end] = [equalSigns[pair]! + 1, ends[pair]!];
    if (start >= end) return undefined;
    if ((valueMarks[pair]! & NOT_ASCII) === 0) return this.text.slice(start, end);
    const text = utf8Text(bytes.subarray(start, end));
    return text.includes('\ufffd') ? undefined : text;
  }

  rawPair(pair: number): string {
    return this.raw.slice(pair === 0 ? 0 : rawEnds[pair - 1]! + 1, rawEnds[pair]);
  }
}

/** Returns the number of pairs. */
function unescapeInPlace(length: number, plus: number): number {
  bytes[length] = AMPERSAND;
  let count = 0;
  let written = 0;
  let equals = -1;
  let marks = 0;
  for (let index = 0; index <= length; index++) {
    let byte = bytes[index]!;
    for (; IS_SPECIAL[byte] === 0; byte = bytes[++index]!) bytes[written++] = byte;
    if (byte === PERCENT) {
      const escaped = (HEX[bytes[index + 1]!]! << 4) | HEX[bytes[index + 2]!]!;
      if (escaped >= 0) {
        byte = escaped;
        marks |= MARKS[escaped]!;
        index += 2;
      }
    } else if (byte === PLUS) byte = plus;
    else {
      if (equals === -1) {
        equals = written;
        nameMarks[count] = marks;
        marks = 0;
      }
      if (byte !== EQUALS) {
        equalSigns[count] = equals;
        valueMarks[count] = marks;
        ends[count] = written;
        rawEnds[count++] = index;
        equals = -1;
        marks = 0;
      }
    }
    bytes[written++] = byte;
  }
  return count;
}
