// The rules, applied to a URL. Each step gives back the very text that it got if it has nothing to change.

import { addToGroup } from '../groups';
import { detached } from '../strings';
import { type Pairs, splitQuery } from '../uri/query';
import type { CompiledArrayRule } from './arrays/array-rule';
import { shorten } from './giving-way/shorten';
import type { Call } from './call';
import { printUrl, type QueryPlace } from './query-place';
import { type RuledPairs, withRules } from './ruled-pairs';

export function rewriteUrl(call: Call, url: string): string {
  call.leavesUnfit = true;
  const place = call.open(url);
  const original = splitQuery(place.query);
  const mark = call.mark();
  const ruled = withRules(call, original);
  const pairs = applyWidths(call, ruled);
  const fitted = pairs
    ? shortenIfEnough(call, printUrl(place, pairs), place, { pairs, rules: ruled.rules })
    : shortenIfEnough(call, url, place, ruled);
  const result =
    fitted === url || !call.policy.signatures.areIn(original) ? detached(fitted, url) : leaveSigned(call, url, mark);
  if (call.lengthOf(result) > call.maxLength) call.addChange('tooLong');
  return result;
}

/** The pairs within their widths, or `undefined` if they all are already. */
export function applyWidths(call: Call, { pairs: original, rules }: RuledPairs): Pairs | undefined {
  let pairs: Pairs | undefined;
  let arrays: Map<CompiledArrayRule, number[]> | undefined;
  for (let index = 0; index < original.length; index++) {
    const pair = original[index];
    const rule = rules[index];
    if (!rule) continue;
    if (rule.spansPairs) {
      arrays ??= new Map();
      addToGroup(arrays, rule, index);
    } else {
      const rewritten = rule.rewrite(call, pair!);
      if (rewritten !== pair) (pairs ??= original.slice())[index] = rewritten;
    }
  }
  if (!arrays) return pairs;

  pairs ??= original.slice();
  for (const [rule, indexes] of arrays) rule.rewrite(call, pairs, indexes);
  return pairs.some((pair, index) => pair !== original[index]) ? pairs : undefined;
}

/** The URL within `maxLength`, or as near to it as its fields can give way. `ruled` spares reading it again. */
export function shortenUrl(call: Call, url: string, place: QueryPlace = call.open(url), ruled?: RuledPairs): string {
  const excess = call.lengthOf(url) - call.maxLength;
  if (excess <= 0) return url;
  const pairs = shorten(call, ruled ?? withRules(call, splitQuery(call.open(url).query)), excess);
  return pairs ? printUrl(place, pairs) : url;
}

/** Any change would break a signature, so the URL stays as it came and what the rules did is undone. */
export function leaveSigned(call: Call, url: string, mark: number): string {
  call.forget(mark);
  call.addChange('signed');
  return url;
}

/** Fields that gave way in vain would be lost for nothing. */
function shortenIfEnough(call: Call, url: string, place: QueryPlace, ruled: RuledPairs): string {
  if (call.lengthOf(url) <= call.maxLength) return url;
  const mark = call.mark();
  const shortened = shortenUrl(call, url, place, ruled);
  if (call.lengthOf(shortened) <= call.maxLength) return shortened;
  call.forget(mark);
  return url;
}
