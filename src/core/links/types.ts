import type { ParamEncoder } from '../params/param-encoder';
import type { ParamEncoderOptions } from '../params/types';
import type { TextValue, UrlInput } from '../input/values';

/** Patterns by route name, in Express 5 syntax, from the app's root. */
export type Routes = Readonly<Record<string, string>>;

/** Options of `createLinks`, which the middleware takes too. */
export interface LinksOptions<R extends Routes = Routes> extends ParamEncoderOptions {
  /** A ready encoder, in place of `rules` and the other options of one. */
  readonly encoder?: ParamEncoder | undefined;
  /** Rules by URL prefix or path prefix. The longest match wins, else the top-level rules; nothing is inherited. */
  readonly destinations?: Readonly<Record<string, ParamEncoderOptions | ParamEncoder>> | undefined;
  /** The routes that `urlFor` knows. */
  readonly routes?: R | undefined;
  /** The origin and path prefix under which the app is reached. It makes `urlFor` absolute. */
  readonly publicUrl?: UrlInput | undefined;
  /** Changes a path from the root in `buildUrl` and `urlFor`, such as by a locale prefix. */
  readonly transformUrl?: ((url: string) => string) | undefined;
}

/** Makes queries and links. Its functions work unbound. */
export interface Links<R extends Routes = Routes> {
  /** The query for `data`, under the top-level rules. */
  encodeParams: (data: object) => string;
  /** A link or redirect target with the ruled fields of `data` set, under the rules of its destination. */
  buildUrl: (url: UrlInput, data?: object) => string;
  /** The link to a named route, with `data` as its query. */
  urlFor: <Name extends keyof R & string>(name: Name, ...rest: RouteArguments<R[Name]>) => string;
}

/** The parameters of a route pattern: `{ id }` for `/users/:id`. Those in a `{…}` group are optional. */
export type RouteParams<Pattern extends string> = string extends Pattern ? object : ParamsOf<KeysIn<Pattern>>;

type RouteArguments<Pattern extends string> =
  object extends RouteParams<Pattern>
    ? [params?: RouteParams<Pattern>, data?: object]
    : [params: RouteParams<Pattern>, data?: object];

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
type KeysIn<Rest extends string, Groups extends 0[] = [], Found = never> = Rest extends `\\${string}${infer Tail}`
  ? KeysIn<Tail, Groups, Found>
  : Rest extends `${infer Sigil extends ':' | '*'}${infer Tail}`
    ? NameAt<Tail> extends [infer Name extends string, infer After extends string]
      ? KeysIn<After, Groups, Found | { name: Name; sigil: Sigil; isOptional: Groups extends [] ? false : true }>
      : never
    : Rest extends `${infer Head}${infer Tail}`
      ? KeysIn<Tail, Head extends '{' ? [0, ...Groups] : Head extends '}' ? Closed<Groups> : Groups, Found>
      : Found;

type Closed<Groups extends 0[]> = Groups extends [0, ...infer Outer extends 0[]] ? Outer : [];

/** The name that `Text` starts with, and what follows it. */
type NameAt<Text extends string> = Text extends `"${infer Name}"${infer After}` ? [Name, After] : BareName<Text, ''>;

type BareName<Text extends string, Name extends string> = Text extends `${infer Head}${infer Tail}`
  ? Head extends CharactersOf<`/\\{}:*.-,;=&@~%#'"|^<> `>
    ? [Name, Text]
    : BareName<Tail, `${Name}${Head}`>
  : [Name, Text];

type CharactersOf<Text extends string, Found = never> = Text extends `${infer Head}${infer Tail}`
  ? CharactersOf<Tail, Found | Head>
  : Found;
