import { ParamEncoder, Uri } from 'param-encoder';
import { printTable, rounded } from './measure.mjs';
import { int, list, right } from './workloads.mjs';

const encoder = new ParamEncoder({
  rules: { q: right(40), page: int(3), tags: list(40, 20), next: { style: 'URL', maxWidth: 40 } },
  patternRules: { '*': right(9), 'utm_*': { style: 'STRING_MIDDLE', maxWidth: 30, ellipsis: '…' } },
  onChange() {},
});

function used() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function kilobytesHeldBy(work) {
  const before = used();
  const results = work();
  // V8 retains the last string that a regular expression ran on, until the next match.
  /./.test('.');
  const held = used() - before;
  return results.length > 0 ? rounded(held / 1024) : 'no results';
}

function manyCalls(count) {
  let last;
  for (let n = 0; n < count; n++) {
    const q = `${String.fromCodePoint(0x4e00 + (n % 20_000))} query ${n} `.repeat(4);
    const url = encoder.buildUrl(
      `/s/${n}?other${n}=1`,
      new Map(Object.entries({ q, page: n, tags: [`t${n}`] })).set(`utm_${n}`, q).set(`key${n}`, 1),
    );
    last = [encoder.rewriteUrl(url), encoder.decode(encoder.encode({ q }))];
  }
  return last;
}

const keeping = (count, call) => () => Array.from({ length: count }, (_, n) => call(`${n}${'x'.repeat(4e6)}`));

/** Everything that a call allocates, garbage included: too few calls are made for a collection to run. */
function bytesAllocated(data) {
  const calls = 200;
  encoder.encode(data);
  used();
  const before = process.memoryUsage().heapUsed;
  for (let call = 0; call < calls; call++) encoder.encode(data);
  return (process.memoryUsage().heapUsed - before) / calls;
}

export default function benchMemory() {
  manyCalls(30_000);
  const path = '/a/path/that/is/long/enough/to/be/sliced';
  printTable(
    'Memory still held, in KB',
    ['after', 'growth'],
    Object.entries({
      'a million rounds of all four calls on distinct inputs': () => manyCalls(1e6),
      'keeping 50 results of `encode` on 4 MB values': keeping(50, (q) => encoder.encode({ q })),
      'the same of `decode`': keeping(50, (q) => encoder.decode(`q=${q}`)),
      'the same of `decode` under `URL`': keeping(50, (q) => encoder.decode(`next=${path.slice(9)}?${q}`)),
      'the same of `rewriteUrl`': keeping(50, (q) => encoder.rewriteUrl(`${path}?q=${q}`)),
      'the same of `removeParam`': keeping(50, (q) => Uri.parse(`${path}?q=${q}`).removeParam('q')),
    }).map(([label, work]) => [label, kilobytesHeldBy(work)]),
  );

  const sized = (n) => ({ q: Buffer.alloc(n * 10, 'x').toString(), tags: Array(n).fill('tag') });
  printTable(
    'Bytes allocated by one `encode`',
    ['1 MB and 100,000 elements', '10 MB and a million elements'],
    [[1e5, 1e6].map((n) => rounded(bytesAllocated(sized(n))))],
  );
}
