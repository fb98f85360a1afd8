// The problem and its cure, behind nginx with its default buffers: a 502, the report that names the culprits, a 302.

import { deepEqual, equal, ok } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import express from 'express';
import helmet from 'helmet';
import { paramEncoder } from 'param-encoder/express';

// No part of the head is too large alone, and the URL is far shorter than the 4,096 bytes that nginx allows.
const COOKIE = 'c'.repeat(2000);
const TARGET = `/search?q=tent&fbclid=${'f'.repeat(1500)}&page=2`;

const reports = [];
const GUARD = { rewriteRedirects: 'known', maxResponseHeaderSize: 4096, onReport: (report) => reports.push(report) };
const CATCH_ALL = { '*': { style: 'STRING_RIGHT', overflow: 'omit' } };

async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

async function freePort() {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** One process that writes only under `folder`, so it needs no root. No buffer size is set. */
async function startNginx(folder, port, upstreamPort) {
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const config = `
    daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off; ${tempPaths.join(' ')}
      server { listen 127.0.0.1:${port}; location / { proxy_pass http://127.0.0.1:${upstreamPort}; } }
    }`;
  writeFileSync(join(folder, 'nginx.conf'), config);
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {
    env: { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` },
    stdio: 'inherit',
  });
  await once(nginx, 'spawn').catch((cause) => {
    throw new Error('This script needs nginx. On Debian: apt-get install nginx-light', { cause });
  });
  return nginx;
}

async function get(url, triesLeft = 50) {
  try {
    return await fetch(url, { redirect: 'manual' });
  } catch (error) {
    // nginx gives no sign when it has begun to listen.
    if (triesLeft === 0) throw error;
    return setTimeout(100).then(() => get(url, triesLeft - 1));
  }
}

const redirect = (req, res) => res.cookie('session', COOKIE).redirect(TARGET);
const upstream = await listen(
  express()
    .use(helmet())
    .get('/bare', redirect)
    .get('/watched', paramEncoder({ ...GUARD, reportOnly: true }), redirect)
    .get('/cured', paramEncoder({ ...GUARD, patternRules: CATCH_ALL }), redirect),
);
const folder = mkdtempSync(join(tmpdir(), 'param-encoder-nginx-'));
let nginx;
try {
  const port = await freePort();
  nginx = await startNginx(folder, port, upstream.address().port);
  const culpritsIn = ({ longest }) => longest.map(({ name, length }) => `${name} (${length})`).join(', ');

  const bare = await get(`http://127.0.0.1:${port}/bare`);
  console.log(`1. With helmet, a 2 KB cookie and a Location of ${TARGET.length} bytes: ${bare.status}`);
  equal(bare.status, 502);

  const watched = await get(`http://127.0.0.1:${port}/watched`);
  const { changes, head, url } = reports.pop();
  console.log(`2. Under reportOnly: still ${watched.status}, and a report of a head of ${head.before} bytes`);
  console.log(`   headers:    ${culpritsIn(head)}\n   parameters: ${culpritsIn(url)}`);
  deepEqual([watched.status, changes], [502, [{ kind: 'tooLong' }]]);
  deepEqual([head.longest[0].name, head.longest[1].name, url.longest[0].name], ['set-cookie', 'location', 'fbclid']);

  const cured = await get(`http://127.0.0.1:${port}/cured`);
  const location = cured.headers.get('location');
  console.log(
    `3. With a catch-all rule: ${cured.status} to ${location}, in a head of ${reports.pop().head.after} bytes`,
  );
  deepEqual([cured.status, location], [302, '/search?q=tent&page=2']);
  ok(cured.headers.get('set-cookie').includes(COOKIE));
} finally {
  nginx?.kill();
  upstream.close().closeAllConnections();
  rmSync(folder, { recursive: true, force: true });
}
