import { unitAt } from '../../strings';
import {
  compareDigits,
  INTEGERS,
  type Numerals,
  plainIntegerOf,
  whyNoNumber,
  withAsciiNumerals,
  withoutNegativeZero,
} from './numerals';
import { INVALID, type Style, type StyleConfig } from './style';

const MINUS = 0x2d;
/** A JavaScript number holds any decimal of this many digits. */
const EXACT_DIGITS = 15;
/** A receiver may not read an exponent, or the digits of another script. Blanks of any kind are trimmed. */
const NEEDS_REWRITING = /e|[^\s!-~]/i;
const NINES = Array.from({ length: 20 }, (_, count) => '9'.repeat(count));

/** A number, which is clamped. Its characters are one wide in every unit, and `maxLength` can only remove it. */
export class NumberStyle implements Style {
  readonly loss = 'clamped';
  readonly alwaysFitsLength = -1;
  readonly isCommaFree: boolean;
  readonly range: string;
  readonly #numerals: Numerals;
  readonly #width: number;
  readonly #min: string | undefined;
  readonly #max: string | undefined;
  /** The bounds as numbers, which are quicker to compare; `NaN` for one that a number would round. */
  readonly #lowest: number;
  readonly #highest: number;

  constructor(config: StyleConfig, numerals: Numerals) {
    this.isCommaFree = numerals.isCommaFree;
    this.#numerals = numerals;
    this.#width = config.width;
    this.#min = readBound(config, 'min', numerals);
    this.#max = readBound(config, 'max', numerals);
    this.#lowest = this.#min === undefined ? -Infinity : exactNumberOf(this.#min);
    this.#highest = this.#max === undefined ? Infinity : exactNumberOf(this.#max);
    this.range = [this.#min && `no less than ${this.#min}`, this.#max && `no more than ${this.#max}`]
      .filter(Boolean)
      .join(' and ');
    if (this.#min && this.#max && compareDigits(this.#min, this.#max) > 0) {
      throw config.given.invalid('min', 'no greater than "max"');
    }
  }

  read(value: unknown): string | undefined | typeof INVALID {
    const digits = this.#numerals.digitsOf(value);
    return digits === '' ? undefined : (digits ?? INVALID);
  }

  expected(value: unknown): string {
    return this.#numerals.description + whyNoNumber(value);
  }

  isValidAsWritten(text: string): boolean {
    const digits = this.#numerals.digitsOf(text);
    if (!digits) return digits === '';
    return this.#inRange(digits) === digits && (digits === text || !NEEDS_REWRITING.test(text));
  }

  fit(given: string): string {
    const digits = this.#inRange(given);
    return digits.length <= this.#width ? digits : clampDigits(digits, this.#width);
  }

  isRounded(digits: string): boolean {
    return digits.length > EXACT_DIGITS && compareDigits(digits, this.#numerals.digitsOf(this.decode(digits))!) !== 0;
  }

  readUnchanged(value: unknown): string | undefined {
    if (typeof value !== 'number' || !Number.isSafeInteger(value)) return undefined;
    const digits = value >= this.#lowest && value <= this.#highest ? `${value}` : undefined;
    return digits !== undefined && digits.length <= this.#width ? digits : undefined;
  }

  decodeUnchanged(text: string): number | undefined {
    const number = text.length <= this.#width && text.length <= EXACT_DIGITS ? plainIntegerOf(text) : NaN;
    return number >= this.#lowest && number <= this.#highest ? number : undefined;
  }

  decode(digits: string): number | bigint {
    return this.#numerals.decode(digits);
  }

  #inRange(digits: string): string {
    if (this.range === '') return digits;
    const number = exactNumberOf(digits);
    if (number >= this.#lowest && number <= this.#highest) return digits;
    if (this.#min !== undefined && compareDigits(digits, this.#min) < 0) return this.#min;
    return this.#max !== undefined && compareDigits(digits, this.#max) > 0 ? this.#max : digits;
  }
}

function exactNumberOf(digits: string): number {
  return digits.length <= EXACT_DIGITS ? Number(digits) : NaN;
}

/** Brings a number toward zero until `width` holds it. It cannot pass a bound, since each bound fits the width. */
function clampDigits(digits: string, width: number): string {
  const point = digits.indexOf('.');
  if (point !== -1 && point <= width) return withoutNegativeZero(digits.slice(0, point + 1 < width ? width : point));
  if (unitAt(digits, 0) !== MINUS) return nines(width);
  return width === 1 ? '0' : `-${nines(width - 1)}`;
}

function nines(count: number): string {
  return NINES[count] ?? '9'.repeat(count);
}

function readBound({ given, width }: StyleConfig, key: 'min' | 'max', numerals: Numerals): string | undefined {
  const value = given.get(key);
  const none = key === 'min' ? -Infinity : Infinity;
  if (value === undefined || value === none || value === `${none}`) return undefined;
  if (numerals === INTEGERS && typeof value === 'string') given.refuseAmbiguousPoint(key, withAsciiNumerals(value));
  const digits = numerals.digitsOf(value);
  if (!digits) throw given.invalid(key, numerals.description + whyNoNumber(value));
  if (digits.length > width) throw given.invalid(key, `within the width of ${width}: widen that, or leave it out`);
  return digits;
}
