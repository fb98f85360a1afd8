// Starts both example servers on free ports, sends each the same requests, and prints what comes back.

import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const REQUESTS = {
  'A query with text, a number and an array':
    '/query?q=hiking+boots&card=4000123412341234&page=123&tags=outdoor&tags=a,b&tags=sale',
  'A link, whose cut keeps the emoji whole or not at all': '/link?q=tent👍🏽&page=2',
  'A redirect, in which only the ruled parameter changes': '/old-search?state=a%2fb+c&flag&q=hiking+boots',
  'A title with an ellipsis, sizes in a range, and a return URL that loses a whole parameter':
    '/query?title=Expedition+tent&size=42&size=75&size=44&next=/s?q=a-long-one%26page=2',
  'A redirect that would be a 502 behind nginx': `/old-search?q=tent&fbclid=${'f'.repeat(5000)}&lang=en`,
};

const abridged = (text) =>
  text.replace(/(.)\1{20,}/, (run, character) => `${character.repeat(5)}… (${run.length} characters)`);

async function firstLineOf(stream) {
  for await (const line of createInterface(stream)) return line;
  throw new Error('The example server did not start');
}

for (const file of ['express.mjs', 'koa.mjs']) {
  const server = spawn(process.execPath, [fileURLToPath(new URL(file, import.meta.url))], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const greeting = await firstLineOf(server.stdout);
    console.log(`\n${greeting}, with the rules in examples/${file}`);
    for (const [title, path] of Object.entries(REQUESTS)) {
      const response = await fetch(greeting.split(' ').at(-1) + path, { redirect: 'manual' });
      const location = response.headers.get('location');
      const answer = location ? `Location: ${location}` : await response.text();
      console.log(`\n  ${title}\n    in   GET ${abridged(path)}\n    out  ${response.status} ${answer}`);
    }
  } finally {
    server.kill();
  }
}
