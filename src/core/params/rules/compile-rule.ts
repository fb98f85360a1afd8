import { invalidOption } from '../../errors';
import { checkString, typeName } from '../../input/arguments';
import { Options } from '../../input/options';
import { indexOfUnencodable } from '../../percent/charset';
import { type Escaping, percentEncode } from '../../percent/encode';
import { Meter, UNITS } from '../../text/meter';
import { CompiledArrayRule } from './arrays/array-rule';
import { ARRAY_FORMATS } from '../formats/table';
import { OVERFLOWS, type RuleConfig } from './rule';
import { CompiledValueRule } from './value-rule';
import { STYLE_EXTRAS, type StyleExtra } from '../styles/style';
import { STYLES } from '../styles/table';
import type { ArrayFormat, TruncationStyle, WidthUnit } from '../types';

export type AnyRule = CompiledValueRule | CompiledArrayRule;

/** What the options of an encoder decide for all its rules. */
export interface RuleDefaults {
  readonly unit: WidthUnit;
  readonly arrayFormat: ArrayFormat;
  readonly escapeBrackets: boolean;
  readonly omitsInvalid: boolean;
  readonly nameEscaping: Escaping;
  readonly valueEscaping: Escaping;
  readonly elementEscaping: Escaping;
  readonly keyOf: (name: string) => string;
  readonly isSigned: (pairs: readonly string[]) => boolean;
}

const SINGLE_KEYS = ['style', 'maxWidth'] as const;
const ARRAY_KEYS = ['maxArrayWidth', 'elemStyle', 'maxElemWidth'] as const;
const ARRAY_EXTRAS = ['maxItems', 'arrayFormat'] as const;
export const EXTRA_KEYS = [
  'unit',
  'overflow',
  'priority',
  'default',
  'required',
  ...STYLE_EXTRAS,
  ...ARRAY_EXTRAS,
] as const;
const PATTERN_FORMATS = ['repeat', 'brackets', 'indices'] as const;
const RULE_KEYS = [...SINGLE_KEYS, ...ARRAY_KEYS, ...EXTRA_KEYS];

type RuleOptions = Options<(typeof RULE_KEYS)[number]>;

export function compileRule(
  fieldName: unknown,
  rule: unknown,
  defaults: RuleDefaults,
  { isPattern }: { isPattern: boolean },
): AnyRule {
  const { nameEscaping, escapeBrackets, keyOf, isSigned } = defaults;
  const name = checkName(fieldName, nameEscaping);
  const owner = `the rule for "${name}"`;
  if (rule === undefined) throw invalidOption(`Expected an object for ${owner}, not ${typeName(rule)}`, name);
  const given = new Options(rule, RULE_KEYS, owner, name);
  const isArray = checkIsArray(given, isPattern);

  const rawName = percentEncode(name, nameEscaping.alphabet, nameEscaping.charset);
  const escaping = isArray ? defaults.elementEscaping : defaults.valueEscaping;
  const unit = given.choice('unit', UNITS, defaults.unit);
  const syntax = isArray
    ? given.entryOf('arrayFormat', ARRAY_FORMATS, defaults.arrayFormat)({ rawName, escaping, unit, escapeBrackets })
    : undefined;
  const style = given.keyOf(isArray ? 'elemStyle' : 'style', STYLES);
  checkExtras(given, style);
  const widthKey = isArray ? 'maxElemWidth' : 'maxWidth';
  const width = readWidth(given, widthKey);
  const meter = new Meter(unit, escaping);
  const encodedMeter = new Meter('encoded', escaping);
  const { charset } = escaping;
  const overflow = readOverflow(given, style);
  const priority = given.number('priority', 0);
  const isRequired = readRequired(given, isPattern, overflow);
  const config = {
    name,
    isPattern,
    style: STYLES[style].compile({
      given,
      width,
      widthKey,
      meter,
      encodedMeter,
      charset,
      separator: syntax?.separator,
      keyOf,
      isSigned,
    }),
    width,
    meter,
    encodedMeter,
    escaping,
    overflow,
    omitsInvalid: defaults.omitsInvalid,
    escapeBrackets,
    isRequired,
    priority: overflow === 'throw' || isRequired ? Infinity : priority,
  };
  if (!syntax) {
    const format = given.choice('arrayFormat', PATTERN_FORMATS, 'repeat');
    return new CompiledValueRule(config, {
      rawName,
      defaultText: readDefault(given, config),
      listFormat: format === 'repeat' ? undefined : format,
    });
  }

  if (config.style.takesObjects && !syntax.repeatsName) {
    throw given.invalid(
      'arrayFormat',
      `'repeat', 'brackets' or 'indices' for ${style} elements, which hold separators`,
    );
  }
  const arrayWidth = readWidth(given, 'maxArrayWidth');
  if (arrayWidth < syntax.overhead) {
    throw given.invalid('maxArrayWidth', `at least ${syntax.overhead}, for its brackets`);
  }
  const maxItems = given.limit('maxItems', Infinity);
  return new CompiledArrayRule(config, { syntax, arrayWidth, maxItems, hasDefault: hasEmptyDefault(given) });
}

function checkName(value: unknown, { charset }: Escaping): string {
  const name = checkString(value, 'The name of a field');
  if (name === '') throw invalidOption('The name of a field must not be empty', name);
  if (indexOfUnencodable(name, charset) !== -1) {
    throw invalidOption(`The name "${name}" must have only characters that the charset has`, name);
  }
  return name;
}

function checkIsArray(given: RuleOptions, isPattern: boolean): boolean {
  const isArray = given.firstOf(ARRAY_KEYS) !== undefined;
  const misplaced = given.firstOf(isArray ? SINGLE_KEYS : isPattern ? ['maxItems'] : ARRAY_EXTRAS);
  if (misplaced === undefined) return isArray;
  throw given.invalid(
    misplaced,
    isArray
      ? `left out: an array takes ${ARRAY_KEYS.join(', ')}`
      : 'left out of the rule for a single value. For an array, write "elemStyle" in place of "style"',
  );
}

function checkExtras(given: Options<StyleExtra>, style: TruncationStyle): void {
  const unusable = given.firstOf(STYLE_EXTRAS.filter((extra) => !STYLES[style].extras.includes(extra)));
  if (unusable === undefined) return;
  const users = Object.entries(STYLES).flatMap(([name, { extras }]) => (extras.includes(unusable) ? name : []));
  throw given.invalid(unusable, `left out under ${style}: it is for ${users.join(', ')}`);
}

function readOverflow(given: RuleOptions, style: TruncationStyle): RuleConfig['overflow'] {
  const { refusesTruncation } = STYLES[style];
  const overflow = given.choice('overflow', OVERFLOWS, refusesTruncation ? 'throw' : 'truncate');
  if (!refusesTruncation || overflow !== 'truncate') return overflow;
  throw given.invalid(
    'overflow',
    `'throw' or 'omit' under ${style}, which is never cut. To cut text, use STRING_RIGHT`,
  );
}

function readRequired(given: RuleOptions, isPattern: boolean, overflow: RuleConfig['overflow']): boolean {
  if (!given.boolean('required')) return false;
  if (isPattern) throw given.invalid('required', 'left out of a pattern: name the field in "rules"');
  if (given.get('default') === undefined && overflow !== 'omit') return true;
  throw given.invalid('required', `left out beside "default" or overflow: 'omit', which let the field be absent`);
}

function hasEmptyDefault(given: RuleOptions): boolean {
  const value = given.get('default');
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return value !== undefined;
  throw given.invalid('default', '[] or left out: any other default is for the rule of a single value');
}

function readDefault(given: RuleOptions, { style, isPattern, escaping }: RuleConfig): string | undefined {
  const value = given.get('default');
  if (value === undefined) return undefined;
  if (isPattern) {
    throw given.invalid('default', 'left out of a pattern: it is for a single value or an array in "rules"');
  }
  const text = value === null ? undefined : style.read(value);
  if (typeof text !== 'string') throw given.invalid('default', style.expected(value));
  if (style.fit(text) === text && indexOfUnencodable(text, escaping.charset) === -1) return text;
  throw given.invalid('default', 'a value that the rule sends unchanged: within its limits, and in the charset');
}

/** A width may be left out. A key whose value is `undefined` is refused, since it is likely an unset variable. */
function readWidth(given: RuleOptions, key: 'maxWidth' | 'maxElemWidth' | 'maxArrayWidth'): number {
  return given.has(key) ? given.limit(key) : Infinity;
}
