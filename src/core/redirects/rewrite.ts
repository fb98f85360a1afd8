// One redirect under its rules, with its additions, and kept from looping.

import { checkUrl } from '../input/values';
import type { Destination } from '../links/destination';
import { CarriedParams } from '../params/additions/carried-params';
import { EarlierAdditions, NOTHING_ADDED } from '../params/additions/earlier-additions';
import { NewAdditions } from '../params/additions/new-additions';
import { CarriedAdditions } from '../params/additions/request-additions';
import { Call } from '../params/call/call';
import { newChangeList } from '../params/changes/dispatch';
import { rewriteUrl } from '../params/operations/rewrite';
import type { Additions } from '../params/pipeline/edit-url';
import type { Change } from '../params/types';
import { isOwnUrl, repeatsRequest } from './own-url';
import type { RedirectPlan } from './plan';
import type { Redirect } from './redirect';
import type { AnsweredRequest } from './request';

/** A redirect, and all that decides what it becomes apart from its length. */
export interface Decision {
  readonly redirect: Redirect;
  /** `undefined` if it is not to be rewritten. */
  readonly plan: RedirectPlan | undefined;
  /** Whether the client follows it with the method of this request, and so could repeat the request for ever. */
  readonly keepsMethod: boolean;
}

/** The URL to send for a redirect, and the changes that were made to it. */
export interface FittedUrl extends Decision {
  readonly destination: Destination | undefined;
  readonly url: string;
  readonly changes: readonly Change[];
  /** The URL is sent unchanged, because the rules would have turned it into the URL of this very request. */
  readonly wouldLoop: boolean;
}

export function unchanged(decision: Decision): FittedUrl {
  return fitted(decision, decision.redirect.original, []);
}

/** @param mayCarry - `false` leaves out all carried parameters, as not fitting */
export function rewrite(decision: Decision, maxLength: number, request: AnsweredRequest, mayCarry = true): FittedUrl {
  const { addedParams, added } = decision.plan!;
  const { original } = decision.redirect;
  const run = (additions: Additions | undefined): FittedUrl => rewriteWith(additions, decision, maxLength, request);
  if (!addedParams) return run(undefined);

  const mayLoop = decision.keepsMethod;
  if (added) {
    const removal = mayLoop && isOwnUrl(original, request) ? 'all' : mayCarry ? 'unfitCarried' : 'carried';
    return run(new EarlierAdditions(addedParams.fixed, added, removal));
  }
  const carried = request.options.carryInRedirects ? CarriedParams.of(request, addedParams) : undefined;
  const additions = carried
    ? new CarriedAdditions(addedParams, mayCarry ? carried : carried.withNoSpace())
    : new NewAdditions(addedParams);
  const result = run(additions);
  const hasAdded = additions.addedFixed.length > 0 || additions.addedCarried.length > 0;
  const loops = mayLoop && hasAdded && (result.wouldLoop || repeatsRequest(result.url, request));
  return loops ? run(new EarlierAdditions(addedParams.fixed, NOTHING_ADDED, 'all')) : result;
}

function rewriteWith(
  additions: Additions | undefined,
  decision: Decision,
  maxLength: number,
  request: AnsweredRequest,
): FittedUrl {
  const { redirect } = decision;
  const { policy } = decision.plan!.destination;
  const settings = { maxLength, countsBytes: !redirect.isAscii, whenUnfit: 'keep' } as const;
  const call = new Call(policy, newChangeList(policy, request.site), settings);
  const url = rewriteUrl(call, checkUrl(redirect.original), additions);
  if (url !== redirect.original && makesLoop(redirect, url, request)) {
    return fitted(decision, redirect.original, [{ kind: 'tooLong' }], true);
  }
  return fitted(decision, url, call.changes?.all ?? []);
}

function fitted(
  { redirect, plan, keepsMethod }: Decision,
  url: string,
  changes: readonly Change[],
  wouldLoop = false,
): FittedUrl {
  return { redirect, plan, keepsMethod, destination: plan?.destination, url, changes, wouldLoop };
}

/** The client would ask for the same URL again, and get the same answer. A HEAD is answered as its GET is. */
function makesLoop({ name, original }: Redirect, url: string, request: AnsweredRequest): boolean {
  const isFollowedByBrowser = name === 'location' || name === 'refresh';
  return isRead(request) && isFollowedByBrowser && isOwnUrl(url, request) && !isOwnUrl(original, request);
}

export function isRead({ method }: AnsweredRequest): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Whether a client follows the URL in this header with the method that it used for this request. */
export function keepsMethod(header: string, status: number, request: AnsweredRequest): boolean {
  if (isRead(request)) return true;
  return header === 'location' && status !== 303 && (status === 307 || status === 308 || request.method !== 'POST');
}
