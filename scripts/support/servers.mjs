// Servers on loopback, for the scripts that need a real proxy or browser. Each is stopped by `stopAll`.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const stops = [];

export function onStop(stop) {
  stops.push(stop);
}

export function stopAll() {
  for (const stop of stops.splice(0).reverse()) stop();
}

/** Starts a server on a free port, and returns its origin. */
export async function serve(listener, host = '127.0.0.1') {
  const server = createServer(listener).listen(0, host);
  await once(server, 'listening');
  stops.push(() => server.close().closeAllConnections());
  return `http://${host}:${server.address().port}`;
}

/**
 * nginx in front of `upstream`, as one process that needs no root. Gives its origin.
 * @param settings - more directives; without them every buffer has its default size
 */
export async function behindNginx(upstream, settings = '', location = '/') {
  const folder = mkdtempSync(join(tmpdir(), 'param-encoder-nginx-'));
  stops.push(() => rmSync(folder, { recursive: true, force: true }));
  const port = await freePort();
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const config = `
    daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off; log_not_found off; ${tempPaths.join(' ')}
      server { listen 127.0.0.1:${port}; location ${location} { proxy_pass ${upstream}; ${settings} } }
    }`;
  writeFileSync(join(folder, 'nginx.conf'), config);
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {
    env: { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` },
    stdio: 'inherit',
  });
  await once(nginx, 'spawn').catch((cause) => {
    throw new Error('This script needs nginx. On Debian: apt-get install nginx-light', { cause });
  });
  stops.push(() => nginx.kill());
  return whenListening(`http://127.0.0.1:${port}`, nginx);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** nginx does not signal that it is listening, so this polls for as long as the process runs. */
async function whenListening(origin, nginx) {
  try {
    await fetch(origin, { method: 'OPTIONS' });
    return origin;
  } catch (error) {
    if (nginx.exitCode !== null || nginx.signalCode !== null) throw error;
    return setTimeout(100).then(() => whenListening(origin, nginx));
  }
}
