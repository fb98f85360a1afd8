import type { RequestQuery } from '../params/call/request-query';
import { type Invoke, invokeDirectly } from '../params/changes/dispatch';
import type { Policy } from '../params/policy/policy';
import type { RequestAddress } from './address';
import type { BuiltLinks } from './built-links';

/** The request that a link or a redirect is made in. */
export interface CurrentRequest extends RequestAddress {
  /** The query of `req.url`, which the framework parses. */
  readonly query: RequestQuery;
  /** The query as the client sent it, before any middleware rewrote `req.url`. */
  readonly clientQuery: RequestQuery;
  readonly links: BuiltLinks;
  /** The rules of each `paramEncoder()` middleware that the request passed before this one. It is for the warnings. */
  readonly earlierPolicies: readonly Policy[];
  /** Calls one of the user's callbacks, with the request as its last argument. */
  readonly invoke: Invoke;
}

export function invokerFor(request: Pick<CurrentRequest, 'invoke'> | undefined): Invoke {
  return request ? (callback, value): unknown => request.invoke(callback, value) : invokeDirectly;
}
