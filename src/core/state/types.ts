import type { Links } from '../links/types';
import type { DecodeResult, Rules } from '../params/types';

/** `decode` gives a bigint for a huge `INTEGER`, which `queryState` takes for invalid. */
type WithoutBigint<Value> = Value extends bigint
  ? never
  : Value extends (infer Element)[]
    ? Exclude<Element, bigint>[]
    : Value;

type Values<R extends Rules<string>, Result = DecodeResult<R>> = {
  [Name in keyof Result]: WithoutBigint<Result[Name]>;
};

// Not shared with `decoded.ts`: a user's declarations could neither name nor inline an exported alias.
type StyleOf<Rule> = Rule[keyof Rule & ('style' | 'elemStyle')];

/** What may be given for a single value or an element, besides its type in `values`. */
type OtherForms<Style> = Style extends 'DECIMAL' ? string : Style extends 'DATE' ? Date : never;

type ElementOf<Value, Rule> = (Value extends (infer Element)[] ? Element : Value) | OtherForms<StyleOf<Rule>>;

/** One value or element of a field. If the rule's style has no literal type, as in JSON, anything is accepted. */
type Single<R extends Rules<string>, Name extends keyof R> =
  string extends StyleOf<R[Name]>
    ? unknown
    : 'BOOLEAN' | 'ENUM' | 'DATE' | 'DATETIME' extends StyleOf<R[Name]>
      ? unknown
      : ElementOf<NonNullable<Values<R>[Name & keyof Values<R>]>, R[Name]>;

type KnownChanges<R extends Rules<string>> = object & {
  readonly [Name in keyof R]?:
    | ([R[Name]] extends [{ readonly elemStyle: string }] ? readonly Single<R, Name>[] : Single<R, Name>)
    | null
    | undefined;
};

/** Other keys compile too, since a pattern or `carryParams` may admit them. */
type Changes<R extends Rules<string>> = string extends keyof R
  ? object
  : KnownChanges<R> | (KnownChanges<R> & { readonly [other: string]: unknown });

type UrlOptions = NonNullable<Parameters<Links['buildUrl']>[2]> & {
  /** Another path from the root to put the same query on, such as `/tents.csv`. Default: the path of the request. */
  readonly path?: string | undefined;
};

/** Options of `queryState`. */
export interface QueryStateOptions<R extends Rules<string> = Rules> {
  /**
   * The fields that a link leaves out when it changes any other field. With `['page']`, a new filter or order starts
   * at the first page. Default: none.
   */
  readonly resetOnChange?: readonly (keyof R & string)[] | undefined;
  /**
   * What to read in place of the request's query: a form's body, stored `values`, or anything else that `decode`
   * takes. Carried parameters still come from the request. Default: the request's query.
   */
  readonly query?: string | object | null | undefined;
  /**
   * Writes every field that has a `default`, such as `page=1`. Use it where a missing field can mean another value, as
   * with stored filters. Default: false.
   */
  readonly keepDefaults?: boolean | undefined;
}

/** A page's query, and links back to that page. The functions do not use `this`, so any view can call them. */
export interface QueryState<R extends Rules<string> = Rules> {
  /** The fields of the query that have a rule, with their defaults. An invalid value or element is skipped. */
  readonly values: Values<R>;
  /** For each field that had invalid input, the text of each value or element that was skipped. */
  readonly invalid: { readonly [Name in keyof R]?: string[] };
  /**
   * A link to this page with some fields changed. `null` removes a parameter, and `undefined` keeps it.
   * @example list.url({ page: list.values.page + 1 })
   */
  url(this: void, changes?: Changes<R>, options?: UrlOptions): string;
  /**
   * A link that adds a value to a list or takes it out, sets a single value or removes it, or flips a `BOOLEAN`.
   * @example list.toggle('tag', 'warm')
   */
  toggle<Name extends keyof R & string>(this: void, name: Name, value?: Single<R, Name>): string;
  /**
   * The hidden fields with which a GET form keeps the rest of the query. Pass the names of the form's own inputs.
   * @example list.fields('q') // [{ name: 'sort', value: 'price' }]
   */
  fields(this: void, ...inputs: string[]): { name: string; value: string }[];
}
