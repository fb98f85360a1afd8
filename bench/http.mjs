import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import autocannon from 'autocannon';
import { median, printTable, rounded } from './measure.mjs';

const WARM_UP_ROUNDS = 20;
/** Many short rounds: a machine's speed drifts, and a pair of rounds should see the same. */
const ROUNDS = 101;
const REQUESTS = 2000;

const SCENES = [
  { title: 'a plain 200', variant: 'rewriting', status: 200 },
  { title: 'a rewritten redirect', variant: 'rewriting', status: 302 },
  { title: "the same with `maxResponseHeaderSize` and `'*'`", variant: 'guarding', status: 302 },
];

async function startServer(framework, variant, status) {
  const child = fork(new URL('server.mjs', import.meta.url), [framework, variant, status], { execArgv: [] });
  const [port] = await once(child, 'message');
  const url = `http://127.0.0.1:${port}/`;
  const location = (await fetch(url, { redirect: 'manual' })).headers.get('location') ?? '';
  assert.equal(location.includes('q=waterproof%20hikin&page=99&'), variant !== 'bare' && status === 302);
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
  const run = autocannon({ url, amount: REQUESTS, connections: 10, sampleInt: 50 });
  run.on('response', () => (end = performance.now()));
  assert.equal((await run).statusCodeStats[status].count, REQUESTS);
  return { rate: (REQUESTS / (end - start)) * 1000, cpu: ((await cpuMicros(child)) - cpuBefore) / REQUESTS };
}

async function compare(framework, { title, variant, status }) {
  const servers = [await startServer(framework, 'bare', status), await startServer(framework, variant, status)];
  try {
    const rounds = [];
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      const results = [];
      for (const index of round % 2 ? [1, 0] : [0, 1]) results[index] = await load(servers[index]);
      if (round >= 0) rounds.push(results);
    }
    const of = (index, key) => median(rounds.map((results) => results[index][key]));
    const share = median(rounds.map(([bare, mounted]) => mounted.rate / bare.rate));
    const cpu = `${of(0, 'cpu').toFixed(1)} and ${of(1, 'cpu').toFixed(1)}`;
    return [
      `${framework}, ${title}`,
      rounded(of(0, 'rate')),
      rounded(of(1, 'rate')),
      `${Math.round(share * 100)}%`,
      cpu,
    ];
  } finally {
    for (const { child } of servers) child.disconnect();
  }
}

export default async function benchHttp() {
  const rows = [];
  for (const framework of ['Express 5', 'Koa 3']) {
    for (const scene of SCENES) rows.push(await compare(framework, scene));
  }
  printTable('Requests a second', ['', 'bare', 'mounted', 'share of bare', 'server CPU a request, µs'], rows);
}
