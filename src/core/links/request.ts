import type { RequestQuery } from '../params/call/request-query';
import type { Invoke } from '../params/changes/dispatch';
import type { Added } from '../params/pipeline/additions';
import type { Policy } from '../params/policy/policy';
import type { Destination } from './destinations';
import { OWN_ORIGIN } from './prefix';

/** The request that a link or a redirect is made in. */
export interface CurrentRequest {
  /** The query of `req.url`, which the framework parses. */
  readonly query: RequestQuery;
  /** The query as the client sent it, before any middleware rewrote `req.url`. */
  readonly clientQuery: RequestQuery;
  /** The rules of each `paramEncoder()` middleware that the request passed before this one. It is for the warnings. */
  readonly earlierPolicies: readonly Policy[];
  /** The request target as the client sent it, before any router took its part. */
  readonly target: string;
  /** Calls one of the user's callbacks, with the request as its last argument. */
  readonly invoke: Invoke;
  /** Throws for a missing or broken `Host`. */
  origin(): string;
  /** Notes a link that `transformUrl` has moved, and that may no longer match the destination it was made for. */
  rememberMoved(link: string, destination: Destination): void;
  /** Notes a link that a helper returns, so that a redirect to it gains nothing more. */
  rememberLink(link: string, added: Added): void;
  /** The destination that a link was made for, if `transformUrl` has moved it to this URL. */
  destinationOfMoved(url: string): Destination | undefined;
}

/** With no request or a broken `Host`, a relative URL still leads to this site. */
export function originOrStandIn(request: CurrentRequest | undefined): string {
  try {
    return request?.origin() ?? OWN_ORIGIN;
  } catch {
    return OWN_ORIGIN;
  }
}
