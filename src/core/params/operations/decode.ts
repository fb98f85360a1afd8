import { checkInput } from '../../input/arguments';
import { isSearchParams } from '../../input/record';
import { urlTextOf } from '../../input/values';
import { UTF8 } from '../../percent/charset';
import { type Escaping, percentEncode } from '../../percent/encode';
import { splitQuery } from '../../uri/query';
import type { Call } from '../call/call';
import type { Policy } from '../policy/policy';
import type { Decoded } from '../types';
import { decodeShortQuery } from './decode-short';
import { DecodedFields } from './decoded-fields';

/** After a scheme other than http or https, the `?` must come before any `=` or `&`: `a://b=c?` is a query. */
const URL_START = /^(?:https?:\/\/|\/[^?]*\?|(?:[a-z][a-z\d+.-]*:\/\/|mailto:|sms:)[^=&?]*\?)/i;
const ROUTE_WITH_QUERY = /^#[^=&?]*\?/;

/** Takes a query, with or without its `?`, a whole URL, or `URLSearchParams`. */
export function decodeQueryOrUrl(call: Call, given: unknown): Decoded {
  if (typeof given === 'object' && given !== null && isSearchParams(given)) {
    return decodeQuery(call, rawQueryOf(call.policy, given));
  }
  const text = checkInput(urlTextOf(given) ?? given, 'A query');
  const isUrl = text !== given || isUrlText(text, call.policy);
  if (isUrl) return decodeQuery(call.forUrl(text), call.policy.placeOfQuery(text).query ?? '');
  return decodeQuery(call, text.startsWith('?') ? text.slice(1) : text);
}

function isUrlText(text: string, { hashRoute }: Policy): boolean {
  if (hashRoute && ROUTE_WITH_QUERY.test(text)) return true;
  // Most queries have no colon, and looking for one is quicker.
  return (text.startsWith('/') || text.includes(':')) && URL_START.test(text);
}

/** `query` is without its `?`. */
export function decodeQuery(call: Call, query: string): Decoded {
  return (decodeShortQuery?.(call, query) ?? decodeAnyQuery(call, query)).complete();
}

function decodeAnyQuery(given: Call, query: string): DecodedFields {
  const pairs = splitQuery(checkInput(query, 'A query'));
  // One search of the query spares one in each name, value and element.
  const call = query.includes('+') ? given : given.with({ plusIsSpace: false });
  const decoded = new DecodedFields(call.policy.rules);
  for (const { rule, values } of call.policy.rules.valuesIn(pairs, call.plusIsSpace)) {
    decoded.set(rule, rule.decode(call, values, query));
  }
  return decoded;
}

/** A query that means what `params` holds. Its own `toString` would escape the brackets and commas of an array. */
function rawQueryOf({ rules, charset, nameEscaping }: Policy, params: URLSearchParams): string {
  // A legacy charset may lack a character that is decoded already, so there only ASCII is escaped.
  const escape = (text: string, escaping: Escaping): string =>
    text.replace(charset === UTF8 ? /.+/gs : /[\0-\x7f]+/g, (run) => percentEncode(run, escaping.alphabet));
  const pairs: string[] = [];
  for (const [name, value] of params) {
    const rawName = escape(name, nameEscaping);
    const rule = rules.forPair(rawName, true);
    if (!rule) continue;
    const raw = escape(value, rule.escaping);
    const hasRawList = rule.isArray && !rule.syntax.repeatsName;
    pairs.push(`${rawName}=${hasRawList ? raw.replace(/%5B|%2C|%5D/g, decodeURIComponent) : raw}`);
  }
  return pairs.join('&');
}
