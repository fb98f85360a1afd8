import type { AddedParams } from '../params/additions/added-params';
import type { Call } from '../params/call/call';
import { NO_UPDATES } from '../params/data/updates';
import { NameIndex } from '../params/names/name-index';
import { escapeIllegal } from '../params/pipeline/escape-illegal';
import type { Policy } from '../params/policy/policy';
import { signatureTest } from '../params/policy/signatures';
import { joinQuery, nameOf, splitQuery } from '../uri/query';

/**
 * The pairs of a page's query that only `patternRules` match, within their rules. A pair that its pattern refuses is
 * left behind and reported. So are signatures, carried names, and names that could pass for a rule's or a fixed one.
 * @param topLevel - the middleware's rules, which may know more signatures
 */
export function patternPairsOf(
  given: Call,
  pairs: readonly string[],
  added: AddedParams,
  topLevel: Policy,
): string | undefined {
  const { policy } = given;
  if (!policy.rules.hasPatterns) return undefined;
  const matched = pairs.filter((pair) => policy.rules.forPair(pair, true)?.isPattern);
  if (matched.length === 0) return undefined;

  const taken = new NameIndex<true>();
  for (const { name } of policy.rules.sorted) taken.add(name, true);
  const isSignature = signatureTest(pairs, policy, topLevel);
  const kept = matched.filter((pair) => {
    const name = nameOf(pair, policy.charset);
    const isTaken = taken.find(name) ?? added.reserved.bars(name);
    return !isTaken && !added.carryParams?.findWithSubscript(name) && !isSignature(pair);
  });

  const call = given.with({ whenUnfit: 'skip' });
  // A query that was given as text may have a "#" in it.
  const legal = escapeIllegal(call, `?${kept.join('&').replaceAll('#', '%23')}`, NO_UPDATES).slice('?'.length);
  const write = (pair: string): string | undefined => {
    const rule = policy.rules.forPair(pair, true);
    const fitted = rule?.isPattern && !rule.isArray ? rule.rewrite(call, pair) : undefined;
    const escaped = fitted && added.reserved.escapeHiddenIn(fitted);
    return escaped === fitted ? fitted : write(escaped!);
  };
  return joinQuery(splitQuery(legal).map(write));
}
