// The types that the helpers get from the options in `Register`.

import type { Routes } from '../core/links/types';
import type { ParamEncoder } from '../core/params/param-encoder';
import type { Decoded, DecodeResult, Rules } from '../core/params/types';
// Taken from the root, since `declare module 'param-encoder'` compiles only if the program has loaded that file.
import type { Register } from '../index';

/** The type of an option, or `never` if the options do not have it. It distributes over a union of options. */
type Option<Options, Key extends string> = Options extends unknown
  ? Key extends keyof Options
    ? NonNullable<Options[Key]>
    : never
  : never;

type Registered = Option<Register, 'options'>;

type IfRegistered<Checked, Unchecked> = 'options' extends keyof Register ? Checked : Unchecked;

type OrEmpty<Table> = [Table] extends [never] ? Record<never, never> : Table;

type KeysOf<Table> = Table extends unknown ? `${keyof Table & (string | number)}` : never;

type ValuesOf<Table> = Table extends unknown ? Table[keyof Table] : never;

type ElementsOf<List> = List extends readonly (infer Element extends string)[] ? Element : never;

/** The routes that `urlFor` accepts. */
export type RegisteredRoutes = IfRegistered<Extract<OrEmpty<Option<Registered, 'routes'>>, Routes>, Routes>;

/** What `decodeParams()` returns. */
export type RegisteredParams = IfRegistered<ParamsOf<OrEmpty<TopLevelRules<Registered>>>, Decoded>;

type TopLevelRules<Options> = Option<Options, 'rules'> | RulesOf<Option<Options, 'encoder'>>;

type RulesOf<Encoder> = Encoder extends ParamEncoder<infer R, string> ? R : Rules;

type ParamsOf<R> = string extends keyof R ? Decoded : DecodeResult<Extract<R, Rules<string>>>;

/** What the helpers accept as `data`. */
export type RegisteredData = IfRegistered<DataWith<NamesIn<WithDestinations<Registered>>>, object>;

type WithDestinations<Options> = Options | ValuesOf<Option<Options, 'destinations'>>;

/** The keys of `data` that the top level or a destination names. It is `string` if any key may be written. */
type NamesIn<Options> = Options extends unknown
  ? MayWriteAnyKey<Options> extends true
    ? string
    : | WithParents<KeysOf<Option<Options, 'rules'> | Option<Options, 'addParams'>>>
      | Matching<WithParents<Exclude<KeysOf<Option<Options, 'patternRules'>>, '*'>>>
      | Matching<WithParents<ElementsOf<Option<Options, 'carryParams'>>>>
  : never;

/** The type of an encoder shows neither its patterns nor its `unknownKeys`. */
type MayWriteAnyKey<Options> = 'encode' extends keyof Options
  ? true
  : [Option<Options, 'encoder'>] extends [never]
    ? 'write' extends Option<Options, 'unknownKeys'>
      ? true
      : false
    : true;

/** `a[b][c]` also names `a` and `a[b]`, under which it may be given as nested data. */
type WithParents<Name extends string, Before extends string = ''> = Name extends `${infer Parent}[${infer Rest}`
  ? `${Before}${Parent}` | WithParents<Rest, `${Before}${Parent}[`>
  : `${Before}${Name}`;

type Matching<Pattern extends string> = Pattern extends `${infer Start}*${infer End}`
  ? `${Start}${string}${End}`
  : Pattern;

/**
 * Every object is assignable to `AnyObject`, so only the compiler's check for excess keys in a literal can fail. That
 * check accepts a key that any member of the union has.
 */
type DataWith<Name extends string> = string extends Name
  ? object
  : AnyObject | (object & { readonly [Key in Name]?: unknown });

/** Plain `object` would switch off the check for excess keys. */
type AnyObject = object & { readonly [Symbol.iterator]?: unknown };
