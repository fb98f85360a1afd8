// Numbers are handled as plain digits, such as `-12.50`, so they stay exact at any size.

import { compareText, unitAt } from '../../strings';

/** The numbers that a style takes. */
export interface Numerals {
  readonly description: string;
  /** Whether a comma can never be part of one, even as a slip. */
  readonly isCommaFree: boolean;
  /** The plain digits of a value: `''` for blank text, and `undefined` for what is no such number. */
  digitsOf(value: unknown): string | undefined;
  decode(digits: string): number | bigint;
}

const [MINUS, ZERO] = [0x2d, 0x30];
const INTEGER_TEXT = /^([+-]?)(\d+)(?:\.0+)?$/;
const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d\d?))?$/i;

/** The minus sign, the signs and the point in full width, and then each foreign digit that has been seen. */
const asciiNumerals = new Map(Object.entries({ '\u2212': '-', '\uff0d': '-', '\uff0b': '+', '\uff0e': '.' }));
/** Made on first use: a literal would load Unicode's tables at start-up. */
let anyDigit: RegExp | undefined;

export const INTEGERS: Numerals = {
  description: 'a whole number, a bigint, or text of digits',
  isCommaFree: true,
  digitsOf(value) {
    if (Number.isSafeInteger(value) || typeof value === 'bigint') return `${value as number | bigint}`;
    if (typeof value === 'string') return isPlainInteger(value) ? value : digitsOfText(value, INTEGER_TEXT);
    return Number.isInteger(value) ? `${BigInt(value as number)}` : undefined;
  },
  decode(digits) {
    const number = Number(digits);
    return Number.isSafeInteger(number) ? number : BigInt(digits);
  },
};

export const DECIMALS: Numerals = {
  description: 'a finite number, a bigint, or text of digits with at most one point',
  isCommaFree: false,
  digitsOf(value) {
    if (typeof value === 'string') return isPlainInteger(value) ? value : digitsOfText(value, DECIMAL_TEXT);
    if (typeof value === 'bigint') return `${value}`;
    return Number.isFinite(value) ? withoutExponent(value as number) : undefined;
  },
  // More than 308 digits would be Infinity, which no rule takes back.
  decode: (digits) => Math.max(-Number.MAX_VALUE, Math.min(Number(digits), Number.MAX_VALUE)),
};

/**
 * The number for an integer in plain digits, such as `-12`, and `NaN` for any other text, such as `012`. It is exact up
 * to 15 digits. A regular expression or `Number` takes longer to start than this to finish.
 */
export function plainIntegerOf(text: string): number {
  const { length } = text;
  const first = length > 1 && unitAt(text, 0) === MINUS ? 1 : 0;
  if (length === 0 || (length > 1 && unitAt(text, first) === ZERO)) return NaN;
  let number = 0;
  for (let index = first; index < length; index++) {
    const digit = unitAt(text, index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    number = 10 * number + digit;
  }
  return first === 0 ? number : -number;
}

/** Text with the digits and signs of every script in ASCII. */
export function withAsciiNumerals(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => asciiNumerals.get(character) ?? asciiNumeral(character));
}

export function withoutNegativeZero(digits: string): string {
  return /^-[0.]*$/.test(digits) ? digits.slice(1) : digits;
}

export function compareDigits(a: string, b: string): number {
  const isNegative = a.startsWith('-');
  if (isNegative !== b.startsWith('-')) return isNegative ? -1 : 1;
  const [wholeA, wholeB] = [wholeLengthOf(a), wholeLengthOf(b)];
  const padded = (digits: string, length: number): string =>
    digits.length >= length ? digits : (digits.length === wholeA ? `${digits}.` : digits).padEnd(length, '0');
  const order = wholeA - wholeB || compareText(padded(a, b.length), padded(b, a.length));
  return isNegative ? -order : order;
}

/** Whether text is its own plain digits. Empty text is too. */
function isPlainInteger(text: string): boolean {
  return text === '' || !Number.isNaN(plainIntegerOf(text));
}

function wholeLengthOf(digits: string): number {
  const point = digits.indexOf('.');
  return point === -1 ? digits.length : point;
}

/** Why text that a person would take for a number is none here; `''` if there is nothing to wonder about. */
export function whyNoNumber(value: unknown): string {
  const text = typeof value === 'string' && value.length < 100 ? withAsciiNumerals(value.trim()) : '';
  const reasons = [
    /^[+-]?\d{1,3}(?:[,.'’_\s\u066c]\d{2,3})*[,.'’_\s\u066c]\d{3}(?:[.,]\d+)?$/.test(text) &&
      !DECIMAL_TEXT.test(text) &&
      'grouped digits are not read',
    /^[+-]?[\d.\s]*[,\u066b]\d+$/.test(text) && 'a decimal comma is not read, only a point',
  ].filter(Boolean);
  return reasons.length === 0 ? '' : `: ${reasons.join(', and ')}`;
}

function digitsOfText(given: string, grammar: RegExp): string | undefined {
  const text = given.trim();
  const [, sign, whole, fraction = '', exponent] = grammar.exec(withAsciiNumerals(text)) ?? [];
  if (whole === undefined) return text === '' ? '' : undefined;
  const digits = plainDigits(whole + fraction, whole.length + Number(exponent ?? 0));
  return sign === '-' ? withoutNegativeZero(`-${digits}`) : digits;
}

/** @param point - how many of the digits stand before the point; it may lie outside them */
function plainDigits(digits: string, point: number): string {
  const whole = digits.slice(0, Math.max(point, 0)).padEnd(point, '0');
  const fraction = point < 0 ? '0'.repeat(-point) + digits : digits.slice(point);
  return (whole.replace(/^0+/, '') || '0') + (fraction && `.${fraction}`);
}

/** Unicode lays every set of digits out from 0 to 9, and some sets lie side by side. */
function asciiNumeral(character: string): string {
  anyDigit ??= new RegExp('\\p{Nd}', 'u');
  if (!anyDigit.test(character)) return character;
  const point = character.codePointAt(0)!;
  let zero = point;
  while (anyDigit.test(String.fromCodePoint(zero - 1))) zero--;
  const digit = `${(point - zero) % 10}`;
  asciiNumerals.set(character, digit);
  return digit;
}

function withoutExponent(number: number): string {
  const [, sign = '', first = '', rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(`${number}`) ?? [];
  return exponent === undefined ? `${number}` : sign + plainDigits(first + rest, 1 + Number(exponent));
}
