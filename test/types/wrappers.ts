// Code that reads, implements or wraps the types of release 0.2.0. It uses no newer feature, and must keep compiling.

import type { Request, Response } from 'express';
import {
  createLinks,
  type Decoded,
  type FieldRule,
  type Links,
  type LinksOptions,
  ParamEncoder,
  type ParamEncoderOptions,
  type Routes,
  type Rules,
  type TruncationStyle,
  type UrlInput,
  type ValueRule,
} from 'param-encoder';
import type { ExpressOptions, ResponseHelpers } from 'param-encoder/express';
import { typeOf } from './same.js';

type Scalar = string | number | bigint;
type Loose = Scalar | Scalar[] | undefined;

declare const req: Request;
declare const res: Response;

// The link helpers.

export const twoArguments: (url: string, data?: object) => string = res.buildUrl;
export const namedRoute: (name: string, params?: object, data?: object) => string = res.urlFor;
declare function legacyLink(url: UrlInput, data?: object): string;
export const forwarded = (...args: Parameters<Links['buildUrl']>): string => res.buildUrl(...args);
export const linkArguments: Parameters<Response['buildUrl']> = ['/', {}];
typeOf(linkArguments[1]).is<object | undefined>();
typeOf<Parameters<Response['encodeParams']>>([{}]).is<[data: object]>();
typeOf<Parameters<Response['urlFor']>[0]>('home').is<string>();
typeOf(res.buildUrl.bind(res)('/')).is<string>();
typeOf(res.buildUrl.call(res, '/')).is<string>();

const { buildUrl, urlFor } = res;
res.buildUrl = (url, data) => buildUrl(url, { ...data, lang: 'fr' });
res.buildUrl = (...args) => buildUrl(...args);
res.buildUrl = function (this: Response, ...args) {
  return buildUrl.apply(this, args);
};
res.buildUrl = legacyLink;
res.urlFor = (name, params, data) => urlFor(name.trim(), params, data);
res.urlFor = (name, ...rest) => urlFor(name, ...rest);
res.urlFor = (...args) => urlFor(...args);

export class FakeLinks implements Links {
  encodeParams = (data: object): string => JSON.stringify(data);
  buildUrl = legacyLink;
  urlFor(name: string, params?: object, data?: object): string {
    return JSON.stringify([name, params, data]);
  }
}
export interface Both extends ResponseHelpers, Links {}

const links = createLinks({ routes: { home: '/', user: '/users/:id' } });
export const anyLinks: Links[] = [res, links];
export const fewerRoutes: Links<{ home: '/' }> = links;
export const logged = <R extends Routes>(inner: Links<R>): Links<R> => ({
  ...inner,
  urlFor: (name, ...rest) => inner.urlFor(name, ...rest),
});
export const routeName: Parameters<typeof links.urlFor>[0] = 'user';
declare function routesOf<R extends Routes>(inner: Links<R>): R;
typeOf(routesOf(links).user).is<'/users/:id'>();

// Encoders with generic rules.

export class Logging<R extends Rules> extends ParamEncoder<R> {
  override encode(data: object): string {
    return super.encode(data);
  }

  override decode(query: UrlInput): Decoded<R> {
    return super.decode(query);
  }
}

export function merged<R extends Rules>(encoder: ParamEncoder<R>, name: keyof R, saved: Decoded<R>): Decoded<R> {
  let decoded = encoder.decode('');
  if (decoded[name] === undefined) decoded = saved;
  decoded[name] = saved[name];
  delete decoded[name];
  for (const key in decoded) saved[key] = decoded[key];
  encoder.encode(decoded);
  return { ...saved, ...decoded, ...req.decodeParams(encoder) };
}
export const fieldOf = <R extends Rules, K extends keyof R>(encoder: ParamEncoder<R>, name: K): Decoded<R>[K] =>
  encoder.decode('')[name];
export const fakeDecoder = <R extends Rules>(result: Decoded<R>): Pick<ParamEncoder<R>, 'decode'> => ({
  decode: () => result,
});
export const widened = <R extends Rules>(encoder: ParamEncoder<R>): object => encoder.decode('');

const rules = { page: { style: 'INTEGER', maxWidth: 2 } } as const;
const search = new ParamEncoder({ rules });
typeOf(search.decode('')).is<Decoded<typeof rules>>();
typeOf<ReturnType<typeof search.decode>>({}).is<{ page?: number }>();
typeOf<Parameters<ParamEncoder['encode']>[0]>({}).is<object>();
export const anyData: Parameters<typeof search.encode>[0] = new Map();
class Search extends ParamEncoder<typeof rules> {}
typeOf(req.decodeParams(new Search()).page).is<number | undefined>();
typeOf(req.decodeParams(new Logging({ rules })).page).is<number | undefined>();
// @ts-expect-error -- an encoder that decodes other types
export const other: ParamEncoder<{ page: { style: 'URL' } }> = search;

// Rules whose styles are not known.

declare const field: FieldRule;
declare const style: Exclude<TruncationStyle, 'JSON'>;
const vague = new ParamEncoder({ rules: { field, most: { style }, list: { elemStyle: field.style } } }).decode('');
typeOf(vague).is<{ field?: Scalar; most?: Scalar; list?: Scalar[] }>();
typeOf(new ParamEncoder().decode('').q).is<Loose>();
typeOf(new ParamEncoder(JSON.parse('{}')).decode('').q).is<Loose>();
export const parsed: Loose = new ParamEncoder({ rules: JSON.parse('{}') }).decode('').q;

// Options that are read back.

declare const options: ExpressOptions;
typeOf(options.encoder!.decode('').q).is<Loose>();
typeOf(req.decodeParams(options.encoder!).q).is<Loose>();
export const ownEncoder: ParamEncoder = options.encoder ?? new ParamEncoder();
export const encodersOf = ({ destinations = {} }: LinksOptions): ParamEncoder[] =>
  Object.values(destinations).map((each) => (each instanceof ParamEncoder ? each : new ParamEncoder(each)));
export const patterns: Readonly<Record<string, ValueRule>> | undefined = options.patternRules;
export const samePatterns: ParamEncoderOptions = { patternRules: patterns };
