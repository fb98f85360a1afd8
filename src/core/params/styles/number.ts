// Integers are handled as their digits, so they stay exact at any size.

import { unitAt } from '../../strings';
import { INVALID, type Style, type StyleSetting } from './style';

const MINUS = 0x2d;
const NINES = Array.from({ length: 20 }, (_, count) => '9'.repeat(count));
const PLAIN_DIGITS = /^(?:0|-?[1-9]\d*)$/;
const INTEGER_TEXT = /^([+-]?)(\d+)(?:\.0+)?$/;

/** A number, which is clamped. Under `maxLength` it goes whole. */
export class NumberStyle implements Style {
  readonly loss = 'clamped';
  readonly sureLength = -1;
  readonly #width: number;

  constructor({ width }: StyleSetting) {
    this.#width = width;
  }

  read(value: unknown): string | undefined | typeof INVALID {
    const digits = digitsOf(value);
    return digits === '' ? undefined : (digits ?? INVALID);
  }

  expected(): string {
    return 'a whole number, a bigint, or text of digits';
  }

  mayStay(text: string): boolean {
    return this.read(text) !== INVALID;
  }

  fit(digits: string): string {
    return clampDigits(digits, this.#width);
  }

  giveWay(): string {
    return '';
  }

  decode(digits: string): number | bigint {
    const number = Number(digits);
    return Number.isSafeInteger(number) ? number : BigInt(digits);
  }
}

/** The plain digits of an integer, with a `-` if it is negative. `''` for blank text; `undefined` for no integer. */
function digitsOf(value: unknown): string | undefined {
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return `${value}`;
    return Number.isInteger(value) ? `${BigInt(value)}` : undefined;
  }
  if (typeof value === 'bigint') return `${value}`;
  if (typeof value !== 'string') return undefined;
  if (PLAIN_DIGITS.test(value)) return value;

  const text = value.trim();
  const [, sign, digits] = INTEGER_TEXT.exec(text) ?? [];
  if (digits === undefined) return text === '' ? '' : undefined;
  const first = digits.search(/[1-9]/);
  return first === -1 ? '0' : (sign === '-' ? '-' : '') + digits.slice(first);
}

/** The integer nearest to `digits` that `width` holds. Digits and `-` are one wide in every unit. */
function clampDigits(digits: string, width: number): string {
  if (digits.length <= width) return digits;
  if (unitAt(digits, 0) !== MINUS) return nines(width);
  return width === 1 ? '0' : `-${nines(width - 1)}`;
}

function nines(count: number): string {
  return NINES[count] ?? '9'.repeat(count);
}
