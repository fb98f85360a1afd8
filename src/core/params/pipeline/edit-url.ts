// The steps that every link and redirect takes.

import { detached } from '../../strings';
import type { Call } from '../call/call';
import type { Updates } from '../data/updates';
import { shorten } from '../max-length/shorten';
import type { AnyRule } from '../rules/compile-rule';
import { applyRules } from './apply-rules';
import { Draft } from './draft';
import { sortPairs } from './sort';

/** Tells the pairs of `addParams`, which are never shortened or removed for `maxLength`. */
interface FixedPairs {
  ofPair(call: Call, pair: string, rule: AnyRule): object | undefined;
}

/** What `editUrl` does for `addParams`, `carryParams` and `carry: 'all'`. */
export interface Additions {
  readonly fixed: FixedPairs;
  beforeShortening(draft: Draft, updates: Updates): void;
  afterShortening?(draft: Draft): void;
}

export interface UrlEdit {
  readonly updates: Updates;
  readonly additions: Additions | undefined;
  readonly sorts: boolean;
  /** For a page's link to itself: `maxLength` shortens no field, and no field makes it a signed URL. */
  readonly keepsFields?: boolean;
}

/** The edited URL. It is longer than `maxLength` if it cannot be made to fit. */
export function editUrl(call: Call, url: string, { updates, additions, sorts, keepsFields }: UrlEdit): string {
  const draft = new Draft(call, url, !keepsFields);
  const checkpoint = call.checkpoint();
  const isUpdated = applyRules(draft, updates);
  additions?.beforeShortening(draft, updates);
  // Sorted first, so that what is shortened does not depend on the order in which the pairs came.
  const isSorted = sorts && draft.takesParameters() && !draft.isSigned();
  if (isSorted) sortPairs(draft);
  if (!keepsFields) meetMaxLength(draft, additions?.fixed);
  const { pairs } = draft;
  additions?.afterShortening?.(draft);
  if (isSorted && draft.pairs !== pairs) sortPairs(draft);

  if (draft.url === url || !draft.wasSigned()) return detached(draft.url, url);
  if (isUpdated) {
    call.addChange('signatureBroken');
    return detached(draft.url, url);
  }
  // Any change would break the signature, so the URL is returned as it came.
  call.rollBack(checkpoint);
  call.addChange('signed');
  return url;
}

/** Only the step that meets `maxLength`, for a URL that has taken the others. */
export function shortenUrl(call: Call, url: string, fixed?: FixedPairs): string {
  const draft = new Draft(call, url);
  meetMaxLength(draft, fixed);
  return detached(draft.url, url);
}

function meetMaxLength(draft: Draft, fixed: FixedPairs | undefined): void {
  const { call, excess } = draft;
  if (excess <= 0) return;
  const checkpoint = call.checkpoint();
  const { pairs, rules: all } = draft.withRules();
  const { url } = draft;
  const rules = fixed
    ? all.map((rule, index) => (rule && pairs[index] && fixed.ofPair(call, pairs[index], rule) ? undefined : rule))
    : all;
  draft.setValues(shorten(call, { pairs, rules }, excess));
  if (draft.excess <= 0 || call.whenUnfit !== 'keep') return;
  // The URL will be sent too long anyway, so nothing is lost for it.
  call.rollBack(checkpoint);
  draft.restore(pairs, url);
}
