import { checkString, typeName } from '../arguments';
import { invalidOption } from '../errors';
import { Options } from '../options';
import { pack, type Packed } from '../percent/alphabet';
import { indexOfLacking } from '../percent/charset';
import { type Format, printFitted } from './format';
import { Meter } from './meter';
import { TruncationStyle, type WidthUnit } from './types';

/** A rule, checked and ready to apply. */
export interface Rule {
  readonly name: string;
  /** The escaped name and its `=`. */
  readonly prefix: string;
  /** The same, ready for the writer: as the first field of a query, and with the `&` of a later one. */
  readonly firstPrefix: Packed;
  readonly laterPrefix: Packed;
  /** Of the value, or of each element of an array. */
  readonly style: TruncationStyle;
  readonly width: number;
  /** Text no longer than this fits `width`, whatever its characters are. */
  readonly sureLength: number;
  readonly isArray: boolean;
  readonly arrayWidth: number;
  readonly meter: Meter;
  readonly isWholeOrNothing: boolean;
  readonly priority: number;
}

export const UNITS: readonly WidthUnit[] = ['characters', 'utf16', 'bytes', 'encoded'];
export const EXTRA_KEYS = ['unit', 'overflow', 'priority'] as const;

const STYLES = Object.values(TruncationStyle);
const FIELD_KEYS = ['style', 'maxWidth'] as const;
const ARRAY_KEYS = ['maxArrayWidth', 'elemStyle', 'maxElemWidth'] as const;

export function compileRule(fieldName: unknown, rule: unknown, format: Format, defaultUnit: WidthUnit): Rule {
  const name = checkName(fieldName, format);
  const owner = `the rule for "${name}"`;
  if (rule === undefined) throw invalidOption(`Expected an object for ${owner}, not ${typeName(rule)}`, name);
  const given = new Options(rule, [...FIELD_KEYS, ...ARRAY_KEYS, ...EXTRA_KEYS], owner, name);
  const isArray = ARRAY_KEYS.some((key) => given.get(key) !== undefined);
  const misplaced = isArray && FIELD_KEYS.find((key) => given.get(key) !== undefined);
  if (misplaced) throw given.invalid(misplaced, `left out: an array takes ${ARRAY_KEYS.join(', ')}`);

  const meter = new Meter(given.choice('unit', UNITS, defaultUnit), format);
  const arrayWidth = isArray ? readWidth(given, 'maxArrayWidth') : Infinity;
  if (arrayWidth < meter.brackets) throw given.invalid('maxArrayWidth', `at least ${meter.brackets}, for its brackets`);
  const style = given.choice(isArray ? 'elemStyle' : 'style', STYLES);
  const width = readWidth(given, isArray ? 'maxElemWidth' : 'maxWidth');
  const prefix = `${printFitted(name, format)}=`;
  return {
    name,
    prefix,
    firstPrefix: pack(prefix),
    laterPrefix: pack(`&${prefix}`),
    style,
    width,
    sureLength: meter.sureLength(width),
    isArray,
    arrayWidth,
    meter,
    isWholeOrNothing: given.choice('overflow', ['truncate', 'omit'], 'truncate') === 'omit',
    priority: readPriority(given),
  };
}

/** A width or a `maxLength`. Without a `fallback` it is required. */
export function readWidth<Key extends string>(given: Options<Key>, key: Key, fallback?: number): number {
  const value = given.get(key);
  const width = value === undefined ? fallback : withInfinity(value);
  if (typeof width === 'number' && width >= 1 && (Number.isInteger(width) || width === Infinity)) return width;
  throw given.invalid(key, 'a whole number from 1 up, or Infinity ("Infinity" in JSON)');
}

function readPriority(given: Options<'priority'>): number {
  const value = given.get('priority');
  const priority = value === undefined ? 0 : withInfinity(value);
  if (typeof priority === 'number' && !Number.isNaN(priority)) return priority;
  throw given.invalid('priority', 'a number, or Infinity ("Infinity" in JSON)');
}

function withInfinity(value: unknown): unknown {
  return value === 'Infinity' || value === '-Infinity' ? Number(value) : value;
}

function checkName(value: unknown, { charset }: Format): string {
  const name = checkString(value, 'The name of a field');
  if (name === '') throw invalidOption('The name of a field must not be empty', name);
  if (indexOfLacking(name, charset) !== -1) {
    throw invalidOption(`The name "${name}" must have only characters that the charset has`, name);
  }
  return name;
}
