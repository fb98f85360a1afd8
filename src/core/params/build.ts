import { ALPHABETS } from '../percent/alphabet';
import { indexOfLacking, UTF8 } from '../percent/charset';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { detached } from '../strings';
import { composeForCharset } from '../text/compose';
import { joinOutline } from '../uri/join';
import { appendPair, type Pairs, queryAfter, rawNameOf, rawValueOf, splitQuery } from '../uri/query';
import { tooLong } from './giving-way/shorten';
import type { Call } from './call';
import { printField, readData } from './data';
import { printUrl } from './query-place';
import { applyWidths, leaveSigned, shortenUrl } from './rewrite';
import { withRules } from './ruled-pairs';
import { NO_UPDATES, readUpdates, replaces, type Updates } from './updates';

/** Single braces only: a visitor's `{{…}}` could reach a template. */
const PLACEHOLDER = /^\{\w+\}$/;

export function buildUrl(call: Call, url: string, data: unknown): string {
  return withUpdates(call, url, data === undefined ? NO_UPDATES : readUpdates(call, readData(call, data), printField));
}

export function withUpdates(call: Call, given: string, updates: Updates): string {
  const url = escapeIllegal(call, given, updates);
  const place = call.open(url);
  const original = splitQuery(place.query);
  const mark = call.mark();
  const updated = applyUpdates(call, original, updates);
  const pairs = updated ?? applyWidths(call, withRules(call, original));
  let built = shortenUrl(call, pairs ? printUrl(place, pairs) : url, place);
  if (built !== url && call.policy.signatures.areIn(original)) {
    if (updated) call.addChange('signatureBroken');
    else built = leaveSigned(call, url, mark);
  }
  if (built.length > call.maxLength) throw tooLong('URL', call.maxLength, built.length);
  return detached(built, url);
}

/** The pairs with the updates made and the others within their widths; `undefined` if none is set or removed. */
function applyUpdates(call: Call, original: readonly string[], updates: Updates): Pairs | undefined {
  const { texts, clears } = updates;
  if (texts.size === 0 && !clears) return undefined;
  const places = new Map<string, number>();
  // What is replaced is not read, so it cannot be invalid or be reported.
  const others = original.map((pair, index) => {
    const name = call.policy.rules.fieldKeyOf(pair, call.plusIsSpace);
    if (!replaces(updates, name)) return pair;
    if (!places.has(name)) places.set(name, index);
    return undefined;
  });
  if (places.size === 0 && ![...texts.values()].some((text) => text !== undefined)) return undefined;

  const pairs = applyWidths(call, withRules(call, others)) ?? others;
  for (const [name, text] of texts) {
    const place = places.get(name);
    if (place !== undefined) pairs[place] = text;
    else if (text !== undefined) appendPair(pairs, text);
  }
  return pairs;
}

/** Escapes what no URL may hold, as a browser would: the query in the encoder's charset, the rest in UTF-8. */
function escapeIllegal(call: Call, url: string, updates: Updates): string {
  if (!ALPHABETS.link.illegal.test(url)) return url;
  const { beforeQuery, query: given, fragment } = call.open(url);
  if (given === undefined) return percentEncodeKeepingEscapes(url, ALPHABETS.link, UTF8);
  const { charset } = call.policy;
  const query = indexOfLacking(given, charset) !== -1 ? withoutLacking(call, beforeQuery, given, updates) : given;
  return joinOutline({
    beforeQuery: percentEncodeKeepingEscapes(beforeQuery, ALPHABETS.link, UTF8),
    query: query && escapeQuery(call, query),
    fragment: fragment && percentEncodeKeepingEscapes(fragment, ALPHABETS.link, UTF8),
  });
}

/** Keeps the braces of `id={SESSION_ID}`, which the receiver fills in. */
function escapeQuery({ policy, plusIsSpace }: Call, query: string): string {
  const escape = (text: string): string => percentEncodeKeepingEscapes(text, ALPHABETS.link, policy.charset);
  if (policy.escapeBrackets || !query.includes('={')) return escape(query);
  const escapePair = (pair: string): string => {
    const value = rawValueOf(pair);
    const isPlaceholder = PLACEHOLDER.test(value) && !policy.rules.forPair(pair, plusIsSpace);
    return isPlaceholder ? `${escape(rawNameOf(pair))}=${value}` : escape(pair);
  };
  return splitQuery(query).map(escapePair).join('&');
}

/** Reports the pairs that the charset cannot carry, and takes out the fields that are sent whole or not at all. */
function withoutLacking(call: Call, beforeQuery: string, query: string, updates: Updates): string | undefined {
  const { rules, charset, signatures } = call.policy;
  const original = splitQuery(query).map((pair) =>
    rules.forPair(pair, call.plusIsSpace) ? composeForCharset(pair, charset) : pair,
  );
  const mayOmit = !signatures.areIn(original);
  const omitted = new Set<unknown>();
  for (const pair of original) {
    if (indexOfLacking(pair, charset) === -1) continue;
    const [rule, key] = [rules.forPair(pair, call.plusIsSpace), rules.fieldKeyOf(pair, call.plusIsSpace)];
    if (replaces(updates, key)) continue;
    const isOmitted = mayOmit && rule?.isWholeOrNothing && rule.lacksCharacter(pair);
    if (isOmitted) {
      rule.leaveOut(call, 'omitted');
      omitted.add(rule.spansPairs ? rule : pair);
    } else call.addChange('replaced', rule?.name ?? call.unescape(rawNameOf(pair)));
  }
  if (omitted.size === 0) return original.join('&');
  return queryAfter(
    beforeQuery,
    original.filter((pair) => !omitted.has(pair) && !omitted.has(rules.forPair(pair, call.plusIsSpace))),
  );
}
