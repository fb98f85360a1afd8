import type { Callback } from '../../core/input/options';
import { isThenable } from '../../core/input/values';
import type { Destination } from '../../core/links/destinations';
import type { Site } from '../../core/links/site';
import type { Policy } from '../../core/params/policy/policy';
import type { RedirectOptions } from '../../core/redirects/options';
import type { AnsweredRequest } from '../../core/redirects/request';
import { outlineOf } from '../../core/uri/split';
import type { Mount } from './mount';
import { originOf } from './request-uri';

/** Far more than a handler makes before it redirects. It bounds the memory of a response that streams for hours. */
const MOST_MOVED_LINKS = 10_000;

/** What the callbacks get: `req`, or Koa's `ctx`. */
export interface Request {
  readonly method?: string | undefined;
  /** Set by method-override. */
  readonly originalMethod?: string | undefined;
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
}

/** One request under one mount. It hands the request to the user's callbacks, and their failures to `onError`. */
export class RequestScope implements AnsweredRequest {
  private readonly mount: Mount;
  private readonly request: Request;
  /** A redirect to a link that `transformUrl` has moved keeps the rules that it was made under, whatever its query. */
  private movedLinks: Map<string, Destination> | undefined = undefined;

  constructor(mount: Mount, request: Request) {
    this.mount = mount;
    this.request = request;
  }

  get site(): Site {
    return this.mount.site;
  }

  get options(): RedirectOptions {
    return this.mount.redirectOptions;
  }

  get policy(): Policy {
    return this.site.home.policy;
  }

  get method(): string | undefined {
    return this.request.originalMethod ?? this.request.method;
  }

  get headers(): Readonly<Record<string, unknown>> {
    return this.request.headers ?? {};
  }

  get target(): string {
    return this.request.originalUrl ?? this.request.url ?? '';
  }

  get query(): string {
    return outlineOf(this.request.url ?? '').query ?? '';
  }

  origin(): string {
    return originOf(this.mount.framework.arrivalOf(this.request));
  }

  /** What precedes the app's paths in an absolute URL. */
  root(): string {
    return this.site.publicUrl ?? this.origin();
  }

  rememberMoved(link: string, destination: Destination): void {
    if (!this.movedLinks || this.movedLinks.size === MOST_MOVED_LINKS) this.movedLinks = new Map();
    this.movedLinks.set(outlineOf(link).beforeQuery, destination);
  }

  destinationOfMoved(url: string): Destination | undefined {
    return this.movedLinks?.get(outlineOf(url).beforeQuery);
  }

  invoke(callback: Callback, value: unknown): unknown {
    const result = callback(value, this.request);
    // Nobody awaits a callback, and an unhandled rejection would end the process.
    if (isThenable(result)) result.then(undefined, (error: unknown) => this.fail(error));
    return result;
  }

  fail(error: unknown): void {
    try {
      const { onError } = this.mount;
      const result = onError(error, this.request);
      if (isThenable(result)) result.then(undefined, () => undefined);
    } catch {
      // The last resort has failed, and the response must still go out.
    }
  }
}
