import { checkInput } from '../../input/arguments';
import { isSearchParams } from '../../input/record';
import { isBlank, urlTextOf } from '../../input/values';
import { UTF8 } from '../../percent/charset';
import { type Escaping, percentEncode } from '../../percent/encode';
import { splitQuery } from '../../uri/query';
import type { Call } from '../call/call';
import type { Policy } from '../policy/policy';
import type { RuleTable } from '../policy/rule-table';
import type { AnyRule } from '../rules/compile-rule';
import type { Decoded } from '../types';

type Fields = Record<string, unknown>;

const WEB_URL = /^(?:https?:\/\/|\/[^?]*\?)/i;
/** For other schemes the `?` must come before any `=` or `&`: `a://b=c?` is a query with an odd name. */
const URL_WITH_QUERY = /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:|sms:)[^=&?]*\?/i;
const ROUTE_WITH_QUERY = /^#[^=&?]*\?/;

/** Takes a query, with or without its `?`, a whole URL, or `URLSearchParams`. */
export function decodeQueryOrUrl(call: Call, given: unknown): Decoded {
  if (typeof given === 'object' && given !== null && isSearchParams(given)) {
    return decodeQuery(call, rawQueryOf(call.policy, given));
  }
  const text = checkInput(urlTextOf(given) ?? given, 'A query');
  const isUrl =
    text !== given ||
    WEB_URL.test(text) ||
    URL_WITH_QUERY.test(text) ||
    (call.policy.hashRoute && ROUTE_WITH_QUERY.test(text));
  if (isUrl) return decodeQuery(call.forUrl(text), call.policy.placeOfQuery(text).query ?? '');
  return decodeQuery(call, text.startsWith('?') ? text.slice(1) : text);
}

/** `query` is without its `?`. */
export function decodeQuery(given: Call, query: string): Decoded {
  const pairs = splitQuery(checkInput(query, 'A query'));
  // One search of the query spares one in each name, value and element.
  const call = query.includes('+') ? given : given.with({ plusIsSpace: false });
  const decoded: Fields = {};
  const { rules } = call.policy;
  for (const { rule, values } of rules.valuesIn(pairs, call.plusIsSpace)) {
    const value = rule.decode(call, values, query);
    if (value !== undefined) setField(decoded, rule, value);
  }
  return complete(decoded, rules);
}

/** Adds the defaults, and checks the required fields. */
function complete(decoded: Fields, { withDefault, required }: RuleTable): Decoded {
  for (const rule of withDefault) {
    if (!Object.hasOwn(decoded, rule.name)) setField(decoded, rule, rule.style.decode(rule.defaultText!, ''));
  }
  for (const rule of required) {
    const value = Object.hasOwn(decoded, rule.name) ? decoded[rule.name] : undefined;
    if (typeof value === 'string' && !rule.isArray ? rule.isBlankText(value) : isBlank(value)) throw rule.missing();
  }
  return decoded as Decoded;
}

function setField(decoded: Fields, { name, shadowsPrototype }: AnyRule, value: unknown): void {
  // Assignment would take a field named __proto__ for the prototype, and fail on a name that a frozen one has.
  if (!shadowsPrototype) decoded[name] = value;
  else Object.defineProperty(decoded, name, { value, enumerable: true, writable: true, configurable: true });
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
