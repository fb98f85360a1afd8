import { isSearchParams } from '../input/record';
import type { UrlInput } from '../input/values';
import { OWN_ORIGIN } from '../links/address';
import { BuiltLinks } from '../links/built-links';
import { Site } from '../links/site';
import { siteOptions } from '../links/site-options';
import { RequestQuery } from '../params/call/request-query';
import { invokeDirectly } from '../params/changes/dispatch';
import { checkQueryText, isFields, isUrlText } from '../params/operations/decode';
import type { ParamEncoder } from '../params/param-encoder';
import type { Policy } from '../params/policy/policy';
import type { Rules } from '../params/types';
import { checkEncoder, createState } from './query-state';
import { rawQueryOf } from './source';
import type { QueryState, QueryStateOptions } from './types';

let siteWithNoOptions: Site | undefined;

/**
 * Reads a page's query under the rules of `encoder`, and makes links back to that page, with no middleware: in a unit
 * test, a browser or any other server. `source` is a URL, a path, a query, `URLSearchParams` or an object.
 * @example queryState(tents, '/tents?page=3').url({ page: 4 }) // '/tents?page=4'
 */
export function queryState<R extends Rules<string>>(
  encoder: ParamEncoder<R>,
  source: UrlInput | object,
  options?: QueryStateOptions<R>,
): QueryState<R> {
  const compiled = checkEncoder(encoder);
  const site = (siteWithNoOptions ??= new Site(siteOptions(undefined, 'queryState')));
  const target = targetOf(source, compiled.policy);
  const clientQuery = new RequestQuery(rawQueryOf(compiled.policy, target ?? source) ?? '', site.home.policy);
  const request = {
    target: target ?? '',
    origin: () => OWN_ORIGIN,
    query: clientQuery,
    clientQuery,
    links: new BuiltLinks(),
    earlierPolicies: [],
    invoke: invokeDirectly,
  };
  const path = target === undefined ? '' : site.address.pagePath(request);
  const query = isFields(source) && !isSearchParams(source) ? source : `?${clientQuery.text}`;
  return createState(site, request, compiled, { path, query }, options) as unknown as QueryState<R>;
}

/** The source as a request target with a query, if it has a path. */
function targetOf(source: unknown, policy: Policy): string | undefined {
  if (isFields(source)) return undefined;
  const text = checkQueryText(source);
  if (text !== source || isUrlText(text, policy)) return text;
  return text.startsWith('/') ? `${text}?` : undefined;
}
