const ROUNDS = 15;
const ROUND_MS = 30;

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

function callsPerRound(run, inputs) {
  for (let calls = 1; ; calls *= 2) {
    if (nanosPerCall(run, inputs, calls) * calls >= ROUND_MS * 1e6) return calls;
  }
}

/** The median nanoseconds a call for each `[run, inputs]`. They take turns, so that noise affects all equally. */
export function race(entrants, rounds = ROUNDS) {
  const calls = entrants.map(([run, inputs]) => callsPerRound(run, inputs));
  const samples = entrants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const index = (round + turn) % entrants.length;
      samples[index].push(nanosPerCall(...entrants[index], calls[index]));
    }
  }
  return samples.map(median);
}

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}
