// Decides whose rules a redirect gets, and which parameters are added to it.

import { invalidOption } from '../errors';
import { type Callback, Options } from '../input/options';
import { isThenable } from '../input/values';
import { Destination } from '../links/destination';
import { addedParamsFor } from '../links/plan';
import type { AddedParams } from '../params/additions/added-params';
import type { Added } from '../params/additions/earlier-additions';
import { compileEncoder } from '../params/param-encoder';
import { POLICY_KEYS } from '../params/policy/policy';
import type { AnsweredRequest } from './request';

export interface RedirectPlan {
  readonly destination: Destination;
  /** `undefined` if it gets none. */
  readonly addedParams: AddedParams | undefined;
  /** What a helper has added to the URL, if one returned it in this request. */
  readonly added: Added | undefined;
}

/** `undefined` if `rewriteRedirects` leaves the URL. */
export function planRedirect(url: string, request: AnsweredRequest): RedirectPlan | undefined {
  const destination = destinationOf(url, request);
  if (!destination) return undefined;
  const link = request.links.withText(url, destination.policy.hashRoute);
  if (link?.plan.hasOwnRules) return { destination: noRules(), addedParams: link.plan.addedParams, added: link.added };
  const addedParams = addedParamsFor(request.site, destination, url, request);
  return { destination, addedParams: addedParams.isEmpty ? undefined : addedParams, added: link?.added };
}

let withNoRules: Destination | undefined;

/** A page's link to itself has had its rules. It may still lose its carried parameters, whatever its other names are. */
function noRules(): Destination {
  return (withNoRules ??= new Destination(
    compileEncoder(new Options({ signatureParams: [] }, POLICY_KEYS, ''), undefined),
  ));
}

function destinationOf(url: string, request: AnsweredRequest): Destination | undefined {
  const { rewriteRedirects } = request.options;
  if (typeof rewriteRedirects === 'function' ? !isChosenBy(rewriteRedirects, url, request) : !rewriteRedirects) {
    return undefined;
  }
  const { destinations, home, address } = request.site;
  const asWritten = request.links.destinationOfMoved(url, home) ?? destinations.find(url);
  if (asWritten || rewriteRedirects !== 'known') return asWritten ?? home;
  // 'known' follows a URL as the browser would, so that a page of this site is recognised however its URL is written.
  const followed = destinations.all.length > 0 ? address.follow(url, request) : [];
  const destination = followed.map((each) => destinations.find(each)).find(Boolean);
  return destination ?? (address.isOnSite(url, request) ? home : undefined);
}

function isChosenBy(predicate: Callback, url: string, request: AnsweredRequest): boolean {
  const answer = request.invoke(predicate, url);
  if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
  return Boolean(answer);
}
