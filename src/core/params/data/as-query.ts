// Decoded names and values as a raw query, so that they are judged as those of a request are.

import { listOf, sparseListOf, textOf } from '../../input/values';
import { UTF8 } from '../../percent/charset';
import { type Escaping, percentEncode } from '../../percent/encode';
import type { Call } from '../call/call';
import type { Policy } from '../policy/policy';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import type { AnyRule } from '../rules/compile-rule';
import { readNested } from './nested-data';
import { valuesFor } from './read-data';

/** Is called for a value that has no text, such as an object. Without it, such an element loses its whole list. */
type OnNoText = (rule: AnyRule) => void;

/**
 * A query that means what `params` holds. Its own `toString` would escape the brackets and commas of an array.
 * @param keepsAll - whether to write the names that have no rule too
 */
export function searchParamsAsQuery(
  { rules, nameEscaping }: Policy,
  params: URLSearchParams,
  keepsAll: boolean,
): string {
  const pairs: string[] = [];
  for (const [name, value] of params) {
    const rawName = escape(name, nameEscaping);
    const rule = rules.forPair(rawName, true);
    if (rule || keepsAll) pairs.push(`${rawName}=${rule ? asInUrl(rule, value) : escape(value, nameEscaping)}`);
  }
  return pairs.join('&');
}

/** A query of the fields in `rules` that an object has, such as `req.query` or stored values. No other key is read. */
export function objectAsQuery(call: Call, data: object, onNoText?: OnNoText): string {
  const { policy } = call;
  const { sorted } = policy.rules;
  const values = valuesFor(call, data, sorted, readNested(policy, data, { listsUnknown: false, withPatterns: false }));
  const pairsOf = (rule: AnyRule, index: number): string[] => {
    const rawName = escape(rule.name, policy.nameEscaping);
    return rawValuesOf(call, rule, values[index], onNoText).map((raw) => `${rawName}=${raw}`);
  };
  return sorted.flatMap(pairsOf).join('&');
}

function rawValuesOf(call: Call, rule: AnyRule, value: unknown, onNoText: OnNoText | undefined): string[] {
  if (value === undefined || value === null) return [];
  if (typeof value === 'string') return [asInUrl(rule, value)];
  const list = rule.isArray ? sparseListOf(value) : rule.style.takesObjects ? undefined : listOf(value);
  const raws: string[] = [];
  let hasNoText = false;
  for (const each of list ?? [value]) {
    if (each === undefined || each === null) continue;
    const read = typeof each === 'string' ? each : rule.style.read(each);
    const text = typeof read === 'string' ? read : textOf(each);
    if (text !== undefined) raws.push(escape(text, rule.escaping));
    else {
      hasNoText = true;
      rule.leaveOut(call, 'invalid', rule.style.expected(each));
      if (onNoText) onNoText(rule);
      else if (rule.isArray) return [];
    }
  }
  return rule.isArray && !(hasNoText && raws.length === 0) ? asList(rule, raws) : raws;
}

/** The caller has told the elements apart, so one that has brackets of its own must not be read as a list. */
function asList({ syntax, style }: CompiledArrayRule, raws: string[]): string[] {
  if (raws.length === 0) return [''];
  return syntax.allowsEmpty && !style.isCommaFree ? [`[${raws.join(',')}]`] : raws;
}

/** Text for an array keeps its brackets and commas raw, so that it is read as a list. */
function asInUrl(rule: AnyRule, text: string): string {
  const raw = escape(text, rule.escaping);
  return rule.isArray && !rule.syntax.repeatsName ? raw.replace(/%5B|%2C|%5D/g, decodeURIComponent) : raw;
}

function escape(text: string, { alphabet, charset }: Escaping): string {
  // A legacy charset may lack a character that is decoded already, so there only ASCII is escaped.
  const escaped = text.replace(charset === UTF8 ? /[^\ud800-\udfff]+/gu : /[\0-\x7f]+/g, (run) =>
    percentEncode(run, alphabet),
  );
  // A lone surrogate stands for bytes that are no character.
  return charset === UTF8 ? escaped.replace(/[\ud800-\udfff]/g, '%FF') : escaped;
}
