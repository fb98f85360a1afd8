import { byteCount, UTF8 } from '../percent/charset';
import { escapedByte } from '../percent/decode';
import { encodedLength, type Escaping } from '../percent/encode';
import { hasSurrogate, pointAt, pointBefore, unitsOf } from '../strings';

export const UNITS = ['characters', 'utf16', 'bytes', 'encoded'] as const;

type Unit = (typeof UNITS)[number];

const UNIT_NAMES = { characters: 'characters', utf16: 'UTF-16 units', bytes: 'bytes', encoded: 'encoded characters' };

/** Up to this many UTF-16 units, counting them is faster than searching for a surrogate. */
const FEW_UNITS = 32;

/** Measures text in one unit. No method reads further than the `limit` it is given. */
export class Meter {
  readonly unit: Unit;
  /** Whether the width of text without surrogates is its length. */
  readonly countsLength: boolean;
  readonly #escaping: Escaping;
  /** The most that one UTF-16 unit can add to a width. */
  readonly #maxWidthPerUnit: number;

  constructor(unit: Unit, escaping: Escaping) {
    this.unit = unit;
    this.#escaping = escaping;
    const maxBytes = escaping.charset === UTF8 ? 3 : 4;
    this.#maxWidthPerUnit = { characters: 1, utf16: 1, bytes: maxBytes, encoded: 3 * maxBytes }[unit];
    this.countsLength = this.#maxWidthPerUnit === 1;
  }

  /** A width with its unit, for an error message. */
  describe(width: number): string {
    return `${width} ${UNIT_NAMES[this.unit]}`;
  }

  /** The length up to which text fits `limit`, whatever its characters are. */
  alwaysFitsLength(limit: number): number {
    return Math.floor(limit / this.#maxWidthPerUnit);
  }

  fits(text: string, limit: number): boolean {
    return text.length <= this.alwaysFitsLength(limit) || this.measure(text, limit) <= limit;
  }

  /** The width of `text`. If that exceeds `limit`, the result is only some number above `limit`. */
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

  /** Like `measure`, for a value in a URL. `raw` is the value as written, and `text` is the decoded value. */
  measureWritten(raw: string, text: string, limit: number): number {
    if (this.unit === 'encoded') return raw.length;
    if (this.unit !== 'bytes') return this.measure(text, limit);
    // An invalid byte counts as the one byte that was written, not as the three bytes of U+FFFD.
    let escapes = 0;
    for (let index = raw.indexOf('%'); index !== -1; index = raw.indexOf('%', index + 1)) {
      if (escapedByte(raw, index) !== -1) escapes++;
    }
    return this.measure(raw, limit + 2 * escapes) - 2 * escapes;
  }

  /** The end index of the longest prefix of `text` that fits `limit`. */
  endOfStart(text: string, limit: number): number {
    if (text.length <= this.alwaysFitsLength(limit)) return text.length;
    if (this.countsLength && limit > FEW_UNITS && !hasSurrogate(text.slice(0, limit))) return limit;
    let index = 0;
    for (let remaining = limit, { length } = text; index < length;) {
      const point = pointAt(text, index);
      remaining -= this.#widthOf(point);
      if (remaining < 0) break;
      index += unitsOf(point);
    }
    return index;
  }

  /** The start index of the longest suffix of `text` that fits `limit`. */
  startOfEnd(text: string, limit: number): number {
    if (text.length <= this.alwaysFitsLength(limit)) return 0;
    if (this.countsLength && limit > FEW_UNITS && !hasSurrogate(text.slice(-limit))) return text.length - limit;
    let index = text.length;
    for (let remaining = limit; index > 0;) {
      const point = pointBefore(text, index);
      remaining -= this.#widthOf(point);
      if (remaining < 0) break;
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
