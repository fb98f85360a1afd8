// npm run bench [encode] [arrays] [urls] [calls] [pages] [requests] [startup] [http] [shapes] [scaling] [memory] [sizes]

import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';

const SUITES = [
  'encode',
  'arrays',
  'urls',
  'calls',
  'pages',
  'requests',
  'startup',
  'http',
  'shapes',
  'scaling',
  'memory',
  'sizes',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`No suite is named "${unknown}". There are: ${SUITES.join(', ')}`);

// As on a server, where the helpers do not look for mistakes to warn of.
const env = { NODE_ENV: 'production', ...process.env };

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) {
  // One process for each suite, so that V8's optimisations for one do not affect the next.
  const script = `import run from '${new URL(`${name}.mjs`, import.meta.url)}'; await run();`;
  execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '--eval', script], { stdio: 'inherit', env });
}
