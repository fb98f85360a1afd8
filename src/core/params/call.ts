import { percentDecode } from '../percent/decode';
import { utf8Length } from '../platform/node';
import type { Policy } from './policy';
import type { QueryPlace } from './query-place';
import type { CompiledRule } from './rule';
import type { Change, ChangeKind } from './types';

/** Up to this many changes, comparing each with each is cheaper than a table. */
const FEW = 12;

/** RFC 6068 and RFC 5724 give `+` no meaning, and mail programs read it as it stands. */
const PLUS_IS_PLUS = /^(?:mailto|sms):/i;

/** The request that a call is made in. */
export interface RequestQuery {
  /** Its raw query, with no `?`. */
  readonly query: string;
  /** The rules that it is read under. */
  readonly policy: Policy;
}

/** One call of an encoder: the limits that it works under, and the losses that it has caused so far. */
export class Call {
  readonly policy: Policy;
  maxLength: number;
  /** `undefined` when nobody listens, which spares the work that serves only the report. */
  readonly changes: Change[] | undefined;
  request: RequestQuery | undefined = undefined;
  /** How the URL that it works on is read. */
  plusIsSpace = true;
  /** Whether `maxLength` counts UTF-8 bytes, as in a header that holds more than ASCII. */
  countsBytes = false;
  /** Whether a value that must arrive whole, and cannot, is left as it came in place of being an error. */
  leavesUnfit = false;
  /** The whole text of each value that its style may need again, and then the same by what was written for it. */
  private cuts: [rule: CompiledRule, kept: string, whole: string][] | undefined = undefined;
  private wholes: Map<string, string> | undefined = undefined;

  /** @param hasListener - whether there is a listener besides the policy's own */
  constructor(policy: Policy, hasListener: boolean, maxLength: number = policy.maxLength) {
    this.policy = policy;
    this.maxLength = maxLength;
    this.changes = hasListener || policy.onChange ? [] : undefined;
  }

  /** Finds the parameters of a URL, which the call reads from then on as the URL's scheme says. */
  open(url: string): QueryPlace {
    this.plusIsSpace = this.policy.nameEscaping.alphabet.plusIsSpace || !PLUS_IS_PLUS.test(url);
    return this.policy.placeOfQuery(url);
  }

  /** What a name or a value in that URL means. */
  unescape(raw: string): string {
    return percentDecode(raw, this.plusIsSpace, this.policy.charset);
  }

  /** What a URL, or a part of one, takes of `maxLength`. */
  lengthOf(text: string): number {
    return this.countsBytes ? utf8Length(text) : text.length;
  }

  addChange(kind: ChangeKind, field?: string): undefined {
    const { changes } = this;
    if (!changes) return;
    const change = field === undefined ? { kind } : { kind, field };
    if (changes.length === 0 || !isSameChange(change, changes[changes.length - 1]!)) changes.push(change);
  }

  keepWhole(rule: CompiledRule, kept: string, whole: string): void {
    if (this.maxLength !== Infinity) (this.cuts ??= []).push([rule, kept, whole]);
  }

  /** The text that a raw value was cut from in this call, if it was. */
  wholeOf({ name }: CompiledRule, raw: string): string | undefined {
    this.wholes ??=
      this.cuts && new Map(this.cuts.map(([rule, kept, whole]) => [`${rule.name}=${rule.escape(kept)}`, whole]));
    return this.wholes?.get(`${name}=${raw}`);
  }

  /** A point to `forget` back to, for work that may not be kept. */
  mark(): number {
    return this.changes?.length ?? 0;
  }

  forget(mark: number): void {
    this.changes?.splice(mark);
  }
}

/** Each change once, in the order of its first. */
export function distinctChanges(changes: Change[]): Change[] {
  if (changes.length <= FEW && !hasRepeats(changes)) return changes;
  return [...new Map(changes.map((change) => [`${change.kind} ${change.field}`, change])).values()];
}

function hasRepeats(changes: readonly Change[]): boolean {
  for (let later = 1; later < changes.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) if (isSameChange(changes[earlier]!, changes[later]!)) return true;
  }
  return false;
}

export function isSameChange(a: Change, b: Change): boolean {
  return a.kind === b.kind && a.field === b.field;
}
