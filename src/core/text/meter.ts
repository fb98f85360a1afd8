import { byteCount, UTF8 } from '../percent/charset';
import { escapedByte } from '../percent/decode';
import { encodedLength, type Escaping } from '../percent/encode';
import { hasSurrogate, pointAt, pointBefore, unitsOf } from '../strings';

export const UNITS = ['characters', 'utf16', 'bytes', 'encoded'] as const;

type Unit = (typeof UNITS)[number];

const UNIT_NAMES = { characters: 'characters', utf16: 'UTF-16 units', bytes: 'bytes', encoded: 'encoded characters' };

/** Up to this many, counting them beats a search for a surrogate. */
const FEW_UNITS = 32;

/** Measures text in one unit. No method reads further than the `limit` it is given. */
export class Meter {
  readonly unit: Unit;
  /** Whether the width of text without surrogates is its length. */
  readonly countsLength: boolean;
  readonly #escaping: Escaping;
  /** The most that one UTF-16 unit can add to a width. */
  readonly #widestUnit: number;

  constructor(unit: Unit, escaping: Escaping) {
    this.unit = unit;
    this.#escaping = escaping;
    const mostBytes = escaping.charset === UTF8 ? 3 : 4;
    this.#widestUnit = { characters: 1, utf16: 1, bytes: mostBytes, encoded: 3 * mostBytes }[unit];
    this.countsLength = this.#widestUnit === 1;
  }

  /** A width with its unit, for an error. */
  describe(width: number): string {
    return `${width} ${UNIT_NAMES[this.unit]}`;
  }

  /** The length up to which text fits `limit`, whatever its characters are. */
  sureLength(limit: number): number {
    return Math.floor(limit / this.#widestUnit);
  }

  fits(text: string, limit: number): boolean {
    return text.length <= this.sureLength(limit) || this.measure(text, limit) <= limit;
  }

  /** The width of `text`; past `limit`, just some larger number. */
  measure(text: string, limit: number): number {
    if (text.length > 2 * limit || (this.countsLength && !hasSurrogate(text))) return text.length;
    let width = 0;
    for (let index = 0, { length } = text; index < length && width <= limit;) {
      const point = pointAt(text, index);
      width += this.#widthOf(point);
      index += unitsOf(point);
    }
    return width;
  }

  /** The same for text as it stands in a URL: `raw` is how it is spelt there, and `text` is what that means. */
  measureWritten(raw: string, text: string, limit: number): number {
    if (this.unit === 'encoded') return raw.length;
    if (this.unit !== 'bytes') return this.measure(text, limit);
    // Bytes that are no character are one byte each as written, not the three of U+FFFD.
    let escapes = 0;
    for (let index = raw.indexOf('%'); index !== -1; index = raw.indexOf('%', index + 1)) {
      if (escapedByte(raw, index) !== -1) escapes++;
    }
    return this.measure(raw, limit + 2 * escapes) - 2 * escapes;
  }

  /** Where the longest start of `text` that fits `limit` ends. */
  endOfStart(text: string, limit: number): number {
    if (text.length <= this.sureLength(limit)) return text.length;
    if (this.countsLength && limit > FEW_UNITS && !hasSurrogate(text.slice(0, limit))) return limit;
    let index = 0;
    for (let room = limit, { length } = text; index < length;) {
      const point = pointAt(text, index);
      room -= this.#widthOf(point);
      if (room < 0) break;
      index += unitsOf(point);
    }
    return index;
  }

  /** Where the longest end of `text` that fits `limit` starts. */
  startOfEnd(text: string, limit: number): number {
    if (text.length <= this.sureLength(limit)) return 0;
    if (this.countsLength && limit > FEW_UNITS && !hasSurrogate(text.slice(-limit))) return text.length - limit;
    let index = text.length;
    for (let room = limit; index > 0;) {
      const point = pointBefore(text, index);
      room -= this.#widthOf(point);
      if (room < 0) break;
      index -= unitsOf(point);
    }
    return index;
  }

  #widthOf(point: number): number {
    if (point < 0x80) return this.unit === 'encoded' ? encodedLength(point, this.#escaping.alphabet) : 1;
    if (this.countsLength) return this.unit === 'utf16' ? unitsOf(point) : 1;
    return byteCount(point, this.#escaping.charset) * (this.unit === 'encoded' ? '%00'.length : 1);
  }
}
