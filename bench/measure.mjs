/** Many short rounds: a machine's speed drifts, and the entrants of one round should run at the same speed. */
const ROUNDS = 75;
const ROUND_MS = 6;
const WARM_UP_MS = 60;

/** Exported, so that V8 cannot prove the results unused. */
export let sink = 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const rounded = (number) => Math.round(number).toLocaleString('en');

function nanosPerCall(run, inputs, calls) {
  const start = process.hrtime.bigint();
  for (let call = 0; call < calls; call++) {
    const result = run(inputs[call % inputs.length]);
    // V8 joins strings lazily, and pays only when a character is read.
    sink ^= typeof result === 'string' ? result.charCodeAt(result.length >> 1) : 1;
  }
  return Number(process.hrtime.bigint() - start) / calls;
}

function callsPerRound(run, inputs, warmUpMs) {
  for (let calls = 1; ; calls *= 2) {
    const nanos = nanosPerCall(run, inputs, calls);
    if (nanos * calls >= warmUpMs * 1e6) return Math.ceil((ROUND_MS * 1e6) / nanos);
  }
}

/** The median nanoseconds a call for each `[run, inputs]`. They take turns, so that noise affects all equally. */
export function race(entrants, rounds = ROUNDS, warmUpMs = WARM_UP_MS) {
  const calls = entrants.map(([run, inputs]) => callsPerRound(run, inputs, warmUpMs));
  const samples = entrants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const index = (round + turn) % entrants.length;
      samples[index].push(nanosPerCall(...entrants[index], calls[index]));
    }
  }
  // Each time is compared with the others of its round, and then scaled to a round of the usual speed.
  const means = samples[0].map((_, round) => geometricMean(samples.map((nanos) => nanos[round])));
  return samples.map((nanos) => median(nanos.map((each, round) => each / means[round])) * median(means));
}

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}
