// Writes a link that has been planned, remembers it, and reports its changes.

import { invalidOption } from '../errors';
import { parseBoolean } from '../input/options';
import type { AddedParams } from '../params/additions/added-params';
import { CarriedParams } from '../params/additions/carried-params';
import { type Added, NOTHING_ADDED } from '../params/additions/earlier-additions';
import { ForwardedParams } from '../params/additions/forwarded-params';
import { NewAdditions } from '../params/additions/new-additions';
import { CarriedAdditions, ForwardedAdditions } from '../params/additions/request-additions';
import { Call } from '../params/call/call';
import { dispatchChanges, type Listeners, newChangeList } from '../params/changes/dispatch';
import { buildUrl } from '../params/operations/build';
import type { Policy } from '../params/policy/policy';
import type { Ending, LinkPlan } from './built-links';
import { type CurrentRequest, invokerFor } from './request';
import type { Site } from './site';
import { argumentOf } from './template-arguments';
import type { Report } from './types';

type Request = CurrentRequest | undefined;

export type Carry = boolean | 'all';

export function writeLink(site: Site, request: Request, plan: LinkPlan, data: unknown, carry: Carry): string {
  const { policy, key } = plan.destination;
  const ending =
    data === undefined && carry === true && plan.isPlain ? endingOf(site, request, plan.addedParams) : undefined;
  if (ending && plan.url.length + ending.text.length <= policy.maxLength) {
    return remembered(site, request, plan, plan.url + ending.text, ending.added);
  }
  const additions = additionsFor(plan.addedParams, request, carry);
  const call = newCall(site, request, policy, carry === 'all');
  const url = remembered(site, request, plan, buildUrl(call, plan.url, additions, data), additions);
  report(site, request, call, 'link', key);
  return url;
}

/**
 * With no data, what follows a plain URL does not depend on that URL, so it is written once for a request.
 * `undefined` if each link has a change to report.
 */
function endingOf(site: Site, request: Request, params: AddedParams): Ending | undefined {
  const { endings } = request && params.carryParams ? request.links : site;
  let ending = endings.get(params);
  if (ending?.fixed !== params.fixed) {
    const added = additionsFor(params, request, true);
    const call = new Call(params.policy, newChangeList(params.policy, site), { maxLength: Infinity });
    const text = buildUrl(call, '/', added, undefined).slice('/'.length);
    endings.set(params, (ending = { text, added, fixed: params.fixed, hasChanges: Boolean(call.changes?.all.length) }));
  }
  return ending.hasChanges ? undefined : ending;
}

function remembered(site: Site, request: Request, plan: LinkPlan, url: string, added: Added = NOTHING_ADDED): string {
  if (site.hasAddedParams || plan.isMoved) {
    request?.links.add({ url, plan, added: site.hasAddedParams ? added : undefined });
  }
  return url;
}

export function additionsFor(
  params: AddedParams,
  request: Pick<CurrentRequest, 'clientQuery'> | undefined,
  carry: Carry,
): NewAdditions | undefined {
  if (carry === 'all' && request) {
    return new ForwardedAdditions(params, ForwardedParams.of(request.clientQuery, params));
  }
  const carried = carry && request ? CarriedParams.of(request, params) : undefined;
  if (carried) return new CarriedAdditions(params, carried);
  return params.isEmpty && carry !== 'all' ? undefined : new NewAdditions(params);
}

/** Other keys are not refused: a view engine may add its own. */
export function readCarry(given: unknown): Carry {
  const options = argumentOf(given);
  const carry = typeof options === 'object' ? parseBoolean((options as { carry?: unknown } | null)?.carry) : undefined;
  if (carry === undefined || carry === 'all' || typeof carry === 'boolean') return carry ?? true;
  throw invalidOption(`"carry" must be true, false or 'all'`);
}

export function newCall(site: Site, request: Request, policy: Policy, nullRemovesAnyName = false): Call {
  const warnOfKey = site.warnings?.forIgnoredKeys(site, policy, request);
  return new Call(policy, newChangeList(policy, site), { request, warnOfKey, nullRemovesAnyName });
}

/** @param destination - the key of `destinations` whose rules applied */
export function report(
  listeners: Listeners,
  request: Pick<CurrentRequest, 'invoke'> | undefined,
  call: Call,
  source: Report['source'],
  destination?: string,
): void {
  const changes = call.changes?.all;
  if (!changes?.length) return;
  const invoke = invokerFor(request);
  dispatchChanges(changes, { key: destination, policy: call.policy }, listeners, invoke);
  if (listeners.onReport) {
    invoke(listeners.onReport, { source, changes, ...(destination !== undefined && { destination }) });
  }
}
