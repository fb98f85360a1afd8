// The steps of `editUrl` that add fixed, forwarded and carried parameters.

import { appendPair, rawNameOf } from '../../uri/query';
import { type CarriedGroup, carriedGroupsOf } from '../additions/carried-query';
import { type Cargo, Carrier } from '../additions/carrier';
import type { FixedParam, FixedParams } from '../additions/fixed-params';
import { ForwardedQuery } from '../additions/forwarded-query';
import type { LinkParams } from '../additions/link-params';
import type { Call } from '../call/call';
import { withRules } from '../call/pairs-with-rules';
import type { RequestQuery } from '../call/request-query';
import { type DataFields, readData } from '../data/read-data';
import type { Updates } from '../data/updates';
import { printUrl } from '../pairs/query-place';
import { withinWidths } from './apply-rules';
import type { Draft } from './draft';

const NONE: readonly never[] = [];

/** What `editUrl` does for `addParams` and `carryParams`. */
export interface AdditionSteps {
  /** A parameter with one of these names is never shortened or removed for `maxLength`. */
  readonly protectedParams: FixedParams;
  beforeShortening(draft: Draft, updates: Updates): void;
  afterShortening?(draft: Draft): void;
}

/** What was added to one URL. */
export interface Added {
  readonly fixed: readonly FixedParam[];
  readonly carried: readonly CarriedGroup[];
}

export const NOTHING_ADDED: Added = { fixed: NONE, carried: NONE };

/**
 * What a URL gets of the request: the parameters in `carryParams`, the whole query, or nothing. With `'noSpace'` the
 * parameters in `carryParams` are reported as not fitting.
 */
export type Carry = boolean | 'all' | 'noSpace';

/** Adds parameters to one URL, and remembers which. */
export class Additions implements AdditionSteps, Added {
  fixed: readonly FixedParam[] = NONE;
  carried: readonly CarriedGroup[] = NONE;
  private readonly params: LinkParams;
  private readonly request: { readonly clientQuery: RequestQuery } | undefined;
  private readonly carry: Carry;
  /** The fixed values that `data` has not replaced or removed. */
  private due: readonly FixedParam[];
  /** Those of them that `data` repeats, which therefore replace another value in the URL. */
  private confirmed: readonly FixedParam[] = NONE;
  /** Set between the two steps, if there is anything to carry. */
  private carrier: Carrier | undefined = undefined;
  private names: readonly string[] = NONE;
  private forwardsSignature = false;

  constructor(params: LinkParams, request?: { readonly clientQuery: RequestQuery }, carry: Carry = false) {
    this.params = params;
    this.request = request;
    this.carry = carry;
    this.due = params.fixed.all;
  }

  get protectedParams(): FixedParams {
    return this.params.fixed;
  }

  /** Reads `data` with the names that these options let in, and returns the fields that take effect. */
  readData(call: Call, data: unknown): DataFields {
    const { fixed } = this.params;
    const given = readData(call, data, this.params, this.carry === 'all');
    if (fixed.all.length === 0) return given;
    const { fields, confirmed } = fixed.protect(call, given);
    this.confirmed = confirmed;
    this.due = fixed.leftBy(fields);
    return fields;
  }

  beforeShortening(draft: Draft, updates: Updates): void {
    const { call } = draft;
    const owners = this.ownersOfPairs(draft);
    const fixed = owners ? this.due.filter((each) => this.isMissing(each, draft, owners)) : this.due;
    const carrier = this.carrierOfRequest();
    const forwards = this.carry === 'all' && this.request !== undefined;
    if ((fixed.length === 0 && !carrier && !forwards) || !draft.takesParameters()) return;
    this.names = carrier || forwards ? namesOf(draft, updates) : NONE;
    const forwarded = forwards ? this.forwardedPairs() : NONE;

    if (isSigned(draft, updates)) {
      if (fixed.length > 0 || forwarded.length > 0 || (carrier && this.cargoFor(draft, carrier).text))
        call.addChange('signed');
      return;
    }
    this.fixed = fixed;
    this.carrier = carrier;
    this.forwardsSignature = forwards && call.policy.signatures.areIn(forwarded);
    if (fixed.length === 0 && forwarded.length === 0) return;
    const pairs = draft.pairs.map((pair, index) => (owners && fixed.includes(owners[index]!) ? undefined : pair));
    for (const { text } of fixed) appendPair(pairs, text);
    for (const pair of withinWidths(call, withRules(call, forwarded)) ?? forwarded) if (pair) appendPair(pairs, pair);
    draft.setPairs(pairs);
  }

  afterShortening(draft: Draft): void {
    const { call } = draft;
    if (this.forwardsSignature && call.policy.placeOfQuery(draft.url).query !== this.request!.clientQuery.text) {
      call.addChange('signatureBroken');
    }
    if (!this.carrier) return;
    const { groups, text, changes } = this.cargoFor(draft, this.carrier);
    for (const { kind, field } of changes) call.addChange(kind, field);
    if (text === '') return;
    this.carried = groups;
    const pairs = draft.pairs.slice();
    appendPair(pairs, text);
    draft.setPairs(pairs);
  }

  /** For each pair, the fixed parameter whose name it has. `undefined` if none can have one. */
  private ownersOfPairs(draft: Draft): (FixedParam | undefined)[] | undefined {
    if (this.due.length === 0 || draft.original.length === 0) return undefined;
    const { pairs, rules } = draft.withRules();
    return pairs.map((pair, index) => (pair ? this.params.fixed.ofPair(draft.call, pair, rules[index]) : undefined));
  }

  private isMissing(fixed: FixedParam, { pairs }: Draft, owners: readonly (FixedParam | undefined)[]): boolean {
    if (!this.confirmed.includes(fixed)) return !owners.includes(fixed);
    return pairs.filter((_, index) => owners[index] === fixed).join('&') !== fixed.text;
  }

  /** `undefined` if there is nothing to carry. */
  private carrierOfRequest(): Carrier | undefined {
    const { params, request, carry } = this;
    if (!request || !params.carryParams || carry === false || carry === 'all') return undefined;
    const query = request.clientQuery;
    const carrier =
      query.text === '' ? undefined : query.once(params, () => new Carrier(carriedGroupsOf(query, params)));
    return carrier?.isEmpty ? undefined : carrier;
  }

  private cargoFor(draft: Draft, carrier: Carrier): Cargo {
    return carrier.cargoFor(this.names, draft.pairs, this.carry === 'noSpace' ? 0 : spaceLeftIn(draft));
  }

  private forwardedPairs(): readonly string[] {
    const query = this.request!.clientQuery;
    const reserved = [...this.params.fixed.all, ...this.params.policy.rules.required].map(({ name }) => name);
    return query.once(ForwardedQuery, () => new ForwardedQuery(query)).without([...this.names, ...reserved]);
  }
}

/** As it was given, or by a field of `data` that has a rule of its own. Any other key may be a visitor's. */
function isSigned({ call, original }: Draft, { texts }: Updates): boolean {
  const { signatures, rules } = call.policy;
  if (signatures.areIn(original)) return true;
  for (const [key, text] of texts) if (text && signatures.areIn([text]) && rules.named(key)) return true;
  return false;
}

/** The names that the URL has, and those that `data` has removed. */
function namesOf({ call, pairs, original }: Draft, { texts, cleared }: Updates): string[] {
  const names = [...texts.keys(), ...cleared];
  if (original.length > 0) for (const pair of pairs) if (pair) names.push(call.unescape(rawNameOf(pair)));
  return names;
}

/** How many characters of `maxLength` are left for more pairs, if each is counted with an `&`. */
function spaceLeftIn({ call, place, pairs }: Draft): number {
  if (call.maxLength === Infinity) return Infinity;
  // The first pair may use up a "?" or an "&" that is there already, or need a route before it.
  const withOneMore = pairs.slice();
  appendPair(withOneMore, 'x');
  return call.maxLength - call.lengthOf(printUrl(place, withOneMore)) + '&x'.length;
}
