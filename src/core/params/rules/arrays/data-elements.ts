// The elements that a value of `data` stands for under an array rule.

import { sparseListOf } from '../../../input/values';
import type { RequestLists, RuleContext } from '../context';
import type { ArrayLimits } from './array-limits';

/** Long text is split only as far as it is read. */
export function elementsInData(context: RuleContext, rule: ArrayLimits, value: unknown): Iterable<unknown> {
  return elementsOf(value, rule, context.requestListsOf(rule.name));
}

/** Those of several values, one after the other. */
export function elementsInAll(context: RuleContext, rule: ArrayLimits, values: readonly unknown[]): unknown[] {
  const requestLists = context.requestListsOf(rule.name);
  return values.flatMap((value) => [...elementsOf(value, rule, requestLists)]);
}

function elementsOf(value: unknown, rule: ArrayLimits, requestLists: RequestLists | undefined): Iterable<unknown> {
  const list = sparseListOf(value);
  if (list && !requestLists && !rule.style.isCommaFree) return list;
  // In an array the caller has told the elements apart already. In lone text, only the separator does.
  return splitTexts(list ?? [value], rule, list ? undefined : rule.syntax.separator, requestLists);
}

function* splitTexts(
  values: Iterable<unknown>,
  { style }: ArrayLimits,
  separator: string | undefined,
  requestLists: RequestLists | undefined,
): Iterable<unknown> {
  for (const value of values) {
    if (typeof value !== 'string') yield value;
    else if (requestLists?.has(value)) yield* requestLists.get(value)!;
    else if (!style.isCommaFree) yield* piecesOf(value, separator);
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
