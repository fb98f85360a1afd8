// The options that are plain data, from which `schema.mjs` makes the schema.

import type { MiddlewareOptions } from '../src/adapters/types';
import type { ParamEncoderOptions } from '../src/core/params/types';

type Code = 'encoder' | 'onChange' | 'onError' | 'onReport' | 'transformUrl';

/** The plain-data forms of the options that also accept functions or objects. */
interface Narrowed {
  destinations: Record<string, Destination>;
  publicUrl: string;
  rewriteRedirects: boolean | 'known';
}

type PlainData<Options> = {
  [Key in Exclude<keyof Options, Code>]?: Key extends keyof Narrowed ? Narrowed[Key] : Options[Key];
};

/** The rules for the URLs under one prefix. */
export type Destination = Omit<ParamEncoderOptions, Code>;

/** The options of param-encoder that are plain data. */
export type OptionsFile = PlainData<MiddlewareOptions<unknown>>;

/** The generator gives no description to an option that has been narrowed, so that is taken from here. */
export type Described = Pick<MiddlewareOptions<unknown>, keyof Narrowed>;
