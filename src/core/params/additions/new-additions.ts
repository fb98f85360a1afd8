import { appendPair, rawNameOf } from '../../uri/query';
import type { Call } from '../call/call';
import { type DataFields, readData } from '../data/read-data';
import type { Updates } from '../data/updates';
import { printUrl } from '../pairs/query-place';
import type { Draft } from '../pipeline/draft';
import type { Additions } from '../pipeline/edit-url';
import type { AddedParams } from './added-params';
import type { CarriedGroup } from './carried-groups';
import type { CarriedParams } from './carried-params';
import type { FixedParam, FixedParams } from './fixed-params';
import type { ForwardedParams } from './forwarded-params';

const NONE: readonly never[] = [];

/** Adds the fixed values to one URL, and then what it gets from the request. It remembers what it has added. */
export class NewAdditions implements Additions {
  addedFixed: readonly FixedParam[] = NONE;
  addedCarried: readonly CarriedGroup[] = NONE;
  readonly fixed: FixedParams;
  private readonly params: AddedParams;
  private readonly carried: CarriedParams | undefined;
  private readonly forwarded: ForwardedParams | undefined;
  /** The fixed values that `data` repeats. Each replaces another value in the URL. */
  private confirmed: readonly FixedParam[] = NONE;
  /** The names that no parameter of the request may collide with. `undefined` if the URL gets nothing from it. */
  private takenNames: readonly string[] | undefined = undefined;
  private forwardsSignature = false;

  constructor(params: AddedParams, carried?: CarriedParams, forwarded?: ForwardedParams) {
    this.params = params;
    this.fixed = params.fixed;
    this.carried = carried;
    this.forwarded = forwarded;
  }

  /** Returns the fields of `data` that take effect. */
  readData(call: Call, data: unknown): DataFields {
    return this.protect(call, this.read(call, data));
  }

  /** Reads `data` with the names that the options let in. */
  read(call: Call, data: unknown): DataFields {
    this.confirmed = this.fixed.repeatedWithSubscripts(data);
    if (this.confirmed.length === 0) return readData(call, data, this.params);
    return readData(
      call,
      data,
      this.params,
      this.confirmed.flatMap(({ parsed }) => [...parsed.keys()]),
    );
  }

  /** Throws for a field that would change a fixed value by accident, and leaves out those that change none. */
  protect(call: Call, given: DataFields): DataFields {
    if (this.fixed.all.length === 0) return given;
    const { fields, confirmed } = this.fixed.protect(call, given);
    this.confirmed = [...this.confirmed, ...confirmed];
    return fields;
  }

  beforeShortening(draft: Draft, updates: Updates): void {
    const { call } = draft;
    const copies = this.carried !== undefined || this.forwarded !== undefined;
    const due = this.fixed.leftBy(updates);
    const owners = due.length > 0 && draft.original.length > 0 ? this.ownersOfPairs(draft) : undefined;
    const missing = owners ? due.filter((each) => this.isMissing(each, draft, owners)) : due;
    if ((missing.length === 0 && !copies) || !draft.takesParameters()) return;
    if (isSigned(draft, updates)) {
      if (missing.length > 0 || this.wouldCopy(draft, namesOf(draft, updates))) call.addChange('signed');
      return;
    }

    this.addedFixed = missing;
    if (missing.length > 0) {
      if (owners) draft.setValues(draft.pairs.map((pair, at) => (missing.includes(owners[at]!) ? undefined : pair)));
      draft.append(missing.map(({ text }) => text));
    }
    if (!copies) return;
    this.takenNames = namesOf(draft, updates);
    const pairs = this.forwarded?.without(this.takenNames) ?? NONE;
    this.forwardsSignature = call.policy.signatures.areIn(pairs);
    if (pairs.length > 0) draft.append(this.forwarded!.write(call, pairs));
  }

  /** Carried parameters get only the space that is left when all else is done. */
  afterShortening(draft: Draft): void {
    const { call } = draft;
    if (this.forwardsSignature && call.policy.placeOfQuery(draft.url).query !== this.forwarded!.query) {
      call.addChange('signatureBroken');
    }
    if (!this.carried || !this.takenNames) return;
    const { groups, text, changes } = this.carried.select(this.takenNames, draft.pairs, spaceLeftIn(draft));
    for (const { kind, field } of changes) call.addChange(kind, field);
    if (text !== '') draft.append([text]);
    this.addedCarried = groups;
  }

  /** Whether the URL would get a parameter from the request, if it were not signed. */
  private wouldCopy(draft: Draft, names: readonly string[]): boolean {
    return Boolean(
      this.forwarded?.without(names).length ?? this.carried?.select(names, draft.pairs, spaceLeftIn(draft)).text,
    );
  }

  /** For each pair, the fixed parameter whose name it has. */
  private ownersOfPairs(draft: Draft): (FixedParam | undefined)[] {
    const { pairs, rules } = draft.withRules();
    return pairs.map((pair, index) => (pair ? this.fixed.ofPair(draft.call, pair, rules[index]) : undefined));
  }

  private isMissing(fixed: FixedParam, { pairs }: Draft, owners: readonly (FixedParam | undefined)[]): boolean {
    if (!this.confirmed.includes(fixed)) return !owners.includes(fixed);
    return pairs.filter((_, index) => owners[index] === fixed).join('&') !== fixed.text;
  }
}

/** Whether the URL was given with a signature, or gets one from a field in `rules`. Any other key may be a visitor's. */
function isSigned(draft: Draft, { texts }: Updates): boolean {
  if (!draft.mayBeSigned || draft.wasSigned()) return draft.mayBeSigned;
  const { signatures, rules } = draft.call.policy;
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
