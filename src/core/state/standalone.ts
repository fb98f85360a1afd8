import { Options } from '../input/options';
import { isSearchParams } from '../input/record';
import type { UrlInput } from '../input/values';
import { BuiltLinks, type LinkPlan } from '../links/built-links';
import { planOwnLink } from '../links/plan';
import { RequestQuery } from '../params/call/request-query';
import { invokeDirectly, NO_LISTENERS } from '../params/changes/dispatch';
import { checkQueryText, isFields, isUrlText } from '../params/operations/decode';
import type { ParamEncoder } from '../params/param-encoder';
import { Policy, POLICY_KEYS } from '../params/policy/policy';
import type { Rules } from '../params/types';
import { withOneSlash } from '../uri/local';
import { pathOf } from '../uri/request-target';
import { checkEncoder, createState } from './query-state';
import { rawQueryOf } from './source';
import type { QueryState, QueryStateOptions } from './types';

/** Stands for the top level of a middleware that has no options. */
let noRules: Policy | undefined;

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
  const { policy } = compiled;
  const target = targetOf(source, policy);
  noRules ??= new Policy(new Options({}, POLICY_KEYS, ''), undefined);
  const clientQuery = new RequestQuery(rawQueryOf(policy, target ?? source) ?? '', noRules);
  const request = { query: clientQuery, clientQuery, links: new BuiltLinks(), invoke: invokeDirectly };
  const query = isFields(source) && !isSearchParams(source) ? source : `?${clientQuery.text}`;
  const ownPath = target === undefined ? '' : withOneSlash(pathOf(target));
  const plan = (path = ownPath): LinkPlan => planOwnLink(compiled, path);
  return createState({ request, listeners: NO_LISTENERS, policy, plan }, query, options) as unknown as QueryState<R>;
}

/** The source as a request target with a query, if it has a path. */
function targetOf(source: unknown, policy: Policy): string | undefined {
  if (isFields(source)) return undefined;
  const text = checkQueryText(source);
  if (text !== source || isUrlText(text, policy)) return text;
  return text.startsWith('/') ? `${text}?` : undefined;
}
