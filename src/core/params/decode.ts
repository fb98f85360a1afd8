import { checkInput } from '../input/arguments';
import { urlTextOf } from '../input/values';
import { splitQuery } from '../uri/query';
import type { Call } from './call';
import type { Decoded } from './types';

/** The `?` must come before any `=` or `&`: `/go&q=a` and `a://b=c?` are queries with odd names. */
const URL_WITH_QUERY = /^(?:\/|[a-z][a-z\d+.-]*:\/\/|mailto:|sms:)[^=&?]*\?/i;
const ROUTE_WITH_QUERY = /^#[^=&?]*\?/;

/** Takes a query, with or without its `?`, or a whole URL. */
export function decodeQueryOrUrl(call: Call, given: unknown): Decoded {
  const text = checkInput(urlTextOf(given) ?? given, 'A query');
  const isUrl = text !== given || URL_WITH_QUERY.test(text) || (call.policy.hashRoute && ROUTE_WITH_QUERY.test(text));
  return decodeQuery(call, isUrl ? (call.open(text).query ?? '') : text.startsWith('?') ? text.slice(1) : text);
}

/** `query` is without its `?`. */
export function decodeQuery(call: Call, query: string): Decoded {
  const pairs = splitQuery(checkInput(query, 'A query'));
  // One search of the query spares one in each name, value and element.
  call.plusIsSpace &&= query.includes('+');
  const decoded: Record<string, unknown> = {};
  for (const { rule, values } of call.policy.rules.valuesIn(pairs, call.plusIsSpace)) {
    const value = rule.decode(call, values, query);
    if (value === undefined) continue;
    // Assignment would take a field named __proto__ for the prototype, and fail on a name that a frozen one has.
    if (!rule.shadowsPrototype) decoded[rule.name] = value;
    else Object.defineProperty(decoded, rule.name, { value, enumerable: true, writable: true, configurable: true });
  }
  return decoded as Decoded;
}
