// The steps of docs/502.md, run behind a real nginx.

import { deepEqual, ok } from 'node:assert/strict';
import express from 'express';
import helmet from 'helmet';
import { paramEncoder } from 'param-encoder/express';
import { abridged, CLICK, visit } from '../examples/visit.mjs';
import { behindNginx, serve, stopAll } from './support/servers.mjs';

// No single response header is too large, and each URL is far shorter than the 4,096 bytes that nginx allows.
const COOKIE = 'c'.repeat(2000);
const loginFor = (page) => `/login?returnTo=${encodeURIComponent(page)}`;
const FROM_AN_AD = loginFor(`/account?tab=2&fbclid=${'f'.repeat(1500)}`);
const WITH_A_TOKEN = `/reset?token=${'t'.repeat(1500)}&lang=en`;

const droppable = { style: 'STRING_RIGHT', overflow: 'omit' };
const tracking = { ...droppable, priority: -1 };
const guard = {
  redirectByPage: true,
  rewriteRedirects: 'known',
  maxResponseHeaderSize: 4096,
  patternRules: { 'utm_*': tracking, '*clid': tracking },
  rules: { returnTo: { style: 'URL', dropFirst: ['utm_*', '*clid'] } },
};

/** Prints what a client gets through nginx for a redirect to `target`, and checks it. */
async function play(title, { options, nginx, target = FROM_AN_AD, headers }, expected) {
  const app = express().use(helmet(), options ? [paramEncoder(options)] : []);
  app.get('/', (req, res) => res.cookie('session', COOKIE).redirect(target));
  const answer = await visit(await behindNginx(await serve(app), nginx), headers);
  console.log(`\n${title}\n   ${answer.status} ${abridged(answer.next ?? '')}`);
  deepEqual([answer.status, answer.next], expected);
  ok(answer.status === 502 || answer.headers['set-cookie'][0].includes(COOKIE));
}

async function findTheCulprit() {
  const reports = [];
  const options = { ...guard, reportOnly: true, onReport: (report) => reports.push(report) };
  await play('Under reportOnly it still fails, and a report names the culprits', { options }, [502, undefined]);
  const [{ head, url }] = reports;
  const listed = ({ longest }) => longest.map(({ name, length }) => `${name} (${length})`).join(', ');
  console.log(`   a head of ${head.before} bytes: ${listed(head)}\n   its URL: ${listed(url)}`);
  deepEqual([head.longest[0].name, head.longest[1].name, url.longest[0].name], ['set-cookie', 'location', 'returnTo']);
}

try {
  await play(`With helmet, a 2 KB cookie and a Location of ${FROM_AN_AD.length} bytes`, {}, [502, undefined]);
  await findTheCulprit();

  const nginx = 'proxy_buffer_size 16k; proxy_buffers 4 16k;';
  await play('1. With a larger buffer in nginx, the whole URL arrives', { nginx }, [302, FROM_AN_AD]);

  const byPage = { options: { redirectByPage: true }, headers: CLICK };
  await play('2. With redirectByPage, a browser gets a page that goes on to it', byPage, [200, FROM_AN_AD]);

  const untracked = loginFor('/account?tab=2');
  await play('3. For other clients, returnTo loses its click id', { options: guard }, [302, untracked]);

  const catchAll = { options: { ...guard, patternRules: { '*': droppable } }, target: WITH_A_TOKEN };
  await play('4. A catch-all cures a 502 too, but here by dropping the token', catchAll, [302, '/reset?lang=en']);
} finally {
  stopAll();
}
