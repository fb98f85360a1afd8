import type { Callback } from '../../core/input/options';
import { isThenable } from '../../core/input/values';
import { OWN_ORIGIN } from '../../core/links/address';
import { BuiltLinks } from '../../core/links/built-links';
import type { Site } from '../../core/links/site';
import { RequestQuery } from '../../core/params/call/request-query';
import type { Policy } from '../../core/params/policy/policy';
import type { RedirectOptions } from '../../core/redirects/options';
import type { AnsweredRequest } from '../../core/redirects/request';
import { outlineOf } from '../../core/uri/split';
import type { Mount } from './mount';
import { originOf } from './arrival';

/** What the callbacks get: `req`, or Koa's `ctx`. */
export interface Request {
  readonly method?: string | undefined;
  /** Set by method-override. */
  readonly originalMethod?: string | undefined;
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
}

/** One request under one `paramEncoder()` middleware. It calls the user's callbacks, and hands failures to `onError`. */
export class RequestScope implements AnsweredRequest {
  readonly mount: Mount;
  readonly links: BuiltLinks;
  /** The `req.queryState` that this scope has set, to tell it from the app's own. */
  queryState: unknown = undefined;
  /** The scope that this one has replaced. */
  private readonly earlier: RequestScope | undefined;
  private readonly request: Request;
  private readOrigin: string | undefined = undefined;
  private readQuery: RequestQuery | undefined = undefined;
  /** The `req.url` that `readQuery` is from. A middleware may rewrite it. */
  private readUrl: string | undefined = undefined;
  private readClientQuery: RequestQuery | undefined = undefined;

  constructor(mount: Mount, request: Request, earlier: RequestScope | undefined) {
    this.mount = mount;
    this.links = earlier?.links ?? new BuiltLinks();
    this.earlier = earlier;
    this.request = request;
  }

  get site(): Site {
    return this.mount.site;
  }

  get options(): RedirectOptions {
    return this.mount.redirectOptions;
  }

  get earlierPolicies(): readonly Policy[] {
    return this.earlier ? [...this.earlier.site.policies, ...this.earlier.earlierPolicies] : [];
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

  get query(): RequestQuery {
    const { url = '' } = this.request;
    if (url !== this.readUrl) {
      this.readUrl = url;
      this.readQuery = this.queryOf(url, this.readQuery ?? this.readClientQuery);
    }
    return this.readQuery!;
  }

  get clientQuery(): RequestQuery {
    return (this.readClientQuery ??= this.queryOf(this.target, this.readQuery));
  }

  origin(): string {
    return originOf(this.mount.framework.arrivalOf(this.request));
  }

  get siteOrigin(): string {
    try {
      return (this.readOrigin ??= new URL(this.origin()).origin);
    } catch {
      // A relative URL still leads to this site.
      return (this.readOrigin = OWN_ORIGIN);
    }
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
      // The last resort has failed, and the response must still be sent.
    }
  }

  /** @param known - is returned if it is the same query, so that nothing is read twice */
  private queryOf(url: string, known: RequestQuery | undefined): RequestQuery {
    const text = outlineOf(url).query ?? '';
    return known?.text === text ? known : new RequestQuery(text, this.site.home.policy);
  }
}
