// A program written against release 5f2580c. It is frozen: if it stops compiling or running, mend the package.

import { deepEqual, equal, ok, throws } from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, get, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import express from 'express';
import Koa from 'koa';
import * as lib from 'param-encoder';
import { type ExpressOptions, paramEncoder as forExpress, type ResponseHelpers } from 'param-encoder/express';
import { type HttpOptions, paramEncoder as forHttp } from 'param-encoder/http';
import { type KoaOptions, paramEncoder as forKoa } from 'param-encoder/koa';

// Reading.

const isStrict = ({ overflow }: lib.RuleExtras): boolean => {
  const mode: 'truncate' | 'omit' | 'throw' = overflow ?? 'truncate';
  return mode === 'throw';
};
const junkOf = ({ dropFirst }: lib.ValueRule): readonly string[] => dropFirst ?? [];
const flagsOf = (options: ExpressOptions | KoaOptions | HttpOptions): boolean[] => [
  options.redirectByPage ?? false,
  options.hashRoute ?? false,
];
const LEVELS: Partial<Record<lib.ChangeKind, string>> = { byPage: 'info', unfit: 'warn' };
const describeChange = ({ kind, field }: lib.Change): string => `${kind} ${field ?? '-'}`;

// Implementing.

class ReturnTo implements lib.ValueRule {
  readonly style = lib.TruncationStyle.URL;
  readonly maxWidth = 16;
  readonly dropFirst = ['utm_*'];
}
const token: lib.FieldRule = { style: 'STRING_RIGHT', maxWidth: 8, overflow: 'throw' };
const fakeLinks: lib.Links = { encodeParams: () => '', buildUrl: (url) => String(url), urlFor: (name) => `/${name}` };
const fakeResponse: ResponseHelpers = {
  ...fakeLinks,
  currentUri: () => lib.Uri.parse('https://shop.example/a'),
  mountUri: () => lib.Uri.parse('https://shop.example'),
};
const fakeSplitter: Pick<lib.ParamEncoder, 'splitUrl'> = { splitUrl: (url) => [String(url)] };

// Wrapping.

class CountingEncoder extends lib.ParamEncoder {
  requests = 0;

  override splitUrl(url: lib.UrlInput, data: object, name: string, options?: lib.CallOptions<string>): string[] {
    const urls = super.splitUrl(url, data, name, options);
    this.requests += urls.length;
    return urls;
  }

  override decode(query: lib.UrlInput): lib.Decoded {
    return super.decode(query);
  }
}
const read = <R extends lib.Rules>(encoder: lib.ParamEncoder<R>, query: string): lib.Decoded<R> =>
  encoder.decode(query);
const queryFor = <R extends lib.Rules>(encoder: lib.ParamEncoder<R>, data: object): string => encoder.encode(data);
const decodeWith = (encoder: lib.ParamEncoder, ...args: Parameters<lib.ParamEncoder['decode']>): lib.Decoded =>
  encoder.decode(args[0].trim());
const byPage = (options: ExpressOptions): express.RequestHandler => forExpress({ ...options, redirectByPage: true });

// Rules as that release stored them, and a link that it sent.

const STORED = `{ "$schema": "./node_modules/param-encoder/schema.json", "rules": {
  "cart": { "style": "JSON", "maxWidth": 9 },
  "items[0][sku]": { "style": "STRING_RIGHT", "overflow": "throw" }
}, "patternRules": { "filter[*]": { "style": "STRING_RIGHT", "maxWidth": 3 } }, "hashRoute": true }`;
const SENT = '/#/s?cart=%5B%22a%22%5D&filter%5Bcolor%5D=gre&filter%5Bprice%5D%5Bgte%5D=10&items%5B0%5D%5Bsku%5D=x1';

function useTheCore(): void {
  const changes: string[] = [];
  const stored = new lib.ParamEncoder(JSON.parse(STORED) as lib.ParamEncoderOptions);
  const data = { cart: ['a', 'b,c'], items: [{ sku: 'x1' }], filter: { price: { gte: 10 }, color: 'green' } };
  equal(stored.buildUrl('/#/s', data, { onChange: (change) => changes.push(describeChange(change)) }), SENT);
  deepEqual(changes.sort(), ['truncated cart', 'truncated filter[*]']);
  deepEqual(stored.decode(SENT), { cart: '["a"]', 'items[0][sku]': 'x1' });

  const api = new CountingEncoder({ rules: { ids: { elemStyle: 'INTEGER', arrayFormat: 'comma' } }, maxLength: 16 });
  deepEqual(api.splitUrl('/items', { ids: [11, 22, 33] }, 'ids'), ['/items?ids=11,22', '/items?ids=33']);
  deepEqual([api.requests, decodeWith(api, ' ids=1,2 ')], [2, { ids: [1, 2] }]);

  const typed = new lib.ParamEncoder({
    rules: { to: new ReturnTo(), token, state: { style: 'JSON' }, page: { style: 'INTEGER', maxWidth: 3 } },
  });
  const decoded: { to?: string; state?: string; page?: number } = read(
    typed,
    queryFor(typed, { to: '/s?q=a-long-one&utm_id=7', state: { a: 1 }, page: 2, margin: 0.3 }),
  );
  deepEqual(decoded, { to: '/s?q=a-long-one', state: '{"a":1}', page: 2 });
  throws(() => typed.encode({ token: '123456789' }), { code: 'INVALID_VALUE', field: 'token', status: 400 });

  deepEqual([isStrict(token), junkOf(new ReturnTo()), LEVELS.byPage], [true, ['utm_*'], 'info']);
  deepEqual(flagsOf({ redirectByPage: true }), [true, false]);
  deepEqual(fakeSplitter.splitUrl(fakeResponse.currentUri(), {}, 'ids'), ['https://shop.example/a']);
}

/** What a browser gets when it follows a link to this server. */
async function navigate(listener: RequestListener): Promise<{ status: number | undefined; body: string }> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const headers = { 'Sec-Fetch-Mode': 'navigate', 'Sec-Fetch-Dest': 'document', 'Sec-Fetch-Site': 'same-origin' };
  const request = get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port, headers });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  const body = await text(response);
  server.close().closeAllConnections();
  return { status: response.statusCode, body };
}

async function redirectByPage(): Promise<void> {
  const target = `/login?saml=${'x'.repeat(5000)}`;
  const changes: string[] = [];
  const onChange = (change: lib.Change): number => changes.push(describeChange(change));
  const middleware = forHttp({ redirectByPage: true, onChange });
  const listeners: RequestListener[] = [
    express().use(byPage({ onChange }), (_req: express.Request, res: express.Response) => res.redirect(target)),
    new Koa()
      .use(forKoa({ redirectByPage: true, onChange }))
      .use((ctx) => ctx.redirect(target))
      .callback(),
    (req, res) => middleware(req, res, () => res.writeHead(302, { Location: target }).end()),
  ];
  for (const listener of listeners) {
    const { status, body } = await navigate(listener);
    equal(status, 200);
    ok(body.includes(`content="0;url=${target}"`));
  }
  deepEqual(changes, ['byPage -', 'byPage -', 'byPage -']);
}

useTheCore();
void redirectByPage();
