import { checkInput } from '../arguments';
import { Call, type Deliver } from '../params/call';
import { decodeQuery } from '../params/decode';
import { encodeQuery } from '../params/encode';
import type { Policy } from '../params/policy';
import type { ChangeListener, Decoded } from '../params/types';
import { buildUrl, rewriteUrl } from '../params/whole-url';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { isLocalUrl } from '../uri/local';
import { checkUrl } from '../uri/values';
import type { Site } from './site';

/** How a site's callbacks are called. The middleware adds the request to each, and watches their promises. */
export interface Callbacks {
  readonly onChange: ChangeListener | undefined;
  readonly transformUrl: ((url: string) => unknown) | undefined;
  readonly deliver?: Deliver;
  /** Hears of a link that `transformUrl` has moved, and that may no longer match the destination it was made for. */
  readonly onMoved?: ((link: string, policy: Policy) => void) | undefined;
}

/** Makes a site's queries, links and redirects, with or without a request. */
export class Linker {
  readonly #site: Site;
  readonly #callbacks: Callbacks;

  constructor(site: Site, callbacks: Callbacks) {
    this.#site = site;
    this.#callbacks = callbacks;
  }

  encodeParams(data: unknown): string {
    const call = this.#callUnder(this.#site.policy);
    return call.report(encodeQuery(call, data), this.#callbacks.deliver);
  }

  decodeParams(query: string): Decoded {
    const call = this.#callUnder(this.#site.policy);
    return call.report(decodeQuery(call, checkInput(query, 'A query')), this.#callbacks.deliver);
  }

  buildUrl(url: unknown, data: unknown): string {
    return this.#link('', checkUrl(url), data);
  }

  urlFor(name: unknown, params: unknown, data: unknown): string {
    return this.#link(this.#site.publicUrl ?? '', this.#site.pathOf(name, params), data);
  }

  /**
   * @param known - the rules to use in place of those of the URL's destination
   * @param growth - how much longer the URL will be as sent
   */
  rewriteUrl(url: string, known: Policy | undefined, growth: number, deliver: Deliver): string {
    checkUrl(url);
    const call = this.#callUnder(known ?? this.#site.policyFor(url), growth);
    return call.report(rewriteUrl(call, url), deliver);
  }

  /** @param prefix - goes before `url` if that is, and stays, a path from the root */
  #link(prefix: string, url: string, data: unknown): string {
    const { transformUrl, deliver, onMoved } = this.#callbacks;
    // What the browser will get has its blanks and line breaks escaped, and may lead elsewhere than the bare text.
    const asSent = percentEncodeKeepingEscapes(url, ALPHABETS.link);
    const policy = this.#site.policyFor(prefix + asSent);
    const moved = transformUrl && isLocalUrl(asSent) ? checkInput(transformUrl(url), 'What transformUrl returns') : url;
    const call = this.#callUnder(policy);
    const link = buildUrl(call, isLocalUrl(moved) ? prefix + moved : moved, data);
    if (moved !== url) onMoved?.(link, policy);
    return call.report(link, deliver);
  }

  #callUnder(policy: Policy, growth = 0): Call {
    return new Call(policy, this.#callbacks.onChange, policy.maxLength - growth);
  }
}
