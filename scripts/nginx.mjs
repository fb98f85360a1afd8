// Shows the problem and its cure: behind nginx with its default buffers, a 5 KB redirect is a 502.

import { equal, ok } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import express from 'express';
import { paramEncoder } from 'param-encoder/express';

const TARGET = `https://tracker.example/new?${new URLSearchParams({ title: 'Crash', body: 'at frame\n'.repeat(460) })}`;
const LIMITS = { rules: { body: { style: 'STRING_RIGHT', maxWidth: Infinity } }, maxLength: 3500 };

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

const redirect = (req, res) => res.redirect(TARGET);
const upstream = await listen(
  express()
    .get('/bare', redirect)
    .get('/ruled', paramEncoder({ ...LIMITS, rewriteRedirects: true }), redirect),
);
const folder = mkdtempSync(join(tmpdir(), 'param-encoder-nginx-'));
let nginx;
try {
  const port = await freePort();
  nginx = await startNginx(folder, port, upstream.address().port);
  const bare = await get(`http://127.0.0.1:${port}/bare`);
  const ruled = await get(`http://127.0.0.1:${port}/ruled`);
  const location = ruled.headers.get('location') ?? '';
  console.log(`Without the middleware: ${bare.status} for a Location of ${TARGET.length} bytes`);
  console.log(`With it:                ${ruled.status} for a Location of ${location.length} bytes`);
  equal(bare.status, 502);
  equal(ruled.status, 302);
  ok(location.startsWith('https://tracker.example/new?title=Crash&body=at') && location.length <= LIMITS.maxLength);
} finally {
  nginx?.kill();
  upstream.close().closeAllConnections();
  rmSync(folder, { recursive: true, force: true });
}
