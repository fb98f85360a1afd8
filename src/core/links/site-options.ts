import { invalidOption } from '../errors';
import { Options } from '../input/options';
import { compiledOf } from '../params/param-encoder';
import { POLICY_KEYS } from '../params/policy/policy';

const SITE_KEYS = [
  ...POLICY_KEYS,
  'encoder',
  'destinations',
  'routes',
  'publicUrl',
  'basePath',
  'transformUrl',
  'onReport',
] as const;

/** `createLinks` accepts and ignores these, so that it can share one file of options with the middleware. */
const MIDDLEWARE_KEYS = [
  'rewriteRedirects',
  'carryInRedirects',
  'redirectByPage',
  'maxResponseHeaderSize',
  'redirectHeaders',
  'reportOnly',
  'onError',
  'viewHelpers',
] as const;

export type MiddlewareKey = (typeof MIDDLEWARE_KEYS)[number];
export type SiteKey = (typeof SITE_KEYS)[number];

/** Reads the options of `createLinks` or of the middleware. `owner` names the function in errors. */
export function siteOptions(options: unknown, owner: string): Options<SiteKey | MiddlewareKey> {
  if (compiledOf(options)) throw invalidOption(`Expected options for ${owner}: a ParamEncoder goes under "encoder"`);
  return new Options(options, [...SITE_KEYS, ...MIDDLEWARE_KEYS], `the options of ${owner}`);
}
