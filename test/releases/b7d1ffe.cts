// A program written against release b7d1ffe. It is frozen: if it stops compiling or running, mend the package.

import { deepEqual, equal } from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as lib from 'param-encoder';
import { type ExpressOptions, paramEncoder as forExpress } from 'param-encoder/express';
import { type HttpOptions, paramEncoder } from 'param-encoder/http';
import type { KoaOptions } from 'param-encoder/koa';

// Reading.

const SEPARATORS: Record<lib.ArrayFormat, string> = {
  enclosed: ',',
  repeat: '&',
  brackets: '&',
  indices: '&',
  comma: ',',
  space: ' ',
  pipe: '|',
};
const LEVELS: Record<lib.Report['source'], string> = {
  encode: 'info',
  decode: 'debug',
  link: 'info',
  response: 'warn',
};
const numberOf = (width: lib.Width | undefined): number | 'Infinity' | `${number}` => width ?? Infinity;
const widthOf = (rule: lib.Rules[string]): number =>
  Number(numberOf('style' in rule ? rule.maxWidth : rule.maxElemWidth));
const modeOf = ({ rewriteRedirects, giveWay }: ExpressOptions | KoaOptions): string => {
  const mode: boolean | 'known' | undefined = typeof rewriteRedirects === 'function' ? true : rewriteRedirects;
  const order: 'longestFirst' | 'evenly' = giveWay ?? 'longestFirst';
  return `${mode} ${order}`;
};
const saved = ({ before, after }: lib.Sizes): number => before - after;

// Implementing.

class Tags implements lib.ListRule {
  readonly elemStyle = 'STRING_RIGHT';
  readonly arrayFormat = 'pipe';
  readonly maxItems = '2';
}
const title: lib.ValueRule = { style: 'STRING_MIDDLE', maxWidth: '5', ellipsis: '~', priority: '1' };
const extras: lib.ArrayExtras = { arrayFormat: 'comma', min: 1n, max: '50' };
const sizes: lib.Sizes = { before: 9, after: 7, longest: [{ name: 'q', length: 6 }] };
const report: lib.Report = { source: 'link', changes: [{ kind: 'signatureBroken' }], url: sizes };

// Wrapping. What these functions take includes options that have lost their literal types.

const widened = { rules: { q: { style: 'STRING_RIGHT', maxWidth: 5 } }, rewriteRedirects: 'known' };
const mount = (options: Parameters<typeof forExpress>[0]): unknown => forExpress(options);
const encoderFor = (options: ConstructorParameters<typeof lib.ParamEncoder>[0]): Pick<lib.ParamEncoder, 'encode'> =>
  new lib.ParamEncoder(options);
const guard = (options: HttpOptions): ReturnType<typeof paramEncoder> =>
  paramEncoder({ ...options, rewriteRedirects: 'known', maxResponseHeaderSize: 400 });

// Under `satisfies` a width is any number, so it can be changed, and an integer may be a bigint.
const adjustable = { page: { style: 'INTEGER', maxWidth: 2 } } satisfies lib.Rules;
adjustable.page.maxWidth = 20;

// Rules as that release stored them, and a link that it sent.

const STORED = `{ "rules": {
  "amount": { "style": "DECIMAL", "maxWidth": "6", "min": 0 },
  "ids": { "elemStyle": "INTEGER", "maxItems": 3 },
  "to": { "style": "URL", "maxWidth": 300, "unit": "encoded" }
}, "patternRules": { "*": { "style": "STRING_RIGHT", "overflow": "omit" } },
"arrayFormat": "indices", "unescaped": "/", "giveWay": "evenly", "ignoreCase": true, "extraSignatureParams": ["mac"] }`;
const SENT = 'amount=10.5&ids%5B0%5D=1&ids%5B1%5D=2&to=/a%3Fb%3D1';

async function main(): Promise<void> {
  const stored = JSON.parse(STORED) as lib.ParamEncoderOptions;
  const fields = { amount: 10.5, ids: [1, 2], to: '/a?b=1' };
  deepEqual(new lib.ParamEncoder(stored).decode(SENT), fields);
  equal(new lib.ParamEncoder(stored).encode(fields), SENT);

  const encoder = new lib.ParamEncoder<lib.Rules>({ rules: { t: new Tags(), title } });
  encoder.addArrayTruncationRule('n', Infinity, 'INTEGER', '2', extras);
  equal(encoder.encode({ n: [0, 99], t: ['a', 'b', 'c'], title: 'abcdefg' }), 'n=1,50&t=a%7Cb&title=ab~fg');
  deepEqual([SEPARATORS.pipe, LEVELS[report.source], widthOf(title), saved(sizes)], ['|', 'info', 5, 2]);
  equal(modeOf({ rewriteRedirects: 'known' }), 'known longestFirst');
  equal(typeof mount(widened), 'function');
  equal(encoderFor({ rules: widened.rules }).encode({ q: 'hiking' }), 'q=hikin');
  const { page } = new lib.ParamEncoder({ rules: adjustable }).decode('page=12345678901234567890');
  equal(typeof page === 'bigint' && page.toString(), '12345678901234567890');

  const reports: lib.Report[] = [];
  const middleware = guard({ ...stored, onReport: (each) => reports.push(each) });
  const server = createServer((req, res) => {
    middleware(req, res);
    res.writeHead(302, { Location: `/s?${SENT}&junk=${'x'.repeat(500)}` }).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { headers } = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, { redirect: 'manual' });
  server.close().closeAllConnections();
  equal(headers.get('location'), `/s?${SENT}`);
  deepEqual([reports[0]?.changes, reports[0]?.url?.longest[0]?.name], [[{ kind: 'shortened', field: '*' }], 'junk']);
}

void main();
