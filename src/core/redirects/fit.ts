// Applies the rules to a redirect, and shortens it to fit beside the other headers. Nothing here mutates its input.

import { Call } from '../params/call/call';
import { shortenUrl } from '../params/pipeline/edit-url';
import { planRedirect, type RedirectPlan } from './plan';
import { type Redirect, sizeIn } from './redirect';
import type { AnsweredRequest } from './request';
import { type FittedUrl, rewrite, unchanged } from './rewrite';

export type { FittedUrl };

export function sizeOf({ redirect, url }: FittedUrl): number {
  return sizeIn(redirect, url);
}

export function maxLengthOf({ destination }: FittedUrl): number {
  return destination?.policy.maxLength ?? Infinity;
}

/**
 * The URL under the rules and the `maxLength` of its destination. After an error, the original URL.
 * @param known - its plan, if that has been found before
 */
export function rewriteRedirect(
  redirect: Redirect,
  keepsMethod: boolean,
  request: AnsweredRequest,
  known?: RedirectPlan,
): FittedUrl {
  try {
    const plan = known ?? planRedirect(redirect.original, request);
    if (plan) return rewrite({ redirect, plan, keepsMethod }, plan.destination.policy.maxLength, request);
  } catch (error) {
    request.fail(error);
  }
  return unchanged({ redirect, plan: undefined, keepsMethod });
}

/**
 * Shares `maxBytes` among the URLs of one response, as `rewriteRedirect` returned them. Each URL gets the minimum that it
 * needs, an equal part of the rest, and then whatever the others have not used.
 */
export function fitTogether(
  rewritten: readonly FittedUrl[],
  maxBytes: number,
  request: AnsweredRequest,
): readonly FittedUrl[] {
  const bytesLeft = (urls: readonly FittedUrl[]): number => urls.reduce((left, each) => left - sizeOf(each), maxBytes);
  if (bytesLeft(rewritten) >= 0) return rewritten;
  if (rewritten.length === 1) return [fitIn(rewritten[0]!, maxBytes, request)];

  const least = rewritten.map((each) => fitIn(each, leastSizeOf(each, request), request));
  const share = Math.floor(bytesLeft(least) / rewritten.length);
  const fitted = rewritten.map((each, index) => fitIn(each, sizeOf(least[index]!) + share, request));
  for (const [index, each] of rewritten.entries()) {
    fitted[index] = fitIn(each, sizeOf(fitted[index]!) + bytesLeft(fitted), request);
  }
  return fitted;
}

/** Shortens the original URL again. If that cannot make it fit, only the rules are applied. */
function fitIn(rewritten: FittedUrl, maxBytes: number, request: AnsweredRequest): FittedUrl {
  if (!rewritten.destination || rewritten.wouldLoop || sizeOf(rewritten) <= maxBytes) return rewritten;
  const fitted = rewrite(rewritten, maxBytes, request);
  const size = sizeOf(fitted);
  if (fitted.wouldLoop) return fitted;
  if (size > maxBytes) {
    return fitted.changes.some(({ kind }) => kind === 'signed') ? fitted : withoutCarried(rewritten, request);
  }
  // A lower `maxLength` could not be met, but the headers should still fit their limit.
  return size > maxLengthOf(rewritten) ? { ...fitted, changes: [...fitted.changes, { kind: 'tooLong' }] } : fitted;
}

function withoutCarried(rewritten: FittedUrl, request: AnsweredRequest): FittedUrl {
  return rewritten.plan?.addedParams?.carryParams
    ? rewrite(rewritten, maxLengthOf(rewritten), request, false)
    : rewritten;
}

/** Its size without every field that may be removed. */
function leastSizeOf(rewritten: FittedUrl, request: AnsweredRequest): number {
  const { redirect, plan, url } = withoutCarried(rewritten, request);
  if (!plan) return sizeIn(redirect, url);
  const call = new Call(plan.destination.policy, undefined, { maxLength: 0, whenUnfit: 'skip' }).forUrl(url);
  return sizeIn(redirect, shortenUrl(call, url, plan.addedParams?.fixed));
}
