// The steps that every link and redirect goes through.

import { detached } from '../../strings';
import type { Call } from '../call/call';
import type { Updates } from '../data/updates';
import { shorten } from '../max-length/shorten';
import { applyRules } from './apply-rules';
import { Draft } from './draft';
import { sortPairs } from './sort';

/** The URL with the updates made and the rules applied. It is longer than `maxLength` if it cannot be made to fit. */
export function editUrl(call: Call, url: string, updates: Updates): string {
  const draft = new Draft(call, url);
  const checkpoint = call.checkpoint();
  const isUpdated = applyRules(draft, updates);
  // Sorted first, so that what is shortened does not depend on the order in which the pairs came.
  if (call.policy.sortParams && call.whenUnfit !== 'keep' && !draft.isSigned()) sortPairs(draft);
  meetMaxLength(draft);
  if (draft.url === url || !call.policy.signatures.areIn(draft.original)) return detached(draft.url, url);
  if (isUpdated) {
    call.addChange('signatureBroken');
    return detached(draft.url, url);
  }
  // Any change would break the signature, so the URL is returned as it came.
  call.rollBack(checkpoint);
  call.addChange('signed');
  return url;
}

/** The URL without all that `maxLength` may remove. */
export function shortestUrl(call: Call, url: string): string {
  const draft = new Draft(call.with({ maxLength: 0, whenUnfit: 'skip' }).forUrl(url), url);
  meetMaxLength(draft);
  return draft.url;
}

function meetMaxLength(draft: Draft): void {
  const { call, excess } = draft;
  if (excess <= 0) return;
  const checkpoint = call.checkpoint();
  const query = draft.withRules();
  const { url } = draft;
  draft.setValues(shorten(call, query, excess));
  if (draft.excess <= 0 || call.whenUnfit !== 'keep') return;
  // The URL will be sent too long anyway, so nothing is lost for it.
  call.rollBack(checkpoint);
  draft.restore(query.pairs, url);
}
