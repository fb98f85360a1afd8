// Ruled values as they stand in a URL: how they are read, and whether they fit as they are.

import { indexOfBadBytes } from '../percent/decode';
import { decodeQueryText, type Pairs, rawValueOf } from '../uri/query';
import type { Call } from './call';
import { INVALID, type Outcome, readValue } from './fit';
import type { Fitted, Format } from './format';
import type { Policy } from './policy';
import type { Rule } from './rule';

/** A value or an element: its spelling in the URL, and what that means. */
export interface Written {
  readonly raw: string;
  readonly text: string;
}

/** The value of one pair under an array rule. */
export interface WrittenList {
  readonly raw: string;
  readonly isBracketed: boolean;
  readonly elements: readonly Written[];
}

/** The indexes of the pairs that each rule applies to, in the order of their first. */
export function ruledPairs(policy: Policy, pairs: Readonly<Pairs>): Map<Rule, number[]> {
  const indexesByRule = new Map<Rule, number[]>();
  for (let index = 0; index < pairs.length; index++) {
    const pair = pairs[index];
    const rule = pair === undefined ? undefined : policy.ruleForPair(pair);
    if (!rule) continue;
    const indexes = indexesByRule.get(rule);
    if (indexes) indexes.push(index);
    else indexesByRule.set(rule, [index]);
  }
  return indexesByRule;
}

export function readScalar(pair: string, format: Format): Written {
  return readWritten(rawValueOf(pair), format);
}

export function readList(pair: string, format: Format): WrittenList {
  const raw = rawValueOf(pair);
  const inBrackets = splitBracketed(raw, format);
  const rawElements = inBrackets ?? (raw === '' ? [] : [raw]);
  return {
    raw,
    isBracketed: inBrackets !== undefined,
    elements: rawElements.map((element) => readWritten(element, format)),
  };
}

/** The elements of a value in brackets, still escaped; `undefined` if it has no brackets. */
export function splitBracketed(raw: string, { escapeBrackets }: Format): string[] | undefined {
  const split = (inner: string, separator: string | RegExp): string[] => (inner === '' ? [] : inner.split(separator));
  if (hasRawBrackets(raw)) return split(raw.slice(1, -1), ',');
  if (!/^%5B/i.test(raw) || raw.slice(-3).toUpperCase() !== '%5D') return undefined;
  const inner = raw.slice(3, -3);
  // Escaped brackets that we would not write, around no raw comma: something escaped the whole value.
  return split(inner, escapeBrackets || inner.includes(',') ? ',' : /%2C/i);
}

export function hasRawBrackets(raw: string): boolean {
  return raw.startsWith('[') && raw.endsWith(']');
}

export function readWritten(raw: string, { charset }: Format): Written {
  return { raw, text: decodeQueryText(raw, charset) };
}

export function widthAsWritten(rule: Rule, { raw, text }: Written, limit: number): number {
  return rule.meter.measureWritten(raw, text, limit);
}

export function fitsAsWritten(rule: Rule, value: Written): boolean {
  const fits = value.raw.length <= rule.sureLength || widthAsWritten(rule, value, rule.width) <= rule.width;
  return fits && readValue(rule, value.text) !== INVALID;
}

/** Whether the values of a name fit as they are, counted as one `[…]`. */
export function listsFitAsWritten(rule: Rule, lists: readonly WrittenList[]): boolean {
  let width = rule.meter.brackets - 1;
  for (const { elements } of lists) {
    for (const element of elements) {
      if (!fitsAsWritten(rule, element)) return false;
      width += widthAsWritten(rule, element, rule.width) + 1;
    }
  }
  // A bracketed value is sent as it is spelt, and `maxLength` may leave it as the only one.
  const sentAsSpelt = rule.meter.unit === 'encoded' ? lists.filter(({ isBracketed }) => isBracketed) : [];
  if (sentAsSpelt.some(({ raw }) => raw.length > rule.arrayWidth)) return false;
  return width <= rule.arrayWidth || (lists.length === 1 && sentAsSpelt.length === 1);
}

/** The elements of one value, less the blank integers that stand for none. */
export function elementsIn(rule: Rule, { elements }: WrittenList): readonly Written[] {
  return rule.style === 'INTEGER' ? elements.filter(({ text }) => readValue(rule, text) !== undefined) : elements;
}

/** A URL is often not the caller's own, so an invalid value in it is reported and never thrown. */
export function skipInvalid<Kept extends Fitted>(call: Call, rule: Rule, outcome: Outcome<Kept>): Kept | undefined {
  if (outcome !== INVALID) return outcome;
  call.note('invalid', rule.name);
  return undefined;
}

/** Reports bytes that were no character in the charset, and that live on in `kept` as U+FFFD. */
export function noteBadBytes(call: Call, rule: Rule, { raw }: Written, kept: string): void {
  if (call.changes && kept.includes('\ufffd') && indexOfBadBytes(raw, call.policy.format.charset) !== -1) {
    call.note('replaced', rule.name);
  }
}
