import { type Charset, UTF8 } from '../../percent/charset';
import { indexOfBadBytes, indexOfBrokenEscape } from '../../percent/decode';
import { decodeQueryText, rawValueOf, splitQuery } from '../../uri/query';
import type { Policy } from '../policy/policy';
import type { ArrayLimits } from '../rules/arrays/array-limits';
import { ElementReader, readList } from '../rules/arrays/element-reader';
import type { RequestLists } from '../rules/context';

/** The request that a call is made in. */
export interface RequestQuery {
  /** Its raw query, with no `?`. */
  readonly query: string;
  /** The rules that the query is read under. */
  readonly policy: Policy;
}

/**
 * The lists that the request has for an array rule of a link's `policy`. `req.query` gives `t=[a,b]` as one string,
 * which would otherwise gain a pair of brackets on each page.
 */
export function listsOfRequest(request: RequestQuery, policy: Policy, name: string): RequestLists | undefined {
  const { rules } = request.policy.rules.named(name)?.isArray ? request.policy : policy;
  let lists: Map<string, string[]> | undefined;
  for (const pair of splitQuery(request.query)) {
    const rule = rules.forPair(pair, true);
    if (!rule?.isArray || rule.name !== name) continue;
    const raw = rawValueOf(pair);
    const texts = elementsIn(rule, raw, policy.charset);
    if (texts.length < 2 && readList(rule, raw).open === '') continue;
    lists ??= new Map();
    lists.set(decodeQueryText(raw), texts);
    // qs does not decode text that has a broken escape or bad bytes.
    if (indexOfBrokenEscape(raw) !== -1 || indexOfBadBytes(raw, UTF8) !== -1) {
      lists.set(raw.replaceAll('+', ' '), texts);
    }
  }
  return lists;
}

/** The elements of a raw value in a request, decoded and uncut. */
function elementsIn(rule: ArrayLimits, raw: string, charset: Charset): string[] {
  const texts: string[] = [];
  const element = new ElementReader({ charset, plusIsSpace: true }, rule, readList(rule, raw));
  while (element.next()) texts.push(decodeQueryText(element.raw, charset));
  return texts;
}
