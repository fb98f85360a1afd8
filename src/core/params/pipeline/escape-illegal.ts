import { ALPHABETS } from '../../percent/alphabet';
import { indexOfUnencodable, UTF8 } from '../../percent/charset';
import { percentEncodeKeepingEscapes } from '../../percent/encode';
import { composeForCharset } from '../../text/compose';
import { joinOutline } from '../../uri/join';
import { queryAfter, rawNameOf, rawValueOf, splitQuery } from '../../uri/query';
import type { Call } from '../call/call';
import type { Updates } from '../data/updates';

/** Single braces only: a visitor's `{{…}}` could reach a template. */
const PLACEHOLDER = /^\{\w+\}$/;

/** Escapes what no URL may hold, as a browser would: the query in the encoder's charset, the rest in UTF-8. */
export function escapeIllegal(call: Call, url: string, updates: Updates): string {
  if (!ALPHABETS.link.illegal.test(url)) return url;
  const { beforeQuery, query: given, fragment } = call.policy.placeOfQuery(url);
  if (given === undefined) return percentEncodeKeepingEscapes(url, ALPHABETS.link, UTF8);
  const { charset } = call.policy;
  const query = indexOfUnencodable(given, charset) !== -1 ? dropUnencodable(call, beforeQuery, given, updates) : given;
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

/** Reports the pairs that the charset cannot carry, and removes those whose rule allows no cut. */
function dropUnencodable(call: Call, beforeQuery: string, query: string, updates: Updates): string | undefined {
  const { rules, charset, signatures } = call.policy;
  const original = splitQuery(query).map((pair) =>
    rules.forPair(pair, call.plusIsSpace) ? composeForCharset(pair, charset) : pair,
  );
  const mayOmit = !signatures.areIn(original);
  const omitted = new Set<unknown>();
  for (const pair of original) {
    if (indexOfUnencodable(pair, charset) === -1) continue;
    const rule = rules.forPair(pair, call.plusIsSpace);
    if (updates.keyReplacing(call, pair, rule) !== undefined) continue;
    const isOmitted = mayOmit && rule && rule.overflow !== 'truncate' && rule.hasUnencodable(pair);
    if (isOmitted) {
      rule.leaveOut(call, 'omitted');
      omitted.add(rule.isArray ? rule : pair);
    } else call.addChange('replaced', rule?.name ?? call.unescape(rawNameOf(pair)));
  }
  if (omitted.size === 0) return original.join('&');
  return queryAfter(
    beforeQuery,
    original.filter((pair) => !omitted.has(pair) && !omitted.has(rules.forPair(pair, call.plusIsSpace))),
  );
}
