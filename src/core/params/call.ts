import { percentDecode } from '../percent/decode';
import { utf8Length } from '../platform/node';
import { ChangeList } from './changes';
import type { Policy } from './policy';
import type { QueryPlace } from './query-place';
import type { CompiledRule } from './rule';
import type { ChangeKind } from './types';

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
  readonly changes: ChangeList | undefined;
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
    this.changes = hasListener || policy.onChange ? new ChangeList() : undefined;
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
    this.changes?.add(kind, field);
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
    return this.changes?.all.length ?? 0;
  }

  forget(mark: number): void {
    this.changes?.keepFirst(mark);
  }
}
