// Applies the widths to the pairs of a query. What fits as it is written keeps its bytes.

import { type Pairs, rawNameOf, rawValueOf } from '../uri/query';
import type { Call } from './call';
import { fitArray, fitScalar } from './fit';
import { bracketed, printFitted } from './format';
import type { Rule } from './rule';
import {
  elementsIn,
  fitsAsWritten,
  hasRawBrackets,
  listsFitAsWritten,
  noteBadBytes,
  readList,
  readWritten,
  ruledPairs,
  skipInvalid,
  splitBracketed,
  widthAsWritten,
  type Written,
} from './written';

/** The pairs within their widths, or `undefined` if they all are already. Those of a `skipped` rule are not read. */
export function applyWidths(
  call: Call,
  original: readonly string[],
  skipped: ReadonlyMap<Rule, unknown>,
): Pairs | undefined {
  let pairs: Pairs | undefined;
  let hasArray = false;
  for (let index = 0; index < original.length; index++) {
    const pair = original[index]!;
    const rule = call.policy.ruleForPair(pair);
    if (!rule || (skipped.size > 0 && skipped.has(rule))) continue;
    hasArray ||= rule.isArray;
    const rewritten = rule.isArray ? pair : rewriteScalar(call, rule, pair);
    if (rewritten !== pair) (pairs ??= original.slice())[index] = rewritten;
  }
  if (!hasArray) return pairs;

  // An array's widths count over all the pairs of its name.
  pairs ??= original.slice();
  for (const [rule, indexes] of ruledPairs(call.policy, original)) {
    if (rule.isArray && !skipped.has(rule)) rewriteArray(call, rule, pairs, indexes);
  }
  return pairs.some((pair, index) => pair !== original[index]) ? pairs : undefined;
}

export function withRawValue(pair: string, raw: string): string {
  return `${rawNameOf(pair)}=${raw}`;
}

function rewriteScalar(call: Call, rule: Rule, pair: string): string | undefined {
  const raw = rawValueOf(pair);
  if (rule.style !== 'INTEGER' && raw.length <= rule.sureLength) return pair;
  const value = readWritten(raw, call.policy.format);
  if (fitsAsWritten(rule, value)) return pair;
  const kept = skipInvalid(call, rule, fitScalar(call, rule, value.text));
  return kept === undefined ? undefined : withRawValue(pair, respell(call, rule, value, kept));
}

function rewriteArray(call: Call, rule: Rule, pairs: Pairs, indexes: readonly number[]): void {
  const { format } = call.policy;
  if (format.escapeBrackets) for (const index of indexes) pairs[index] = withBracketsEscaped(pairs[index]!);
  const lists = indexes.map((index) => readList(pairs[index]!, format));
  if (listsFitAsWritten(rule, lists)) return;

  const elementsByPair = lists.map((list) => elementsIn(rule, list));
  const texts = elementsByPair.flat().map(({ text }) => text);
  const kept = skipInvalid(call, rule, fitArray(call, rule, texts));

  // The elements that are left go back to the pairs they came from.
  let taken = 0;
  const rewritePair = (pair: string, position: number): string | undefined => {
    if (!kept) return undefined;
    const { isBracketed, elements } = lists[position]!;
    if (elements.length === 0) return isBracketed ? withRawValue(pair, bracketed([], format)) : pair;
    const sources = elementsByPair[position]!;
    const raws = kept
      .slice(taken, (taken += sources.length))
      .map((text, at) => respell(call, rule, sources[at]!, text));
    if (isBracketed)
      return raws.length > 0 || lists.length === 1 ? withRawValue(pair, bracketed(raws, format)) : undefined;
    const [only] = raws;
    if (!only) return undefined;
    // "[a]b" cut to "[a]" would be read back as an array, unless it is put in one.
    return withRawValue(pair, splitBracketed(only, format) ? bracketed(raws, format) : only);
  };
  indexes.forEach((index, position) => (pairs[index] = rewritePair(pairs[index]!, position)));
}

/** The spelling of what is kept of a value: its old one if nothing was lost and that is no wider than ours. */
function respell(call: Call, rule: Rule, value: Written, kept: string): string {
  if (kept === value.text && widthAsWritten(rule, value, Infinity) <= rule.meter.measure(kept, Infinity)) {
    return value.raw;
  }
  noteBadBytes(call, rule, value, kept);
  return rule.style === 'INTEGER' ? kept : printFitted(kept, call.policy.format);
}

function withBracketsEscaped(pair: string): string {
  const raw = rawValueOf(pair);
  return hasRawBrackets(raw) ? withRawValue(pair, raw.replaceAll('[', '%5B').replaceAll(']', '%5D')) : pair;
}
