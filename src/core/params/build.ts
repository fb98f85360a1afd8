import { ALPHABETS } from '../percent/alphabet';
import { indexOfLacking, UTF8 } from '../percent/charset';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { finish, start } from '../percent/writer';
import { detached } from '../strings';
import { joinOutline } from '../uri/join';
import { appendPair, nameOf, type Pairs, splitQuery } from '../uri/query';
import { outlineOf } from '../uri/split';
import { tooLong } from './budget';
import type { Call } from './call';
import { fitData } from './data';
import { applyWidths, leaveSigned, printUrl, shortenUrl } from './rewrite';

/** The text that `data` gives each name, in name order: one pair or more. `undefined` removes the parameter. */
type Updates = ReadonlyMap<string, string | undefined>;

const NO_UPDATES: Updates = new Map();

export function buildUrl(call: Call, given: string, data: unknown): string {
  const updates = data === undefined ? NO_UPDATES : readUpdates(call, data);
  const url = escapeIllegal(call, given, updates);
  const outline = outlineOf(url);
  const original = splitQuery(outline.query);
  const mark = call.mark();
  const updated = applyUpdates(call, original, updates);
  const pairs = updated ?? applyWidths(call, original);
  let built = shortenUrl(call, pairs ? printUrl(outline, pairs) : url);
  if (!updated && built !== url && call.policy.isSigned(original)) built = leaveSigned(call, url, mark);
  if (built.length > call.maxLength) throw tooLong(call, 'URL', built.length);
  return detached(built, url);
}

function readUpdates(call: Call, data: unknown): Updates {
  const { rules, kept } = fitData(call, data);
  const updates = new Map<string, string | undefined>();
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    const value = kept[index];
    if (value === undefined) continue;
    updates.set(rule.name, value === null ? undefined : finish(rule.write(start(), value), '&'.length));
  }
  return updates;
}

/** The pairs with the updates made and the others within their widths; `undefined` if none is set or removed. */
function applyUpdates(call: Call, original: readonly string[], updates: Updates): Pairs | undefined {
  if (updates.size === 0) return undefined;
  const places = new Map<string, number>();
  // What is replaced is not read, so it cannot be invalid or be reported.
  const others = original.map((pair, index) => {
    const name = call.policy.ruleForPair(pair)?.name;
    if (name === undefined || !updates.has(name)) return pair;
    if (!places.has(name)) places.set(name, index);
    return undefined;
  });
  if (places.size === 0 && ![...updates.values()].some((text) => text !== undefined)) return undefined;

  const pairs = applyWidths(call, others) ?? others;
  for (const [name, text] of updates) {
    const place = places.get(name);
    if (place !== undefined) pairs[place] = text;
    else if (text !== undefined) appendPair(pairs, text);
  }
  return pairs;
}

/** Escapes what no URL may hold, as a browser would: the query in the encoder's charset, the rest in UTF-8. */
function escapeIllegal(call: Call, url: string, updates: Updates): string {
  if (!ALPHABETS.link.illegal.test(url)) return url;
  const { charset } = call.policy;
  const { head, query, fragment } = outlineOf(url);
  for (const pair of call.changes ? splitQuery(query) : []) {
    const rule = call.policy.ruleForPair(pair);
    if (rule && updates.has(rule.name)) continue;
    if (indexOfLacking(pair, charset) !== -1) call.note('replaced', nameOf(pair, charset));
  }
  return joinOutline({
    head: percentEncodeKeepingEscapes(head, ALPHABETS.link, UTF8),
    query: query && percentEncodeKeepingEscapes(query, ALPHABETS.link, charset),
    fragment: fragment && percentEncodeKeepingEscapes(fragment, ALPHABETS.link, UTF8),
  });
}
