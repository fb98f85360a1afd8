import { listOf } from '../input/values';
import { pack } from '../percent/alphabet';
import { indexOfLacking } from '../percent/charset';
import { percentEncode } from '../percent/encode';
import type { Call } from './call';
import type { SingleRule } from './single-rule';

/** A key of `data` that a pattern admits: a field of its own, for one call. An array repeats the name. */
export class MatchedName {
  readonly spansPairs = false;
  readonly takesList = true;
  readonly name: string;
  readonly key: string;
  private readonly pattern: SingleRule;
  private rawName = '';

  constructor(name: string, key: string, pattern: SingleRule) {
    this.name = name;
    this.key = key;
    this.pattern = pattern;
  }

  fit(call: Call, given: unknown): string[] | undefined {
    const kept: string[] = [];
    for (const value of listOf(given) ?? [given]) {
      const text = value === undefined || value === null ? undefined : this.pattern.fit(call, value);
      if (text !== undefined) kept.push(text);
    }
    if (kept.length === 0) return undefined;

    const { alphabet, charset } = call.policy.nameEscaping;
    if (indexOfLacking(this.name, charset) !== -1) call.note('replaced', this.pattern.name);
    // The writer has one buffer, so the name cannot be escaped once the query has begun.
    this.rawName = percentEncode(this.name, alphabet, charset);
    return kept;
  }

  write(position: number, kept: readonly string[]): number {
    const prefix = pack(`&${this.rawName}=`);
    for (const text of kept) position = this.pattern.write(position, text, prefix);
    return position;
  }
}
