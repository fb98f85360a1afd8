import { invalidOption } from '../../errors';
import { checkInput, tagOf, typeName } from '../../input/arguments';
import { isRecord, isSearchParams } from '../../input/record';
import { isPlain, urlTextOf } from '../../input/values';
import { splitQuery } from '../../uri/query';
import type { Call } from '../call/call';
import { objectAsQuery, searchParamsAsQuery } from '../data/as-query';
import type { Policy } from '../policy/policy';
import type { Decoded } from '../types';
import { decodeShortQuery } from './decode-short';
import { DecodedFields } from './decoded-fields';

/** After a scheme other than http or https, the `?` must come before any `=` or `&`: `a://b=c?` is a query. */
const URL_START = /^(?:https?:\/\/|\/[^?]*\?|(?:[a-z][a-z\d+.-]*:\/\/|mailto:|sms:)[^=&?]*\?)/i;
const ROUTE_WITH_QUERY = /^#[^=&?]*\?/;

/** Takes a query, with or without its `?`, a whole URL, `URLSearchParams` or an object. */
export function decodeInput(call: Call, given: unknown): Decoded {
  if (isFields(given)) {
    return decodeQuery(
      call,
      isSearchParams(given) ? searchParamsAsQuery(call.policy, given, false) : objectAsQuery(call, given),
    );
  }
  const text = checkQueryText(given);
  const isUrl = text !== given || isUrlText(text, call.policy);
  if (isUrl) return decodeQuery(call.forUrl(text), call.policy.placeOfQuery(text).query ?? '');
  return decodeQuery(call, text.startsWith('?') ? text.slice(1) : text);
}

/** The text of an argument of `decode` that is a query or a URL. */
export function checkQueryText(given: unknown): string {
  const text = urlTextOf(given);
  if (text !== undefined) return checkInput(text, 'A query');
  throw invalidOption(`A query must be a string, URL, Uri, URLSearchParams or plain object, not ${typeName(given)}`);
}

/** Whether an argument of `decode` holds names and values that are decoded already. */
export function isFields(given: unknown): given is object {
  if (!isRecord(given) || urlTextOf(given) !== undefined) return false;
  // These would silently give no fields: a Date, a boxed string, `location`, the result of `url.parse`, a request.
  const isBuiltIn = tagOf(given) === undefined && Object.prototype.toString.call(given) !== '[object Object]';
  return !isBuiltIn && (isPlain(given) || !('href' in given || 'headers' in given));
}

/** Whether text is read as a URL, and not as a query. */
export function isUrlText(text: string, { hashRoute }: Policy): boolean {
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
