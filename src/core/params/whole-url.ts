import { ALPHABETS } from '../percent/alphabet';
import { indexOfLacking, UTF8 } from '../percent/charset';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { detached } from '../strings';
import { joinOutline } from '../uri/join';
import { appendPair, nameOf, type Pairs, queryAfter, splitQuery } from '../uri/query';
import { checkRecord, readerFor } from '../uri/record';
import { type Outline, outlineOf } from '../uri/split';
import { shorten, tooLong } from './budget';
import type { Call } from './call';
import { fitField, noteIgnored } from './data';
import { printFitted } from './format';
import type { Rule } from './rule';
import { applyWidths } from './widths';
import { ruledPairs } from './written';

/** The pair that `data` gives each rule, in name order. `undefined` removes the parameter. */
type Updates = ReadonlyMap<Rule, string | undefined>;

const NO_UPDATES: Updates = new Map();

export function rewriteUrl(call: Call, url: string): string {
  const rewritten = applyRules(call, url, NO_UPDATES, false);
  if (rewritten.length > call.maxLength) call.note('tooLong');
  return rewritten;
}

export function buildUrl(call: Call, url: string, data: unknown): string {
  const updates = data === undefined ? NO_UPDATES : readUpdates(call, checkRecord(data, 'The data'));
  const built = applyRules(call, escapeIllegal(call, url, updates), updates, true);
  if (built.length > call.maxLength) throw tooLong(call, 'URL', built.length);
  return built;
}

/** @param shortensInVain - whether fields give way to `maxLength` even if that cannot be enough */
function applyRules(call: Call, url: string, updates: Updates, shortensInVain: boolean): string {
  const outline = outlineOf(url);
  const original = splitQuery(outline.query);
  const beforeRules = call.mark();
  const narrowed = applyWidths(call, original, updates);
  const updated = applyUpdates(call, narrowed ?? original, updates);
  const pairs = updated ?? narrowed;

  let result = pairs ? print(outline, pairs) : url;
  if (result.length > call.maxLength) {
    const beforeBudget = call.mark();
    const shorter = shorten(call, pairs ?? original, result.length - call.maxLength);
    const shortened = shorter ? print(outline, shorter) : result;
    if (shortensInVain || shortened.length <= call.maxLength) result = shortened;
    else call.forget(beforeBudget);
  }

  if (result === url) return url;
  if (updated || !original.some((pair) => call.policy.isSignature(pair))) return detached(result, url);
  call.forget(beforeRules);
  call.note('signed');
  return url;
}

function print({ head, fragment }: Outline, pairs: Readonly<Pairs>): string {
  return joinOutline({ head, query: queryAfter(head, pairs), fragment });
}

function readUpdates(call: Call, data: object): Updates {
  const { rules, format } = call.policy;
  const read = readerFor(data);
  const updates = new Map<Rule, string | undefined>();
  for (const rule of rules) {
    const value = read(data, rule.name, rule.isArray);
    if (value === undefined) continue;
    const fitted = fitField(call, rule, value);
    updates.set(rule, fitted === undefined ? undefined : rule.prefix + printFitted(fitted, format));
  }
  noteIgnored(call, data);
  return updates;
}

/** The pairs with the updates made, or `undefined` if none is set or removed. */
function applyUpdates({ policy }: Call, before: Readonly<Pairs>, updates: Updates): Pairs | undefined {
  if (updates.size === 0) return undefined;
  const ruled = ruledPairs(policy, before);
  let pairs: Pairs | undefined;
  for (const [rule, pair] of updates) {
    const indexes = ruled.get(rule);
    if (!indexes && pair === undefined) continue;
    pairs ??= before.slice();
    if (indexes) for (const index of indexes) pairs[index] = index === indexes[0] ? pair : undefined;
    else appendPair(pairs, pair!);
  }
  return pairs;
}

/** Escapes what no URL may hold, as a browser would: the query in the encoder's charset, the rest in UTF-8. */
function escapeIllegal(call: Call, url: string, updates: Updates): string {
  if (!ALPHABETS.link.illegal.test(url)) return url;
  const { charset } = call.policy.format;
  const { head, query, fragment } = outlineOf(url);
  for (const pair of call.changes ? splitQuery(query) : []) {
    const rule = call.policy.ruleForPair(pair);
    if (rule && updates.has(rule)) continue;
    if (indexOfLacking(pair, charset) !== -1) call.note('replaced', nameOf(pair, charset));
  }
  return joinOutline({
    head: percentEncodeKeepingEscapes(head, ALPHABETS.link, UTF8),
    query: query && percentEncodeKeepingEscapes(query, ALPHABETS.link, charset),
    fragment: fragment && percentEncodeKeepingEscapes(fragment, ALPHABETS.link, UTF8),
  });
}
