import type { CurrentRequest } from '../links/request';
import type { Site } from '../links/site';
import type { RedirectOptions } from './options';

/** The request that a redirect answers, under the `paramEncoder()` middleware that applies to it. */
export interface AnsweredRequest extends CurrentRequest {
  readonly site: Site;
  readonly options: RedirectOptions;
  /** As the client sent it. */
  readonly method: string | undefined;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, unknown>>;
  /** Hands an error to `onError`. It never throws. */
  fail(error: unknown): void;
}
