// The elements that a value of `data` stands for under an array rule.

import { sparseListOf } from '../../../input/values';
import type { RuleContext } from '../context';
import type { ArrayLimits } from './array-limits';

/** Long text is split only as far as it is read. */
export function elementsInData(context: RuleContext, rule: ArrayLimits, value: unknown): Iterable<unknown> {
  const list = sparseListOf(value);
  if (list && !context.request && !rule.style.isCommaFree) return list;
  // In an array the caller has told the elements apart already. In lone text, only the separator does.
  return splitTexts(context, rule, list ?? [value], list ? undefined : rule.syntax.separator);
}

/** Those of several values, one after the other. */
export function elementsInAll(context: RuleContext, rule: ArrayLimits, values: readonly unknown[]): unknown[] {
  return values.flatMap((value) => [...elementsInData(context, rule, value)]);
}

function* splitTexts(
  context: RuleContext,
  { name, style }: ArrayLimits,
  values: Iterable<unknown>,
  separator: string | undefined,
): Iterable<unknown> {
  for (const value of values) {
    const requestList = typeof value === 'string' ? context.requestListOf(name, value) : undefined;
    if (typeof value !== 'string') yield value;
    else if (requestList) yield* requestList;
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
