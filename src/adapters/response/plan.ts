import type { RedirectOptions } from '../../core/redirects/options';
import { isNavigation } from '../../core/redirects/page';
import type { AnsweredRequest } from '../../core/redirects/request';
import type { Head } from './head';
import { watchHeaders } from './late-headers';
import type { ResponseRedirects } from './redirects';

/** What a mount does to a response. */
export interface Plan {
  readonly rewrites: boolean;
  /** Whether a redirect may go by page, or under `reportOnly` be reported as one that would. */
  readonly offersPage: boolean;
  /** If not, only a 3xx is looked at. */
  readonly readsEveryHead: boolean;
  /** Whether a URL is final once the rules have been applied to it, so that `onChange` can hear at once. */
  readonly notifiesEarly: boolean;
  /** Passes the decided headers on to Node, and reports. Returns what `writeHead` returns. */
  readonly send: (head: Head, redirects: ResponseRedirects) => unknown;
}

/** Gives the plan for a request; `undefined` if its response is left alone. */
export type Planner = (request: AnsweredRequest) => Plan | undefined;

/** The plans are made once, at set-up: one for a browser that is loading a page, and one for all other requests. */
export function plannerFor({
  rewriteRedirects,
  redirectByPage,
  maxHeadSize,
  redirectHeaders,
}: RedirectOptions): Planner {
  const isLimited = maxHeadSize !== Infinity;
  const plan: Plan = {
    rewrites: rewriteRedirects !== false,
    offersPage: false,
    readsEveryHead: isLimited || redirectHeaders.size > 0,
    notifiesEarly: !isLimited,
    send: isLimited ? sendWithinLimit : sendWithNoLimit,
  };
  const usual = plan.rewrites || isLimited ? plan : undefined;
  const forNavigation = { ...plan, offersPage: true };
  return redirectByPage ? (request) => (isNavigation(request) ? forNavigation : usual) : () => usual;
}

/** The listeners hear before the head is sealed, and so may still add to it. */
function sendWithNoLimit(head: Head, redirects: ResponseRedirects): unknown {
  // A page that Node is about to refuse is not reported. The second call reports one that it has accepted after all.
  if (!redirects.page || !head.isInvalid()) redirects.report(head);
  const result = head.seal();
  redirects.report(head);
  return result;
}

/** Other middleware may add headers until the head is sealed, so only then is it known what was lost. */
function sendWithinLimit(head: Head, redirects: ResponseRedirects): unknown {
  // With no URL to fit, the head is only measured afterwards. For that, passed headers must be seen to be set.
  const mayRefit = redirects.urls.length > 0 || head.hasPassed;
  const stopWatching = mayRefit ? redirects.safely(() => refitOnChange(head, redirects)) : undefined;
  let result: unknown;
  try {
    result = head.seal();
  } finally {
    if (stopWatching) redirects.safely(stopWatching);
  }
  redirects.report(head);
  return result;
}

function refitOnChange(head: Head, redirects: ResponseRedirects): () => void {
  return watchHeaders(head.response, head.mayGrow, (name) => {
    head.markAsSet(name);
    // A URL that is still among the arguments is out of reach, and comes by once it is set.
    if (!redirects.urls.some(({ redirect }) => head.isPassed(redirect.name))) redirects.update(head);
  });
}
