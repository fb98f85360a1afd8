// Splits and unescapes a short query in one pass over its bytes, so that all its names and values cost one string.
// The results are overwritten by the next scan.

import { lengthOfPacked, type Packed } from '../../percent/alphabet';
import { copyAscii, hexValue } from '../../percent/decode';
import { latin1Text, newBytes, utf8Text } from '../../platform/node';

/** A decoded value is a slice, which keeps all of the decoded query in memory. */
const MAX_LENGTH = 1024;
export const MAX_PAIRS = MAX_LENGTH + 1;
const [SPACE, PERCENT, AMPERSAND, PLUS, EQUALS] = [0x20, 0x25, 0x26, 0x2b, 0x3d];
const [OPENING_BRACKET, CLOSING_BRACKET] = [0x5b, 0x5d];

/** What the escapes in a name or a value stood for. */
const [NOT_ASCII, LIST_PUNCTUATION] = [1, 2];

const byByte = (valueOf: (character: string) => number): Int8Array =>
  Int8Array.from({ length: 0x100 }, (_, byte) => valueOf(String.fromCharCode(byte)));
const IS_SPECIAL = byByte((character) => Number('%&+='.includes(character)));
const HEX = byByte((character) => hexValue(character.charCodeAt(0)));
const MARKS = byByte((character) =>
  character > '\x7f' ? NOT_ASCII : '[,]'.includes(character) ? LIST_PUNCTUATION : 0,
);

// The query as it came and unescaped. Each has space for a closing `&`, and for reading four bytes at a time.
const rawBytes = newBytes(MAX_LENGTH + 4);
const bytes = newBytes(MAX_LENGTH + 4);
const rawView = new DataView(rawBytes.buffer, rawBytes.byteOffset, rawBytes.length);
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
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
    if (length > MAX_LENGTH || !copyAscii(query, rawBytes)) return undefined;
    const count = splitAndUnescape(length, plusIsSpace ? SPACE : PLUS);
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

  /** Which of `named` has the name of this pair, or -1. It starts at `from`, since most queries are sorted. */
  indexOfName(pair: number, named: readonly { readonly packedName: Packed }[], from: number): number {
    const start = pair === 0 ? 0 : ends[pair - 1]! + 1;
    const length = equalSigns[pair]! - start;
    for (let tried = 0; tried < named.length; tried++) {
      const index = from + tried < named.length ? from + tried : from + tried - named.length;
      const { packedName } = named[index]!;
      if (lengthOfPacked(packedName) === length && isAt(start, packedName)) return index;
    }
    return -1;
  }

  /** Whether the value is in brackets, and no bracket or comma of it was escaped. */
  isPlainList(pair: number): boolean {
    const isEnclosed = bytes[equalSigns[pair]! + 1] === OPENING_BRACKET && bytes[ends[pair]! - 1] === CLOSING_BRACKET;
    return isEnclosed && (valueMarks[pair]! & LIST_PUNCTUATION) === 0;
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
function splitAndUnescape(length: number, plus: number): number {
  rawBytes[length] = AMPERSAND;
  let count = 0;
  let written = 0;
  let equals = -1;
  let marks = 0;
  for (let index = 0; index <= length; index++) {
    for (let plain = 4; plain === 4; index += plain, written += plain) {
      const word = rawView.getInt32(index, true);
      view.setInt32(written, word, true);
      plain = countPlain(word);
    }
    let byte = rawBytes[index]!;
    if (byte === PERCENT) {
      const escaped = (HEX[rawBytes[index + 1]!]! << 4) | HEX[rawBytes[index + 2]!]!;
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

/** How many of four bytes come before the first `%`, `&`, `+` or `=`. */
function countPlain(word: number): number {
  if (IS_SPECIAL[word & 0xff]) return 0;
  if (IS_SPECIAL[(word >> 8) & 0xff]) return 1;
  if (IS_SPECIAL[(word >> 16) & 0xff]) return 2;
  return IS_SPECIAL[word >>> 24] ? 3 : 4;
}

function isAt(start: number, { words, padding }: Packed): boolean {
  for (let index = words.length - 1, skipped = 8 * padding; index >= 0; index--, skipped = 0) {
    if ((view.getInt32(start + 4 * index, true) ^ words[index]!) << skipped !== 0) return false;
  }
  return true;
}
