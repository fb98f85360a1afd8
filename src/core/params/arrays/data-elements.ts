// The elements that a value of `data` stands for under an array rule.

import { sparseListOf } from '../../input/values';
import { indexOfBadBytes, indexOfBrokenEscape } from '../../percent/decode';
import { UTF8 } from '../../percent/charset';
import { decodeQueryText, rawValueOf, splitQuery } from '../../uri/query';
import type { Call } from '../call';
import type { CompiledArrayRule } from './array-rule';

/** The lists that a request came with, by the text that a framework's parser makes of each. */
type RequestLists = ReadonlyMap<string, readonly string[]> | undefined;

/** Long text is split only as far as it is read. */
export function elementsInData(call: Call, rule: CompiledArrayRule, value: unknown): Iterable<unknown> {
  return elementsOf(value, rule, call.request && listsOfRequest(call, rule));
}

/** Those of several values, one after the other. */
export function elementsInAll(call: Call, rule: CompiledArrayRule, values: readonly unknown[]): unknown[] {
  const ownLists = call.request && listsOfRequest(call, rule);
  return values.flatMap((value) => [...elementsOf(value, rule, ownLists)]);
}

function elementsOf(value: unknown, rule: CompiledArrayRule, ownLists: RequestLists): Iterable<unknown> {
  const list = sparseListOf(value);
  if (list && !ownLists && !rule.style.holdsNoComma) return list;
  // In an array the caller has told the elements apart already. In lone text, only the separator does.
  return splitTexts(list ?? [value], rule, list ? undefined : rule.syntax.separator, ownLists);
}

function* splitTexts(
  values: Iterable<unknown>,
  { style }: CompiledArrayRule,
  separator: string | undefined,
  ownLists: RequestLists,
): Iterable<unknown> {
  for (const value of values) {
    if (typeof value !== 'string') yield value;
    else if (ownLists?.has(value)) yield* ownLists.get(value)!;
    else if (!style.holdsNoComma) yield* piecesOf(value, separator);
    else for (const piece of piecesOf(withoutBrackets(value), ',')) yield* piecesOf(piece, separator);
  }
}

function* piecesOf(text: string, separator: string | undefined): Iterable<string> {
  let start = 0;
  if (separator !== undefined) {
    for (let end; (end = text.indexOf(separator, start)) !== -1; start = end + 1) yield text.slice(start, end);
  }
  yield text.slice(start);
}

function withoutBrackets(text: string): string {
  return text.startsWith('[') && text.endsWith(']') ? text.slice(1, -1) : text;
}

/** `req.query` gives `t=[a,b]` as one string, which would gain a pair of brackets on each page. */
function listsOfRequest(call: Call, { name }: CompiledArrayRule): RequestLists {
  const { query, policy } = call.request!;
  const { rules } = policy.rules.named(name)?.spansPairs ? policy : call.policy;
  let lists: Map<string, string[]> | undefined;
  for (const pair of splitQuery(query)) {
    const rule = rules.forPair(pair, true);
    if (!rule?.spansPairs || rule.name !== name) continue;
    const raw = rawValueOf(pair);
    const texts = textsIn(call, rule, raw);
    if (!texts) continue;
    lists ??= new Map();
    lists.set(decodeQueryText(raw), texts);
    // qs leaves text that it cannot decode as it came.
    if (indexOfBrokenEscape(raw) !== -1 || indexOfBadBytes(raw, UTF8) !== -1) {
      lists.set(raw.replaceAll('+', ' '), texts);
    }
  }
  return lists;
}

/** The elements of a raw value, unescaped and uncut; `undefined` unless it is written as a list. */
function textsIn(call: Call, rule: CompiledArrayRule, raw: string): string[] | undefined {
  const list = rule.listIn(raw);
  const texts: string[] = [];
  for (const element = rule.readerOf(call, list); element.next();) texts.push(call.unescape(element.raw));
  return list.open === '' && texts.length < 2 ? undefined : texts;
}
