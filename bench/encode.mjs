import assert from 'node:assert/strict';
import { ParamEncoder } from 'param-encoder';
import { geometricMean, printTable, race, rounded, times } from './measure.mjs';
import { librariesFor, loopFor } from './peers.mjs';
import { WORKLOADS } from './workloads.mjs';

const meaning = (query) => [...new URLSearchParams(query)];

export default function benchEncode() {
  const contests = Object.values(WORKLOADS).map(({ rules, inputs }) => {
    const encoder = new ParamEncoder({ rules });
    const entrants = { ours: (data) => encoder.encode(data), ...librariesFor(rules), 'hand loop': loopFor(rules) };
    for (const [name, run] of Object.entries(entrants)) {
      for (const data of inputs) assert.deepEqual(meaning(run(data)), meaning(encoder.encode(data)), name);
    }
    return { entrants, inputs };
  });

  const results = contests.map(({ entrants, inputs }) => race(Object.values(entrants).map((run) => [run, inputs])));
  const ratioRow = (label, peerTime) => {
    const ratios = results.map((nanos) => peerTime(nanos) / nanos[0]);
    return [label, ...ratios.map(times), times(geometricMean(ratios))];
  };
  printTable(
    '`encode`, in nanoseconds a call',
    ['', ...Object.keys(WORKLOADS), 'geometric mean'],
    [
      ...Object.keys(contests[0].entrants).map((name, row) => [name, ...results.map((ns) => rounded(ns[row])), '']),
      ratioRow('ours against the fastest library', (nanos) => Math.min(...nanos.slice(1, -1))),
      ratioRow('ours against the hand loop', (nanos) => nanos.at(-1)),
    ],
  );
}
