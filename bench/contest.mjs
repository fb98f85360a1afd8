import assert from 'node:assert/strict';
import { printTable, race, rounded, times } from './measure.mjs';

/**
 * Prints a row for each `[call, beside, setUp]`. `setUp` returns `ours`, `peers` and `inputs`, and may return
 * `meaning`, which turns a result into what must be equal on both sides, and `warmUpMs`.
 */
export function runContests(title, contests) {
  const rows = contests.map(([call, beside, setUp]) => {
    const { ours, peers, inputs, warmUpMs, meaning = (result) => result } = setUp();
    for (const peer of peers) {
      for (const input of inputs) assert.deepEqual(meaning(ours(input)), meaning(peer(input)), call);
    }
    const [ourTime, ...peerTimes] = race(
      [ours, ...peers].map((run) => [run, inputs]),
      undefined,
      warmUpMs,
    );
    const peerTime = Math.min(...peerTimes);
    return [call, beside, rounded(ourTime), rounded(peerTime), times(ourTime / peerTime)];
  });
  printTable(`${title}, in nanoseconds`, ['call', 'beside', 'ours', 'theirs', 'our time over theirs'], rows);
}
