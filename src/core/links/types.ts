import type { ParamEncoder } from '../params/param-encoder';
import type { Change, ParamEncoderOptions, Rules } from '../params/types';
import type { TextValue, UrlInput } from '../input/values';

/** Patterns by route name, in Express 5 syntax, from the app's root. */
export type Routes = Readonly<Record<string, string>>;

/** Options of `createLinks`, which the middleware takes too. */
export interface LinksOptions<R extends Routes = Routes, Wide extends string = never> extends ParamEncoderOptions<
  Rules<Wide>,
  Wide
> {
  /** A ready encoder, in place of `rules` and the other options of one. Default: none. */
  readonly encoder?: ParamEncoder<Rules<string>> | undefined;
  /**
   * Rules by URL prefix, path prefix or bare scheme. The longest match wins, else the top-level rules. Nothing is
   * inherited. Default: none.
   */
  readonly destinations?:
    Readonly<Record<string, ParamEncoderOptions<Rules<Wide>, Wide> | ParamEncoder<Rules<string>>>> | undefined;
  /** The routes that `urlFor` knows, by name, in Express 5 syntax. Default: none. */
  readonly routes?: R | undefined;
  /** The origin and path prefix under which the app is reached. It makes `urlFor` absolute. Default: none. */
  readonly publicUrl?: UrlInput | undefined;
  /** Changes a path from the root in `buildUrl` and `urlFor`, such as by a locale prefix. Default: none. */
  readonly transformUrl?: ((url: string) => string) | undefined;
  /** Hears once of each call that has any change. Default: none. */
  readonly onReport?: ((report: Report) => unknown) | undefined;
}

/** All that one call or one response lost. It holds no value, so it is safe to log. */
export interface Report {
  /** `encodeParams`; `decodeParams`; `buildUrl` and `urlFor`; a redirect, or a head that is too large. */
  readonly source: 'encode' | 'decode' | 'link' | 'response';
  readonly changes: Change[];
  /** The key of `destinations` whose rules applied. */
  readonly destination?: string;
  /** Of a redirect, rewritten or not. Its parts are its parameters. */
  readonly url?: Sizes;
  /** Under `maxResponseHeaderSize`. Its parts are its headers, by lower-case name. */
  readonly head?: Sizes;
}

/** The bytes of a URL or a head. */
export interface Sizes {
  readonly before: number;
  /** Under `reportOnly`, what would have been sent. */
  readonly after: number;
  /** The three longest parts before, by their values as written. Repeats are summed, and a name is cut to 64. */
  readonly longest: { readonly name: string; readonly length: number }[];
}

/** Options for one call of `buildUrl` or `urlFor`. */
export interface CarryOptions {
  /**
   * Which parameters of the current request the link gets. `true` copies those in `carryParams`, `false` copies none,
   * and `'all'` forwards the whole query, even to another site. Default: true.
   */
  readonly carry?: boolean | 'all' | undefined;
}

/** Makes queries and links. Its functions work unbound. */
export interface Links<R extends Routes = Routes> {
  /** The query for `data`, under the top-level rules. */
  encodeParams: (data: object) => string;
  /** A link or redirect target with the ruled fields of `data` set, under the rules of its destination. */
  buildUrl: {
    (url: UrlInput, data: object | undefined, options: CarryOptions | undefined): string;
    // The last signature is the one that `Parameters` sees.
    (url: UrlInput, data?: object): string;
  };
  /** The link to a named route, with `data` as its query. */
  urlFor: {
    <Name extends keyof R & string>(name: Name, ...rest: RouteArgumentsWithOptions<R[Name]>): string;
    <Name extends keyof R & string>(name: Name, ...rest: RouteArguments<R[Name]>): string;
  };
}

/** The parameters of a route pattern: `{ id }` for `/users/:id`. Those in a `{…}` group are optional. */
export type RouteParams<Pattern extends string> = string extends Pattern ? object : ParamsOf<KeysIn<Pattern>>;

type RouteArguments<Pattern extends string> =
  object extends RouteParams<Pattern>
    ? [params?: RouteParams<Pattern>, data?: object]
    : [params: RouteParams<Pattern>, data?: object];

type RouteArgumentsWithOptions<Pattern extends string> =
  object extends RouteParams<Pattern>
    ? [params: RouteParams<Pattern> | undefined, data: object | undefined, options: CarryOptions | undefined]
    : [params: RouteParams<Pattern>, data: object | undefined, options: CarryOptions | undefined];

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

/** Walks a pattern by the character. `Groups` has an element for each `{` that is open. */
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
