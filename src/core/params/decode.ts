import { detached } from '../strings';
import { splitQuery } from '../uri/query';
import type { Call } from './call';
import { fitArray, fitScalar, readValue } from './fit';
import type { Fitted } from './format';
import { integerOf } from './integer';
import type { Rule } from './rule';
import type { Decoded } from './types';
import {
  elementsIn,
  fitsAsWritten,
  listsFitAsWritten,
  noteBadBytes,
  readList,
  readScalar,
  ruledPairs,
  skipInvalid,
} from './written';

/** `query` is without its `?`. */
export function decodeQuery(call: Call, query: string): Decoded {
  const pairs = splitQuery(query);
  const entries: [string, unknown][] = [];
  for (const [rule, indexes] of ruledPairs(call.policy, pairs)) {
    const own = indexes.map((index) => pairs[index]!);
    const fitted: Fitted | undefined = rule.isArray ? decodeArray(call, rule, own) : decodeScalar(call, rule, own);
    if (fitted === undefined) continue;
    const typed = (text: string): unknown => (rule.style === 'INTEGER' ? integerOf(text) : detached(text, query));
    entries.push([rule.name, typeof fitted === 'string' ? typed(fitted) : fitted.map(typed)]);
  }
  // Unlike assignment, this makes a field named __proto__ a property like any other.
  return Object.fromEntries(entries) as Decoded;
}

function decodeScalar(call: Call, rule: Rule, pairs: readonly string[]): string | undefined {
  for (const pair of pairs) {
    const value = readScalar(pair, call.policy.format);
    const outcome = fitsAsWritten(rule, value) ? readValue(rule, value.text) : fitScalar(call, rule, value.text);
    const kept = skipInvalid(call, rule, outcome);
    if (kept === undefined) continue;
    noteBadBytes(call, rule, value, kept);
    return kept;
  }
  return undefined;
}

function decodeArray(call: Call, rule: Rule, pairs: readonly string[]): string[] | undefined {
  const lists = pairs.map((pair) => readList(pair, call.policy.format));
  const elements = lists.flatMap((list) => elementsIn(rule, list));
  const texts = elements.map(({ text }) => text);
  const kept = listsFitAsWritten(rule, lists)
    ? texts.map((text) => readValue(rule, text) as string)
    : skipInvalid(call, rule, fitArray(call, rule, texts));
  kept?.forEach((text, index) => noteBadBytes(call, rule, elements[index]!, text));
  return kept;
}
