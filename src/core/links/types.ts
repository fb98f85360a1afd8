import type { ParamEncoder } from '../params/param-encoder';
import type { Change, Decoded, ParamEncoderOptions, Rules } from '../params/types';
import type { TextValue, UrlInput } from '../input/values';

/** Path patterns by route name, in Express 5 syntax, starting at the app's root. */
export type Routes = Readonly<Record<string, string>>;

/**
 * A `ParamEncoder` with any rules. The compiler ignores a type parameter when it compares overloads, so an encoder that
 * decodes booleans fits too, while a call of `decode` still returns `Decoded`.
 */
type AnyEncoder = {
  decode<Result extends Decoded = Decoded>(url: UrlInput): Result;
  decode<Result extends Decoded = Decoded>(query: string): Result;
} & ParamEncoder<Record<string, { style: WidestStyle } | { elemStyle: WidestStyle }>>;

/** Together these styles decode to every type that a field can have. */
type WidestStyle = 'STRING' | 'INTEGER' | 'BOOLEAN' | 'DATETIME';

/**
 * The options of your app's middleware, for checked helpers. Declare them once, and the compiler checks the routes of
 * `urlFor` and the keys of `data` on every `res` and `ctx`, and knows the fields of `decodeParams()`.
 * @example
 * const options = { rules: { amount: { style: 'DECIMAL' } }, routes: { order: '/orders/:id' } } as const;
 * app.use(paramEncoder(options));
 * declare module 'param-encoder' { interface Register { options: typeof options } }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the app adds the member
export interface Register {}

/** Options of `createLinks`, which the middleware takes too. */
export interface LinksOptions<R extends Routes = Routes, Wide extends string = never> extends ParamEncoderOptions<
  Rules<Wide>,
  Wide
> {
  /**
   * An existing encoder, in place of `rules` and the other options of an encoder. `addParams` and `carryParams` may be
   * given beside it, and replace its own. Default: none.
   */
  readonly encoder?: AnyEncoder | undefined;
  /**
   * Separate rules for some URLs, by URL prefix, path prefix or bare scheme. A host may start with `*.`:
   * `https://*.partner.example` matches every subdomain, but not `partner.example` itself. The most specific key wins,
   * and a URL that matches none gets the top-level rules. A destination inherits no rules. Default: none.
   */
  readonly destinations?: Readonly<Record<string, ParamEncoderOptions<Rules<Wide>, Wide> | AnyEncoder>> | undefined;
  /** The routes that `urlFor` knows, by name, in Express 5 syntax such as `/users/:id`. Default: none. */
  readonly routes?: R | undefined;
  /** The origin and path prefix at which users reach the app. `urlFor` then returns absolute URLs. Default: none. */
  readonly publicUrl?: UrlInput | undefined;
  /**
   * The path prefix at which users reach the app, such as `/shop`. Every path from the root in a link or a redirect gets
   * it, unless it has it already. It does not matter whether a proxy removes the prefix. Default: none.
   */
  readonly basePath?: string | undefined;
  /**
   * Changes each path from the root in `buildUrl` and `urlFor`, for example to add a locale prefix. Default: none.
   */
  readonly transformUrl?: ((url: string) => string) | undefined;
  /** Called once for each call in which anything was cut or dropped, with all its changes. Default: none. */
  readonly onReport?: ((report: Report) => unknown) | undefined;
}

/** All the changes of one call or one response. It contains no value, so it is safe to log. */
export interface Report {
  /**
   * Where the changes were made: `'encode'` for `encodeParams`, `'decode'` for `decodeParams`, `'link'` for `buildUrl`
   * and `urlFor`, and `'response'` for a redirect or for response headers that are too large.
   */
  readonly source: 'encode' | 'decode' | 'link' | 'response';
  /** The changes, in no particular order. */
  readonly changes: Change[];
  /** The key of `destinations` whose rules applied. */
  readonly destination?: string;
  /** The size of a redirect's URL, whether or not it was rewritten. `longest` lists parameters. */
  readonly url?: Sizes;
  /** The size of the response headers, under `maxResponseHeaderSize`. `longest` lists headers, in lower case. */
  readonly head?: Sizes;
}

/** The size of a URL or of the response headers, in bytes. */
export interface Sizes {
  /** The size before any change. */
  readonly before: number;
  /** The size that was sent. Under `reportOnly`, the size that would have been sent. */
  readonly after: number;
  /**
   * The three parameters or headers with the longest values, as written and before any change. The values of a
   * repeated name are added up, and a name is cut to 64 characters.
   */
  readonly longest: { readonly name: string; readonly length: number }[];
}

/** Options for one call of `buildUrl` or `urlFor`. */
type CarryOptions = {
  /**
   * Which parameters of the current request the link gets. `true` copies those in `carryParams`, `false` copies none,
   * and `'all'` forwards the whole query, even to another site. Default: true.
   */
  readonly carry?: boolean | 'all' | undefined;
};

/** What the link helpers accept. An interface delays these types, so registered options may refer to `req` and `res`. */
interface HelperInput {
  routes: Routes;
  data: object;
}

export interface LinkHelpers<Input extends HelperInput> {
  /** Writes `data` as a query, with no `?`, under the top-level rules. */
  encodeParams: (data: Input['data']) => string;
  /**
   * Sets the fields of `data` in a link or redirect target, under the rules of its destination. `null` removes a
   * parameter. The link also gets the parameters of `addParams` and `carryParams`.
   */
  buildUrl: (url: UrlInput, data?: Input['data'], options?: CarryOptions) => string;
  /** Builds the link to a route in `routes`. `params` fill its path, and `data` is set as in `buildUrl`. */
  urlFor: <Name extends keyof Input['routes'] & string>(
    name: Name,
    ...rest: RouteArguments<Input['routes'][Name], Input['data']>
  ) => string;
}

/** Builds queries and links. The functions do not use `this`, so they can be destructured. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface, so that an app can add to it
export interface Links<R extends Routes = Routes> extends LinkHelpers<{ routes: R; data: object }> {}

/** The parameters of a route pattern: `{ id }` for `/users/:id`. Those in a `{…}` group are optional. */
export type RouteParams<Pattern extends string> = string extends Pattern ? object : ParamsOf<KeysIn<Pattern>>;

type RouteArguments<Pattern extends string, Data> =
  object extends RouteParams<Pattern>
    ? [params?: RouteParams<Pattern>, data?: Data, options?: CarryOptions]
    : [params: RouteParams<Pattern>, data?: Data, options?: CarryOptions];

interface Key {
  name: string;
  sigil: string;
  isOptional: boolean;
}

type ParamsOf<K extends Key> = {
  readonly [Each in K as Each['isOptional'] extends true ? never : Each['name']]: ValueOf<Each>;
} & {
  readonly [Each in K as Each['isOptional'] extends true ? Each['name'] : never]?: ValueOf<Each> | null | undefined;
};

type ValueOf<K extends Key> = K['sigil'] extends '*' ? TextValue | readonly TextValue[] : TextValue;

/** Reads a pattern one character at a time. `Groups` has an element for each `{` that is open. */
type KeysIn<Rest extends string, Groups extends 0[] = [], Found = never> = Rest extends `\\${string}${infer Others}`
  ? KeysIn<Others, Groups, Found>
  : Rest extends `${infer Sigil extends ':' | '*'}${infer Others}`
    ? NameAt<Others> extends [infer Name extends string, infer After extends string]
      ? KeysIn<After, Groups, Found | { name: Name; sigil: Sigil; isOptional: Groups extends [] ? false : true }>
      : never
    : Rest extends `${infer First}${infer Others}`
      ? KeysIn<Others, First extends '{' ? [0, ...Groups] : First extends '}' ? Closed<Groups> : Groups, Found>
      : Found;

type Closed<Groups extends 0[]> = Groups extends [0, ...infer Outer extends 0[]] ? Outer : [];

/** The name that `Text` starts with, and what follows it. */
type NameAt<Text extends string> = Text extends `"${infer Name}"${infer After}` ? [Name, After] : BareName<Text, ''>;

type BareName<Text extends string, Name extends string> = Text extends `${infer First}${infer Others}`
  ? First extends CharactersOf<`/\\{}:*.-,;=&@~%#'"|^<> `>
    ? [Name, Text]
    : BareName<Others, `${Name}${First}`>
  : [Name, Text];

type CharactersOf<Text extends string, Found = never> = Text extends `${infer First}${infer Others}`
  ? CharactersOf<Others, Found | First>
  : Found;
