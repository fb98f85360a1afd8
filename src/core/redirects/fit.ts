// Applies the rules to a redirect, and shortens it to fit beside the other headers. Nothing here mutates its input.

import { checkUrl } from '../input/values';
import type { Destination } from '../links/destinations';
import { Call } from '../params/call/call';
import { newChangeList } from '../params/changes/dispatch';
import { rewriteUrl } from '../params/operations/rewrite';
import { shortestUrl } from '../params/pipeline/edit-url';
import type { Change } from '../params/types';
import { destinationOf } from './destination';
import { isOwnUrl } from './own-url';
import { type Redirect, sizeIn } from './redirect';
import type { AnsweredRequest } from './request';

/** The URL to send for a redirect, and the changes that were made to it. */
export interface FittedUrl {
  readonly redirect: Redirect;
  /** `undefined` if it is not to be rewritten. */
  readonly destination: Destination | undefined;
  readonly url: string;
  readonly changes: readonly Change[];
  /** The URL is sent unchanged, because the rules would have turned it into the URL of this very request. */
  readonly wouldLoop?: true;
}

export function sizeOf({ redirect, url }: FittedUrl): number {
  return sizeIn(redirect, url);
}

export function maxLengthOf({ destination }: FittedUrl): number {
  return destination?.policy.maxLength ?? Infinity;
}

/** The URL under the rules and the `maxLength` of its destination. After an error, the original URL. */
export function applyRules(redirect: Redirect, request: AnsweredRequest): FittedUrl {
  try {
    const destination = destinationOf(redirect.original, request);
    if (destination) return rewrite(redirect, destination, destination.policy.maxLength, request);
  } catch (error) {
    request.fail(error);
  }
  return { redirect, destination: undefined, url: redirect.original, changes: [] };
}

/**
 * Shares `maxBytes` among the URLs of one response, as `applyRules` returned them. Each URL gets the minimum that it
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

  const least = rewritten.map((each) => fitIn(each, leastSizeOf(each), request));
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
  const fitted = rewrite(rewritten.redirect, rewritten.destination, maxBytes, request);
  const size = sizeOf(fitted);
  if (fitted.wouldLoop) return fitted;
  if (size > maxBytes) return fitted.changes.some(({ kind }) => kind === 'signed') ? fitted : rewritten;
  // A lower `maxLength` could not be met, but the headers should still fit their limit.
  return size > maxLengthOf(rewritten) ? { ...fitted, changes: [...fitted.changes, { kind: 'tooLong' }] } : fitted;
}

/** Its size once every field that may give way is gone. */
function leastSizeOf({ redirect, destination, url }: FittedUrl): number {
  return sizeIn(redirect, destination ? shortestUrl(new Call(destination.policy, undefined), url) : url);
}

function rewrite(redirect: Redirect, destination: Destination, limit: number, request: AnsweredRequest): FittedUrl {
  const { policy } = destination;
  const settings = { maxLength: limit, countsBytes: !redirect.isAscii, whenUnfit: 'keep' } as const;
  const call = new Call(policy, newChangeList(policy, request.site), settings);
  const url = rewriteUrl(call, checkUrl(redirect.original));
  if (url !== redirect.original && makesLoop(redirect, url, request)) {
    return { redirect, destination, url: redirect.original, changes: [{ kind: 'tooLong' }], wouldLoop: true };
  }
  return { redirect, destination, url, changes: call.changes?.all ?? [] };
}

/** The client would ask for the same URL again, and get the same answer. A HEAD is answered as its GET is. */
function makesLoop({ name, original }: Redirect, url: string, request: AnsweredRequest): boolean {
  const { method } = request;
  const isRead = method === 'GET' || method === 'HEAD';
  const isFollowedByBrowser = name === 'location' || name === 'refresh';
  return isRead && isFollowedByBrowser && isOwnUrl(url, request) && !isOwnUrl(original, request);
}
