import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import autocannon from 'autocannon';
import { median, printTable, times } from './measure.mjs';

/** Two processes of the same code can differ by more than a middleware adds, so each server is started several times. */
const STARTS = 5;
const WARM_UP_ROUNDS = 12;
/** Many short rounds: a machine's speed drifts, and the servers of one round should run at the same speed. */
const ROUNDS = 21;
const REQUESTS = 2000;

/** The headers of a click in a browser, so that `redirectByPage` has to measure the response. */
const headers = { 'sec-fetch-mode': 'navigate', 'sec-fetch-dest': 'document', 'sec-fetch-site': 'same-origin' };

/** The first server of each scene is the baseline for the others. */
const SCENES = {
  302: {
    bare: 'a redirect, with no middleware',
    empty: 'an empty middleware',
    helmet: 'helmet',
    byHand: 'two cuts by hand, with `URL`',
    rewriting: '**two cuts by `rewriteRedirects`**',
    guarding: "**the same with `maxResponseHeaderSize` and `'*'`**",
    page: '**`redirectByPage` alone**',
  },
  200: {
    bare: 'a plain 200, with no middleware',
    rewriting: '**`rewriteRedirects`**',
    page: '**`redirectByPage` alone**',
  },
};
const CUTTING = ['byHand', 'rewriting', 'guarding'];

async function startServer(framework, variant, status) {
  const child = fork(new URL('server.mjs', import.meta.url), [framework, variant, status], { execArgv: [] });
  const [port] = await once(child, 'message');
  const url = `http://127.0.0.1:${port}/`;
  const location = (await fetch(url, { redirect: 'manual' })).headers.get('location') ?? '';
  assert.equal(/q=waterproof(%20|\+)hikin&page=99&/.test(location), CUTTING.includes(variant) && status === '302');
  return { child, url, status };
}

async function cpuMicros(child) {
  child.send('usage');
  const [{ user, system }] = await once(child, 'message');
  return user + system;
}

async function load({ child, url, status }) {
  const cpuBefore = await cpuMicros(child);
  const start = performance.now();
  let end;
  // autocannon resolves on its next sampling tick, so the clock stops at the last response.
  const run = autocannon({ url, headers, amount: REQUESTS, connections: 10, sampleInt: 50 });
  run.on('response', () => (end = performance.now()));
  assert.equal((await run).statusCodeStats[status].count, REQUESTS);
  return { rate: (REQUESTS / (end - start)) * 1000, cpu: ((await cpuMicros(child)) - cpuBefore) / REQUESTS };
}

/** The results of each round by variant, from one set of new servers. */
async function measureRounds(framework, status, variants) {
  const servers = await Promise.all(variants.map((variant) => startServer(framework, variant, status)));
  try {
    const rounds = [];
    for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      const results = {};
      for (let turn = 0; turn < variants.length; turn++) {
        const index = (round + turn) % variants.length;
        results[variants[index]] = await load(servers[index]);
      }
      if (round >= WARM_UP_ROUNDS) rounds.push(results);
    }
    return rounds;
  } finally {
    for (const { child } of servers) child.disconnect();
  }
}

async function compare(framework, status, scene) {
  const variants = Object.keys(scene);
  const rounds = [];
  for (let start = 0; start < STARTS; start++) rounds.push(...(await measureRounds(framework, status, variants)));
  const addedBy = (variant) => median(rounds.map((results) => results[variant].cpu - results.bare.cpu));
  return variants.map((variant) => [
    scene[variant],
    `${Math.round(100 * median(rounds.map((results) => results[variant].rate / results.bare.rate)))}%`,
    median(rounds.map((results) => results[variant].cpu)).toFixed(1),
    variant === 'bare' ? '' : addedBy(variant).toFixed(1),
    scene.byHand && CUTTING.includes(variant) ? times(addedBy(variant) / addedBy('byHand')) : '',
  ]);
}

export default async function benchHttp() {
  for (const framework of ['Koa 3', 'Express 5']) {
    const rows = [];
    for (const status of ['302', '200']) rows.push(...(await compare(framework, status, SCENES[status])));
    const header = [framework, 'share of bare throughput', 'CPU a request, µs', 'added, µs', 'over the cuts by hand'];
    printTable('Middleware', header, rows);
  }
}
