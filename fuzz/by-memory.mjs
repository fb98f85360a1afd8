// npm run fuzz:memory [pattern], with HEAP_MB. Makes each call of large-calls.mjs whose label matches, in a small heap.

import { spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { ParamEncoderError } from 'param-encoder';
import { LARGE_CALLS } from './large-calls.mjs';

const { HEAP_MB = 256, FIRST_CALL } = process.env;
const [, script, pattern = ''] = process.argv;
const calls = LARGE_CALLS.filter(([label]) => new RegExp(pattern).test(label));

/** In the child process. File descriptor 3 tells the parent how many calls have ended. */
async function makeCalls(first) {
  for (const [label, call] of calls.slice(first)) {
    const start = performance.now();
    let outcome = 'a result';
    try {
      await call();
    } catch (error) {
      if (!(error instanceof ParamEncoderError)) throw error;
      outcome = error.code;
    }
    writeSync(1, `${label}: ${outcome}, ${Math.round(performance.now() - start)} ms\n`);
    writeSync(3, '.');
  }
}

/** Starts a new process after each call that ends one. */
function supervise() {
  let findings = 0;
  for (let next = 0; next < calls.length; next++) {
    const { output, stderr } = spawnSync(process.execPath, [`--max-old-space-size=${HEAP_MB}`, script, pattern], {
      env: { ...process.env, FIRST_CALL: next },
      stdio: ['ignore', 'inherit', 'pipe', 'pipe'],
    });
    next += output[3].length;
    if (next === calls.length) break;
    findings++;
    console.log(`${calls[next][0]}: FAILED, ${/^.*error\b.*$/im.exec(stderr)?.[0]}`);
  }
  console.log(`${calls.length} calls in a heap of ${HEAP_MB} MB, ${findings} findings`);
  if (findings > 0) process.exitCode = 1;
}

if (FIRST_CALL === undefined) supervise();
else await makeCalls(Number(FIRST_CALL));
