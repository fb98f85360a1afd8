import { invalidOption, ParamEncoderError } from '../errors';
import { AddedParams } from '../params/additions/added-params';
import type { AddedOptions } from '../params/additions/options';
import type { CompiledEncoder } from '../params/param-encoder';
import type { Policy } from '../params/policy/policy';

/** What a key of `destinations` names: a path from the root, one host, the subdomains of a host, or a bare scheme. */
export type Scope = 'path' | 'host' | 'subdomains' | 'scheme';

/** The rules and the added parameters of some URLs: those under one key of `destinations`, or all the others. */
export class Destination {
  /** As it stands in `destinations`. The top-level rules have none. */
  readonly key: string | undefined;
  readonly scope: Scope;
  readonly policy: Policy;
  /** Its own `addParams` and `carryParams`. */
  readonly own: AddedParams;
  readonly #topLevel: AddedOptions;
  #none: AddedParams | undefined;
  #onSite: AddedParams | undefined;

  constructor(
    { policy, addedParams }: CompiledEncoder,
    key?: string,
    scope: Scope = 'path',
    topLevel: AddedOptions = {},
  ) {
    this.key = key;
    this.scope = scope;
    this.policy = policy;
    this.own = addedParams;
    this.#topLevel = topLevel;
    if (key === undefined) this.#onSite = addedParams;
  }

  /** For a URL that gets no added parameters. */
  get none(): AddedParams {
    return (this.#none ??= new AddedParams(this.policy, {}, false));
  }

  /** On another site a URL gets only its destination's own options. On this site the top level fills in the rest. */
  addedParams(isOnSite: boolean): AddedParams {
    if (!isOnSite) return this.key === undefined ? this.none : this.own;
    return this.#onSite ?? this.#compileOnSite();
  }

  #compileOnSite(): AddedParams {
    // A key such as 'https:' is meant for other sites.
    const own = this.scope === 'scheme' || this.scope === 'subdomains' ? this.none : this.own;
    return (this.#onSite = inDestination(`the destination "${this.key}"`, () => own.orElse(this.#topLevel)));
  }
}

/** Adds to an error of `compile` which destination it is about. */
export function inDestination<Result>(label: string, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    throw error instanceof ParamEncoderError ? invalidOption(`In ${label}: ${error.message}`, error.field) : error;
  }
}
