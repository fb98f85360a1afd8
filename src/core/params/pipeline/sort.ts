import { checkLength } from '../../input/arguments';
import { compareText } from '../../strings';
import { rawNameOf } from '../../uri/query';
import { rootOf } from '../names/subscripts';
import type { Draft } from './draft';

/** Escaping can take a URL past the size limit. With this many names too, sorting it could fill a small heap. */
const MANY_RUNS = 500_000;

/** Orders the pairs by their name up to its first `[`, and drops the empty ones. Pairs of one name keep their order. */
export function sortPairs(draft: Draft): void {
  const { policy, plusIsSpace } = draft.call;
  const { pairs, rules } = draft.withRules();
  // Neighbours with one key are sorted as one run, since a list may have two million pairs.
  const keys: string[] = [];
  const starts: number[] = [];
  for (let index = 0; index < pairs.length; index++) {
    const pair = pairs[index];
    const key = pair ? rootOf(policy.rules.keyOfRaw(rawNameOf(pair), plusIsSpace)) : undefined;
    if (key === undefined || key === keys.at(-1)) continue;
    if (keys.push(key) === MANY_RUNS) checkLength(draft.url.length, 'A URL to sort');
    starts.push(index);
  }
  const sortedPairs = new Array<string>(pairs.length);
  const sortedRules = new Array<(typeof rules)[number]>(pairs.length);
  let count = 0;
  for (const run of keys.map((_, index) => index).sort((a, b) => compareText(keys[a]!, keys[b]!))) {
    const end = starts[run + 1] ?? pairs.length;
    for (let index = starts[run]!; index < end; index++) {
      if (!pairs[index]) continue;
      sortedPairs[count] = pairs[index]!;
      sortedRules[count++] = rules[index];
    }
  }
  if (count < pairs.length) sortedPairs.length = sortedRules.length = count;
  draft.setPairs(sortedPairs, sortedRules);
}
