// npm run fuzz [parser…], with SEED, INPUTS and MAX_SECONDS for each parser

import { mutated, randomFrom } from './mutate.mjs';
import { TARGETS } from './targets.mjs';

const { SEED = 1, INPUTS = 1_000_000, MAX_SECONDS = 300 } = process.env;
const SLOW_MS = 250;
const MOST_FINDINGS = 5;

/** Checks the input with this number, which decides the text and the variants, and gives the time it took. */
function timeInput({ samples, check }, number) {
  const below = randomFrom(Number(SEED) * 10_000_019 + number);
  const text = mutated(samples, below);
  const start = performance.now();
  try {
    check(text, (list) => list[below(list.length)]);
    return { text, ms: performance.now() - start };
  } catch (error) {
    return { text, ms: 0, error };
  }
}

function fuzz(name) {
  const target = TARGETS[name];
  if (!target) throw new Error(`No parser is named "${name}". There are: ${Object.keys(TARGETS).join(', ')}`);
  const deadline = performance.now() + MAX_SECONDS * 1000;
  let [count, findings, slowest] = [0, 0, 0];
  for (; count < INPUTS && findings < MOST_FINDINGS && performance.now() < deadline; count++) {
    const { text, error, ms: firstMs } = timeInput(target, count);
    // A slow input is timed again, to exclude a pause of the garbage collector or the machine.
    const ms = firstMs > slowest ? Math.min(firstMs, timeInput(target, count).ms) : firstMs;
    slowest = Math.max(slowest, ms);
    if (!error && ms < SLOW_MS) continue;
    findings++;
    console.error(`${name}, input ${count}: ${JSON.stringify(text.slice(0, 200))}\n`, error ?? `took ${ms} ms`);
  }
  console.log(`${name}: ${count} inputs, ${findings} findings, the slowest ${slowest.toFixed(1)} ms`);
  if (findings > 0) process.exitCode = 1;
}

(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS)).forEach(fuzz);
