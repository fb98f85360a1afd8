// Reads one field as `decode` does, but keeps the valid elements of a list, and takes only integers that a number holds.

import type { Call } from '../params/call/call';
import { type CompiledArrayRule, eachElement } from '../params/rules/arrays/array-rule';
import { elementsIn } from '../params/call/request-query';
import type { AnyRule } from '../params/rules/compile-rule';
import type { CompiledValueRule } from '../params/rules/value-rule';
import { INVALID, type Style } from '../params/styles/style';

const SAFE_INTEGER = 'an integer that a JavaScript number holds exactly';
/** Every integer of this many digits is safe. */
const SAFE_DIGITS = 15;

/** What a page has read of a field in `rules`. */
export interface Field {
  readonly rule: AnyRule;
  /** The value, or each element: within the rule, and unescaped. */
  readonly texts: readonly string[];
  /** Each of `texts` as the query has it. */
  readonly raws: readonly string[];
  /** For a list: the raw values of all its pairs. */
  readonly values?: readonly string[];
}

/**
 * `undefined` if the raw `values` of its pairs have nothing valid.
 * @param skipped - gets the decoded text of each value or element that is invalid or omitted
 */
export function readField(call: Call, rule: AnyRule, values: readonly string[], skipped: string[]): Field | undefined {
  return rule.isArray ? readList(call, rule, values, skipped) : readValue(call, rule, values, skipped);
}

function readValue(
  call: Call,
  rule: CompiledValueRule,
  values: readonly string[],
  skipped: string[],
): Field | undefined {
  let field: Field | undefined;
  for (const raw of values) {
    let kept = rule.readRaw(call, raw);
    if (kept !== undefined && isUnsafe(rule, kept)) kept = rule.leaveOut(call, 'invalid', SAFE_INTEGER);
    if (kept === undefined) {
      const text = call.unescape(raw);
      if (text.trim() !== '' || rule.style.read(text) !== undefined) skipped.push(text);
      continue;
    }
    field = { rule, texts: [kept], raws: [raw] };
    // A checkbox follows its hidden field.
    if (!rule.isCheckbox || rule.style.decode(kept, '')) break;
  }
  return field;
}

function readList(
  call: Call,
  rule: CompiledArrayRule,
  values: readonly string[],
  skipped: string[],
): Field | undefined {
  const { style } = rule;
  const invalid: string[] = [];
  const list = rule.readElements(call, values, {
    isInvalid(text) {
      const whole = style.read(text);
      return whole === INVALID || (isInteger(style) && whole !== undefined && isUnsafe(rule, style.fit(whole)!));
    },
    skip(text) {
      invalid.push(text);
      if (invalid.length > 1) return;
      const expected = style.read(text) === INVALID ? style.expected(text) : SAFE_INTEGER;
      rule.leaveOut(call, 'invalid', eachElement(expected));
    },
  });
  // If the whole list is omitted, so is each of its elements.
  for (const text of list ? invalid : values.flatMap((raw) => elementsIn(rule, raw, call.charset))) skipped.push(text);
  return list && (list.texts.length > 0 || invalid.length === 0) ? { rule, ...list, values } : undefined;
}

function isUnsafe({ style }: AnyRule, kept: string): boolean {
  return kept.length > SAFE_DIGITS && isInteger(style) && typeof style.decode(kept, '') === 'bigint';
}

/** No other style is free of commas: a `DECIMAL` may have one by mistake. */
function isInteger({ isCommaFree }: Style): boolean {
  return isCommaFree === true;
}
