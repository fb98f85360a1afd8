import type { Callback } from '../input/options';
import type { Destination } from '../links/destinations';
import { OWN_ORIGIN } from '../links/prefix';
import type { Site } from '../links/site';
import type { RedirectOptions } from './options';

/** The request that a redirect answers, under the mount that applies to it. */
export interface AnsweredRequest {
  readonly site: Site;
  readonly options: RedirectOptions;
  /** As the client sent it. */
  readonly method: string | undefined;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, unknown>>;
  /** The request target as it came, before any router took its part. */
  readonly target: string;
  /** Throws for a missing or broken `Host`. */
  origin(): string;
  /** The destination that a link was made for, if `transformUrl` has moved it to this URL. */
  destinationOfMoved(url: string): Destination | undefined;
  /** Calls one of the user's callbacks, with the request as its last argument. */
  invoke(callback: Callback, value: unknown): unknown;
  /** Hands an error to `onError`. It never throws. */
  fail(error: unknown): void;
}

/** With a broken `Host`, a relative URL still leads to this site. */
export function originOrStandIn(request: AnsweredRequest): string {
  try {
    return request.origin();
  } catch {
    return OWN_ORIGIN;
  }
}
