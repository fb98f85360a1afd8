import type { RedirectOptions } from '../../core/redirects/options';
import { isNavigation } from '../../core/redirects/page';
import type { AnsweredRequest } from '../../core/redirects/request';
import type { Head } from './head';
import { watchHeaders } from './late-headers';
import type { ResponseRedirects } from './redirects';

/** What one `paramEncoder()` middleware does to a response. */
export interface ResponsePlan {
  /** Whether it may change the URL in a header. */
  readonly editsUrls: boolean;
  /** Whether a redirect may become an HTML page, or be reported as one under `reportOnly`. */
  readonly allowsPage: boolean;
  /** If not, only the headers of a response that may have a `Location` to edit are read. */
  readonly readsEveryHead: boolean;
  /** Whether a URL is final once the rules have been applied to it, so that `onChange` can be called at once. */
  readonly notifiesEarly: boolean;
  /** Passes the decided headers on to Node, and reports. Returns what `writeHead` returns. */
  readonly send: (head: Head, redirects: ResponseRedirects) => unknown;
}

/** Returns the plan for a request, or `undefined` if its response is not intercepted. */
export type Planner = (request: AnsweredRequest) => ResponsePlan | undefined;

/** The plans are made once, at set-up: one for a browser that is loading a page, and one for all other requests. */
export function plannerFor({
  rewriteRedirects,
  redirectByPage,
  maxHeadSize,
  redirectHeaders,
  prefixedHeaders,
}: RedirectOptions): Planner {
  const isLimited = maxHeadSize !== Infinity;
  const prefixesOtherHeaders = [...prefixedHeaders.keys()].some((name) => name !== 'location');
  const plan: ResponsePlan = {
    editsUrls: rewriteRedirects !== false || prefixedHeaders.size > 0,
    allowsPage: false,
    readsEveryHead: isLimited || redirectHeaders.size > 0 || prefixesOtherHeaders,
    notifiesEarly: !isLimited,
    send: isLimited ? sendWithinLimit : sendWithNoLimit,
  };
  const usual = plan.editsUrls || isLimited ? plan : undefined;
  const forNavigation = { ...plan, allowsPage: true };
  return redirectByPage ? (request) => (isNavigation(request) ? forNavigation : usual) : () => usual;
}

/** The callbacks are called before Node gets the headers, so they may still set one. */
function sendWithNoLimit(head: Head, redirects: ResponseRedirects): unknown {
  // A page that Node is about to refuse is not reported. The second call reports one that it has accepted after all.
  if (!redirects.page || !head.isInvalid()) redirects.report(head);
  const result = head.write();
  redirects.report(head);
  return result;
}

/** Other middleware may add headers until Node gets them, so the final URL can be reported only after that. */
function sendWithinLimit(head: Head, redirects: ResponseRedirects): unknown {
  // Headers passed to `writeHead` are watched even with no URL, so that the report measures their final values.
  const mayRefit = redirects.urls.length > 0 || head.hasPassed;
  const stopWatching = mayRefit ? redirects.safely(() => refitOnChange(head, redirects)) : undefined;
  let result: unknown;
  try {
    result = head.write();
  } finally {
    if (stopWatching) redirects.safely(stopWatching);
  }
  redirects.report(head);
  return result;
}

function refitOnChange(head: Head, redirects: ResponseRedirects): () => void {
  return watchHeaders(head.response, head.mayGetMoreHeaders, (name) => {
    head.markAsSet(name);
    // A URL that is still in the arguments of `writeHead` cannot be edited. This runs again when it is set.
    if (!redirects.urls.some(({ redirect }) => head.isPassed(redirect.name))) redirects.update(head);
  });
}
