// A program written against release fb255c3. It is frozen: if it stops compiling or running, mend the package.
// What that release allowed and later ones do not is listed in docs/upgrading.md, and is left out here.

import { deepEqual, equal, throws } from 'node:assert/strict';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import Koa from 'koa';
import * as lib from 'param-encoder';
import { type ExpressOptions, paramEncoder, type ResponseHelpers } from 'param-encoder/express';
import { type KoaOptions, paramEncoder as forKoa } from 'param-encoder/koa';

// Reading.

const STATUS: Record<lib.ErrorCode, number> = {
  INVALID_OPTION: 500,
  INVALID_VALUE: 400,
  TOO_LONG: 414,
  MALFORMED: 400,
  MISSING_VARIABLE: 500,
  UNKNOWN_ROUTE: 500,
  INPUT_TOO_LARGE: 413,
};
const WIDEST: Record<lib.WidthUnit, number> = { characters: 1, utf16: 2, bytes: 4, encoded: 12 };
const widthOf = (rule: lib.FieldRule | lib.ArrayRule): lib.Width =>
  'style' in rule ? rule.maxWidth : rule.maxArrayWidth;
const isLenient = (options: lib.ParamEncoderOptions): boolean => {
  const format: 'rfc3986' | 'form' | undefined = options.format;
  const onInvalid: 'throw' | 'omit' | undefined = options.onInvalid;
  const names: readonly string[] = options.signatureParams ?? [];
  return format === 'form' || onInvalid === 'omit' || names.length > 0;
};
const describe = ({ kind, field = '' }: lib.Change): string => `${kind} ${field}`;

// Implementing.

interface DocumentedRule extends lib.FieldRule {
  readonly reason: string;
}
class Limit implements lib.CallOptions {
  readonly heard: string[] = [];
  readonly onChange: lib.ChangeListener = (change) => this.heard.push(describe(change));
}
const links: lib.Links = { encodeParams: () => 'a=1', buildUrl: (url) => String(url), urlFor: (name) => `/${name}` };
const helpers: ResponseHelpers = {
  ...links,
  currentUri: () => lib.Uri.parse('/a'),
  mountUri: () => lib.Uri.parse('/'),
};
const codec: lib.Codec = { encode: (text) => text, decode: (text) => text, validate: (text) => text };
const change: lib.Change = { kind: 'truncated', field: 'q' };
const decoder: Pick<lib.ParamEncoder, 'decode'> = { decode: (query: string) => ({ length: query.length }) };

// Wrapping.

class Counting<const R extends lib.Rules> extends lib.ParamEncoder<R> {
  calls = 0;
  constructor(options: lib.ParamEncoderOptions<R>) {
    super(options);
  }
  override encode(data: object, options?: lib.CallOptions): string {
    this.calls++;
    return super.encode(data, options);
  }
  override decode(query: string): lib.Decoded<R> {
    this.calls++;
    return super.decode(query.trim());
  }
}
const trimmed = (...[query]: Parameters<lib.ParamEncoder['decode']>): string => query.trim();
const onExpress = (options: ExpressOptions): express.RequestHandler =>
  paramEncoder({ ...options, rewriteRedirects: true });
const onKoa = (options: KoaOptions): Koa.Middleware =>
  forKoa({ ...options, rewriteRedirects: (url, ctx) => url !== ctx.url });
const linksFor = <const R extends lib.Routes>(options: lib.LinksOptions<R>): lib.Links<R> => lib.createLinks(options);

// Rules as that release stored them, and a link that it sent.

const STORED = `{ "rules": {
  "q": { "style": "STRING_RIGHT", "maxWidth": 5 },
  "state": { "style": "STRING_LEFT", "maxWidth": "Infinity", "overflow": "omit", "priority": "Infinity" },
  "tags": { "maxArrayWidth": 10, "elemStyle": "STRING_RIGHT", "maxElemWidth": 3, "unit": "utf16" }
}, "format": "form", "maxLength": 200 }`;
const SENT = 'q=a+b&state=x%2Fy&tags=[ten,a%2Cb]';

async function locationFrom(server: Server): Promise<string | null> {
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const { headers } = await fetch(`http://127.0.0.1:${port}/?q=hiking`, { redirect: 'manual' });
  server.close().closeAllConnections();
  return headers.get('location');
}

async function main(): Promise<void> {
  const stored = JSON.parse(STORED) as lib.ParamEncoderOptions;
  const fields = { q: 'a b', state: 'x/y', tags: ['ten', 'a,b'] };
  deepEqual(new lib.ParamEncoder(stored).decode(SENT), fields);
  equal(new lib.ParamEncoder(stored).encode(fields), SENT);

  const page: DocumentedRule = { style: lib.TruncationStyle.INTEGER, maxWidth: 2, reason: 'The index has 99 pages' };
  const encoder = new Counting({ rules: { page: { style: 'INTEGER', maxWidth: 2 } } as const satisfies lib.Rules });
  const next: number = (encoder.decode(' page=4').page ?? 0) + 1;
  const { heard, onChange } = new Limit();
  equal(encoder.encode({ page: next * 100 }, { onChange }), 'page=99');
  deepEqual([heard, encoder.calls, widthOf(page), WIDEST.bytes, isLenient(stored)], [['clamped page'], 2, 2, 4, true]);
  throws(
    () => encoder.encode({ page: 'two' }),
    (error) => error instanceof lib.ParamEncoderError && STATUS[error.code] === error.status,
  );

  equal(linksFor({ routes: { user: '/users/:id' } }).urlFor('user', { id: 7 }), '/users/7');
  equal(helpers.currentUri().addParam('b', codec.encode('c')).toString(), '/a?b=c');
  deepEqual([describe(change), decoder.decode(trimmed(' a '))], ['truncated q', { length: 1 }]);

  const web = express().use(onExpress(stored), (req, res) => res.redirect(`/s?q=${req.decodeParams().q}!`));
  equal(await locationFrom(web.listen(0, '127.0.0.1')), '/s?q=hikin');
  const api = new Koa().use(onKoa(stored)).use((ctx) => ctx.redirect(ctx.buildUrl('/s', ctx.query)));
  equal(await locationFrom(api.listen(0, '127.0.0.1')), '/s?q=hikin');
}

void main();
