import assert from 'node:assert/strict';
import querystring from 'node:querystring';
import fastQuerystring from 'fast-querystring';
import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { geometricMean, printTable, race, rounded, times } from './measure.mjs';
import { cutterOfAll } from './peers.mjs';
import { WORKLOADS } from './workloads.mjs';

/** The libraries that write each format. */
const LIBRARIES = {
  repeat: {
    qs: (fields) => qs.stringify(fields, { arrayFormat: 'repeat' }),
    'fast-querystring': fastQuerystring.stringify,
    'node:querystring': (fields) => querystring.stringify(fields),
  },
  comma: { qs: (fields) => qs.stringify(fields, { arrayFormat: 'comma' }) },
};

const meaning = (query) => [...new URLSearchParams(query)];

export default function benchArrays() {
  const rows = Object.entries(LIBRARIES).flatMap(([arrayFormat, libraries]) => {
    const ratios = [];
    const each = ['seven short fields', 'campaign link'].map((workload) => {
      const { rules, inputs } = WORKLOADS[workload];
      const encoder = new ParamEncoder({ rules, arrayFormat });
      const cutAll = cutterOfAll(rules, { isEnclosed: false });
      const peers = Object.values(libraries).map((stringify) => (data) => stringify(cutAll(data)));
      for (const peer of peers) {
        for (const data of inputs) assert.deepEqual(meaning(peer(data)), meaning(encoder.encode(data)));
      }
      const [ours, ...theirs] = race([(data) => encoder.encode(data), ...peers].map((run) => [run, inputs]));
      const best = Math.min(...theirs);
      ratios.push(best / ours);
      return [
        `\`${arrayFormat}\`, ${workload}`,
        rounded(ours),
        Object.keys(libraries)[theirs.indexOf(best)],
        rounded(best),
        times(best / ours),
      ];
    });
    return [...each, [`\`${arrayFormat}\`, geometric mean`, '', '', '', times(geometricMean(ratios))]];
  });
  printTable(
    'Array formats, in nanoseconds a call',
    ['', 'ours', 'fastest library', 'its time', 'ours against it'],
    rows,
  );
}
