// The problem and its cure, behind nginx with its default buffers: a 502, the report that names the culprits, a 302.

import { deepEqual, equal, ok } from 'node:assert/strict';
import express from 'express';
import helmet from 'helmet';
import { paramEncoder } from 'param-encoder/express';
import { behindNginx, serve, stopAll } from './support/servers.mjs';

// No part of the head is too large alone, and the URL is far shorter than the 4,096 bytes that nginx allows.
const COOKIE = 'c'.repeat(2000);
const TARGET = `/search?q=tent&fbclid=${'f'.repeat(1500)}&page=2`;

const reports = [];
const GUARD = { rewriteRedirects: 'known', maxResponseHeaderSize: 4096, onReport: (report) => reports.push(report) };
const CATCH_ALL = { '*': { style: 'STRING_RIGHT', overflow: 'omit' } };

const get = (url) => fetch(url, { redirect: 'manual' });
const redirect = (req, res) => res.cookie('session', COOKIE).redirect(TARGET);
const upstream = await serve(
  express()
    .use(helmet())
    .get('/bare', redirect)
    .get('/watched', paramEncoder({ ...GUARD, reportOnly: true }), redirect)
    .get('/cured', paramEncoder({ ...GUARD, patternRules: CATCH_ALL }), redirect),
);
try {
  const site = await behindNginx(upstream);
  const culpritsIn = ({ longest }) => longest.map(({ name, length }) => `${name} (${length})`).join(', ');

  const bare = await get(`${site}/bare`);
  console.log(`1. With helmet, a 2 KB cookie and a Location of ${TARGET.length} bytes: ${bare.status}`);
  equal(bare.status, 502);

  const watched = await get(`${site}/watched`);
  const { changes, head, url } = reports.pop();
  console.log(`2. Under reportOnly: still ${watched.status}, and a report of a head of ${head.before} bytes`);
  console.log(`   headers:    ${culpritsIn(head)}\n   parameters: ${culpritsIn(url)}`);
  deepEqual([watched.status, changes], [502, [{ kind: 'tooLong' }]]);
  deepEqual([head.longest[0].name, head.longest[1].name, url.longest[0].name], ['set-cookie', 'location', 'fbclid']);

  const cured = await get(`${site}/cured`);
  const location = cured.headers.get('location');
  console.log(
    `3. With a catch-all rule: ${cured.status} to ${location}, in a head of ${reports.pop().head.after} bytes`,
  );
  deepEqual([cured.status, location], [302, '/search?q=tent&page=2']);
  ok(cured.headers.get('set-cookie').includes(COOKIE));
} finally {
  stopAll();
}
