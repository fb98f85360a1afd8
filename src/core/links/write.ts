// Writes a link that has been planned, remembers it, and reports its changes.

import { invalidOption } from '../errors';
import { parseBoolean } from '../input/options';
import type { AddedParams } from '../params/additions/added-params';
import { CarriedParams } from '../params/additions/carried-params';
import { NOTHING_ADDED } from '../params/additions/earlier-additions';
import { ForwardedParams } from '../params/additions/forwarded-params';
import { NewAdditions } from '../params/additions/new-additions';
import { Call } from '../params/call/call';
import { dispatchChanges, newChangeList } from '../params/changes/dispatch';
import { buildUrl } from '../params/operations/build';
import type { Policy } from '../params/policy/policy';
import type { LinkPlan } from './built-links';
import { type CurrentRequest, invokerFor } from './request';
import type { Site } from './site';
import { argumentOf } from './template-arguments';
import type { Report } from './types';

type Request = CurrentRequest | undefined;

export type Carry = boolean | 'all';

export function writeLink(site: Site, request: Request, plan: LinkPlan, data: unknown, carry: Carry): string {
  const { destination } = plan;
  const additions = additionsFor(plan.addedParams, request, carry);
  const call = newCall(site, request, destination.policy, carry === 'all');
  const url = buildUrl(call, plan.url, additions, data);
  if (site.hasAddedParams || plan.isMoved) {
    request?.links.add({ url, plan, added: site.hasAddedParams ? (additions ?? NOTHING_ADDED) : undefined });
  }
  report(site, request, call, 'link', destination.key);
  return url;
}

export function additionsFor(
  params: AddedParams,
  request: Pick<CurrentRequest, 'clientQuery'> | undefined,
  carry: Carry,
): NewAdditions | undefined {
  if (carry === 'all') {
    return new NewAdditions(params, undefined, request && ForwardedParams.of(request.clientQuery, params));
  }
  return params.isEmpty
    ? undefined
    : new NewAdditions(params, carry && request ? CarriedParams.of(request, params) : undefined);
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
export function report(site: Site, request: Request, call: Call, source: Report['source'], destination?: string): void {
  const changes = call.changes?.all;
  if (!changes?.length) return;
  const invoke = invokerFor(request);
  dispatchChanges(changes, { key: destination, policy: call.policy }, site, invoke);
  if (site.onReport) invoke(site.onReport, { source, changes, ...(destination !== undefined && { destination }) });
}
