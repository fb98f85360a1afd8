// Starts both example servers on free ports, sends each the same requests, and prints what comes back.

import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { abridged, CLICK, visit } from './visit.mjs';

const LONG_REDIRECT = `/old-search?q=tent&fbclid=${'f'.repeat(5000)}&lang=en`;

const REQUESTS = [
  [
    'The start of a name, the end of a card number, and a number that is clamped',
    '/query?item=Expedition+tent,+four+seasons&card=4000123412341234&page=123',
  ],
  ['A coupon, which is sent unchanged or throws', '/query?coupon=WINTER-2026'],
  ['A redirect that would be a 502 behind nginx: a browser gets all of it, in an HTML page', LONG_REDIRECT, CLICK],
  ['The same for any other client: the click id goes', LONG_REDIRECT],
  [
    'Very narrow rules, for text and an array',
    '/query?q=hiking+boots&card=4000123412341234&page=123&tags=outdoor&tags=a,b&tags=sale',
  ],
  ['A link, whose cut keeps the emoji whole or not at all', '/link?q=tent👍🏽&page=2'],
  ['A redirect, in which only the parameter that has a rule changes', '/old-search?state=a%2fb+c&flag&q=hiking+boots'],
  [
    'A title with an ellipsis, sizes in a range, and a return URL that loses a whole parameter',
    '/query?title=Expedition+tent&size=42&size=75&size=44&next=/s?q=a-long-one%26page=2',
  ],
];

const start = (file) =>
  spawn(process.execPath, [`${import.meta.dirname}/${file}`], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });

async function originOf(server) {
  for await (const line of createInterface(server.stdout)) return line.split(' ').at(-1);
  throw new Error('The example server did not start');
}

function summaryOf({ status, headers, body, next }) {
  if (!next) return `${status} ${body}`;
  return `${status} ${headers.location ? 'Location:' : 'a page that goes on to'} ${next}`;
}

const servers = [start('express.mjs'), start('koa.mjs')];
const lines = ['examples/express.mjs and examples/koa.mjs, both with the rules of examples/rules.json'];
try {
  const [Express, Koa] = await Promise.all(servers.map(originOf));
  for (const [title, path, headers] of REQUESTS) {
    lines.push('', title, `  GET      ${path}`);
    for (const [name, origin] of Object.entries({ Express, Koa })) {
      lines.push(`  ${name.padEnd(8)} ${summaryOf(await visit(origin + path, headers))}`);
    }
  }
} finally {
  for (const server of servers) server.kill();
}
console.log(abridged(lines.join('\n')));
