import type { Call } from '../call/call';
import { clearedNamesIn, type DataFields, readData } from '../data/read-data';
import type { Updates } from '../data/updates';
import type { Draft } from '../pipeline/draft';
import type { Additions } from '../pipeline/edit-url';
import type { AddedParams } from './added-params';
import type { CarriedGroup } from './carried-groups';
import type { FixedParam, FixedParams } from './fixed-params';

export const NONE: readonly never[] = [];

/** Adds the fixed values to one URL, and remembers which. */
export class NewAdditions implements Additions {
  addedFixed: readonly FixedParam[] = NONE;
  addedCarried: readonly CarriedGroup[] = NONE;
  readonly fixed: FixedParams;
  private readonly params: AddedParams;
  /** The fixed values that `data` repeats. Each replaces another value in the URL. */
  private confirmed: readonly FixedParam[] = NONE;

  constructor(params: AddedParams) {
    this.params = params;
    this.fixed = params.fixed;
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

  /**
   * The fast path, for a link whose query is only `fields`. It returns `undefined` to leave the link to `editUrl`: if
   * `data` may touch a fixed value or sign the link, or if not everything fits.
   */
  appendTo(call: Call, link: string, hasQuery: boolean, fields: DataFields | undefined): string | undefined {
    const { fixed } = this;
    if (!link.startsWith('/') && !link.startsWith('http')) return undefined;
    if (fields && (fixed.hasSignatureRule || (fixed.all.length > 0 && fixed.collideWith(changedNamesIn(fields))))) {
      return undefined;
    }
    this.addedFixed = fixed.all;
    return appended(call, link, hasQuery, fixed.text);
  }

  beforeShortening(draft: Draft, updates: Updates): void {
    const due = this.fixed.leftBy(updates);
    const owners = due.length > 0 && draft.original.length > 0 ? this.ownersOfPairs(draft) : undefined;
    const missing = owners ? due.filter((each) => this.isMissing(each, draft, owners)) : due;
    this.addedFixed = NONE;
    if (missing.length === 0 || !draft.takesParameters()) return;
    if (isSigned(draft, updates)) return draft.call.addChange('signed');
    this.addedFixed = missing;
    if (owners) draft.setValues(draft.pairs.map((pair, at) => (missing.includes(owners[at]!) ? undefined : pair)));
    draft.append(missing.map(({ text }) => text));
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
export function isSigned(draft: Draft, { texts }: Updates): boolean {
  if (!draft.mayBeSigned) return false;
  if (draft.wasSigned()) return true;
  const { signatures, rules } = draft.call.policy;
  for (const [key, text] of texts) if (text && signatures.areIn([text]) && rules.named(key)) return true;
  return false;
}

/** The names that `data` sets or removes. */
export function changedNamesIn(fields: DataFields): string[] {
  const { rules, values } = fields;
  const names = clearedNamesIn(fields);
  for (let index = 0; index < rules.length; index++) if (values[index] !== undefined) names.push(rules[index]!.key);
  return names;
}

/** `undefined` if the result would be longer than `maxLength`. */
export function appended({ maxLength }: Call, link: string, hasQuery: boolean, pairs: string): string | undefined {
  const url = pairs === '' ? link : link + (hasQuery ? '&' : '?') + pairs;
  return url.length <= maxLength ? url : undefined;
}
