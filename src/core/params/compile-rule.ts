import { invalidOption } from '../errors';
import { checkString, typeName } from '../input/arguments';
import { Options } from '../input/options';
import { indexOfLacking } from '../percent/charset';
import { type Escaping, percentEncode } from '../percent/encode';
import { Meter, UNITS } from '../text/meter';
import { ArrayRule } from './arrays/array-rule';
import { ARRAY_FORMATS } from './arrays/table';
import { SingleRule } from './single-rule';
import { STYLES } from './styles/table';
import type { WidthUnit } from './types';

export type AnyRule = SingleRule | ArrayRule;

/** What the options of an encoder decide for all its rules. */
export interface RuleDefaults {
  readonly unit: WidthUnit;
  readonly escaping: Escaping;
  readonly escapeBrackets: boolean;
}

export const EXTRA_KEYS = ['unit', 'overflow', 'priority'] as const;
const SINGLE_KEYS = ['style', 'maxWidth'] as const;
const ARRAY_KEYS = ['maxArrayWidth', 'elemStyle', 'maxElemWidth'] as const;

export function compileRule(fieldName: unknown, rule: unknown, defaults: RuleDefaults): AnyRule {
  const { escaping, escapeBrackets } = defaults;
  const name = checkName(fieldName, escaping);
  const owner = `the rule for "${name}"`;
  if (rule === undefined) throw invalidOption(`Expected an object for ${owner}, not ${typeName(rule)}`, name);
  const given = new Options(rule, [...SINGLE_KEYS, ...ARRAY_KEYS, ...EXTRA_KEYS], owner, name);
  const isArray = ARRAY_KEYS.some((key) => given.get(key) !== undefined);
  const misplaced = isArray && SINGLE_KEYS.find((key) => given.get(key) !== undefined);
  if (misplaced) throw given.invalid(misplaced, `left out: an array takes ${ARRAY_KEYS.join(', ')}`);

  const unit = given.choice('unit', UNITS, defaults.unit);
  const meter = new Meter(unit, escaping);
  const compileStyle = given.entryOf(isArray ? 'elemStyle' : 'style', STYLES);
  const width = given.limit(isArray ? 'maxElemWidth' : 'maxWidth');
  const setting = {
    name,
    style: compileStyle({ given, width, meter, sent: new Meter('encoded', escaping) }),
    width,
    meter,
    escaping,
    isWholeOrNothing: given.choice('overflow', ['truncate', 'omit'], 'truncate') === 'omit',
    priority: given.number('priority', 0),
  };
  const rawName = percentEncode(name, escaping.alphabet, escaping.charset);
  if (!isArray) return new SingleRule(setting, rawName);

  const format = ARRAY_FORMATS.enclosed({ rawName, escaping, unit, escapeBrackets });
  const arrayWidth = given.limit('maxArrayWidth');
  if (arrayWidth < format.overhead)
    throw given.invalid('maxArrayWidth', `at least ${format.overhead}, for its brackets`);
  return new ArrayRule(setting, { format, arrayWidth });
}

function checkName(value: unknown, { charset }: Escaping): string {
  const name = checkString(value, 'The name of a field');
  if (name === '') throw invalidOption('The name of a field must not be empty', name);
  if (indexOfLacking(name, charset) !== -1) {
    throw invalidOption(`The name "${name}" must have only characters that the charset has`, name);
  }
  return name;
}
