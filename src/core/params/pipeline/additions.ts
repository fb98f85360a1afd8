// The steps of `editUrl` that add parameters.

import type { CarriedGroup } from '../additions/carried-query';
import type { FixedParam, FixedParams } from '../additions/fixed-params';
import type { LinkParams } from '../additions/link-params';
import type { Call } from '../call/call';
import { type DataFields, readData } from '../data/read-data';
import type { Updates } from '../data/updates';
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

/** What one URL gets from the current request. */
export interface FromRequest {
  /** Whether `null` in `data` removes a parameter of any name. */
  readonly takesAnyNull: boolean;
  wouldAdd(draft: Draft, updates: Updates): boolean;
  beforeShortening(draft: Draft, updates: Updates): void;
  /** Returns what it has taken from `carryParams`. */
  afterShortening(draft: Draft): readonly CarriedGroup[];
}

/** Adds the fixed values to one URL, and then what it gets from the request, and remembers which. */
export class Additions implements AdditionSteps, Added {
  fixed: readonly FixedParam[] = NONE;
  carried: readonly CarriedGroup[] = NONE;
  private readonly params: LinkParams;
  private readonly fromRequest: FromRequest | undefined;
  /** The fixed values that `data` has not replaced or removed. */
  private due: readonly FixedParam[];
  /** Those of them that `data` repeats, which therefore replace another value in the URL. */
  private confirmed: readonly FixedParam[] = NONE;
  private isAdding = false;

  constructor(params: LinkParams, fromRequest?: FromRequest) {
    this.params = params;
    this.fromRequest = fromRequest;
    this.due = params.fixed.all;
  }

  get protectedParams(): FixedParams {
    return this.params.fixed;
  }

  /** Reads `data` with the names that these options let in, and returns the fields that take effect. */
  readData(call: Call, data: unknown): DataFields {
    const { fixed } = this.params;
    const given = readData(call, data, this.params, this.fromRequest?.takesAnyNull);
    if (fixed.all.length === 0) return given;
    const { fields, confirmed } = fixed.protect(call, given);
    this.confirmed = confirmed;
    this.due = fixed.leftBy(fields);
    return fields;
  }

  beforeShortening(draft: Draft, updates: Updates): void {
    const { fromRequest } = this;
    const owners = this.ownersOfPairs(draft);
    const fixed = owners ? this.due.filter((each) => this.isMissing(each, draft, owners)) : this.due;
    if ((fixed.length === 0 && !fromRequest) || !draft.takesParameters()) return;
    if (isSigned(draft, updates)) {
      if (fixed.length > 0 || fromRequest?.wouldAdd(draft, updates)) draft.call.addChange('signed');
      return;
    }
    this.isAdding = true;
    this.fixed = fixed;
    if (fixed.length > 0) {
      if (owners) {
        draft.setValues(draft.pairs.map((pair, index) => (fixed.includes(owners[index]!) ? undefined : pair)));
      }
      draft.append(fixed.map(({ text }) => text));
    }
    fromRequest?.beforeShortening(draft, updates);
  }

  afterShortening(draft: Draft): void {
    if (this.isAdding && this.fromRequest) this.carried = this.fromRequest.afterShortening(draft);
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
}

/** As it was given, or by a field of `data` that has a rule of its own. Any other key may be a visitor's. */
function isSigned(draft: Draft, { texts }: Updates): boolean {
  if (draft.wasSigned()) return true;
  const { signatures, rules } = draft.call.policy;
  for (const [key, text] of texts) if (text && signatures.areIn([text]) && rules.named(key)) return true;
  return false;
}
