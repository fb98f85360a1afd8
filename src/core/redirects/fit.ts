// What a redirect becomes under its rules, and in the room that a head leaves. Each function gives a new result.

import { checkUrl } from '../input/values';
import type { Destination } from '../links/destinations';
import { Call } from '../params/call';
import { rewriteUrl, shortenUrl } from '../params/rewrite';
import type { Change } from '../params/types';
import { destinationOf } from './destination';
import { isOwnUrl } from './own-url';
import { type Redirect, sizeIn } from './redirect';
import type { AnsweredRequest } from './request';

/** The URL to send for a redirect, and what it has lost. */
export interface FittedUrl {
  readonly redirect: Redirect;
  /** `undefined` if it is not to be rewritten. */
  readonly destination: Destination | undefined;
  readonly url: string;
  readonly changes: readonly Change[];
  /** It goes as it came, because what the rules made of it was the URL that it answers. */
  readonly wouldLoop?: true;
}

export function sizeOf({ redirect, url }: FittedUrl): number {
  return sizeIn(redirect, url);
}

export function maxLengthOf({ destination }: FittedUrl): number {
  return destination?.policy.maxLength ?? Infinity;
}

/** The URL under the rules and the `maxLength` of its destination. After a failure, it is the original. */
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
 * Shares `room` bytes among the URLs of one head, which `applyRules` gave. Each gets the least that it needs, an equal
 * part of the rest, and then what the others have left.
 */
export function fitTogether(ruled: readonly FittedUrl[], room: number, request: AnsweredRequest): readonly FittedUrl[] {
  const roomLeft = (urls: readonly FittedUrl[]): number => urls.reduce((left, each) => left - sizeOf(each), room);
  if (roomLeft(ruled) >= 0) return ruled;
  if (ruled.length === 1) return [fitIn(ruled[0]!, room, request)];

  const least = ruled.map((each) => fitIn(each, leastSizeOf(each), request));
  const share = Math.floor(roomLeft(least) / ruled.length);
  const fitted = ruled.map((each, index) => fitIn(each, sizeOf(least[index]!) + share, request));
  for (const [index, each] of ruled.entries()) {
    fitted[index] = fitIn(each, sizeOf(fitted[index]!) + roomLeft(fitted), request);
  }
  return fitted;
}

/** It starts again from the original. If the URL cannot be made to fit, it loses nothing more. */
function fitIn(ruled: FittedUrl, room: number, request: AnsweredRequest): FittedUrl {
  if (!ruled.destination || ruled.wouldLoop || sizeOf(ruled) <= room) return ruled;
  const fitted = rewrite(ruled.redirect, ruled.destination, room, request);
  const size = sizeOf(fitted);
  if (fitted.wouldLoop) return fitted;
  if (size > room) return fitted.changes.some(({ kind }) => kind === 'signed') ? fitted : ruled;
  // A `maxLength` below the room could not be met, which is no reason to let the head overflow too.
  return size > maxLengthOf(ruled) ? { ...fitted, changes: [...fitted.changes, { kind: 'tooLong' }] } : fitted;
}

/** Its size once every field that may give way is gone. */
function leastSizeOf({ redirect, destination, url }: FittedUrl): number {
  return sizeIn(redirect, destination ? shortenUrl(new Call(destination.policy, false, 0), url) : url);
}

function rewrite(redirect: Redirect, destination: Destination, limit: number, request: AnsweredRequest): FittedUrl {
  const call = new Call(destination.policy, request.site.hasListener, limit);
  call.countsBytes = !redirect.isAscii;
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
