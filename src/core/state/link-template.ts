import type { BuiltLink } from '../links/built-links';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import type { Change } from '../params/types';

/** A link with a gap for the pairs of one field. */
export class LinkTemplate {
  readonly link: BuiltLink;
  /** What the rest of the link has lost. */
  readonly changes: readonly Change[];
  private readonly before: string;
  private readonly after: string;

  constructor(link: BuiltLink, placeholder: string, changes: readonly Change[]) {
    const start = link.url.indexOf(placeholder);
    this.link = link;
    this.changes = changes;
    this.before = link.url.slice(0, start);
    this.after = link.url.slice(start + placeholder.length);
  }

  /** With no `text`, the field is left out. */
  fill(text: string | undefined): string {
    const { before, after } = this;
    if (text !== undefined) return before + text + after;
    // A link with no path keeps its "?".
    return after !== '' || before === '?' ? before + after.slice('&'.length) : before.slice(0, -1);
  }
}

/** The rule of the only key of an object literal, if that key has one. */
export function onlyRuleIn({ rules }: Policy, data: unknown): AnyRule | undefined {
  if (typeof data !== 'object' || data === null || Object.getPrototypeOf(data) !== Object.prototype) return undefined;
  const keys = Object.keys(data);
  return keys.length === 1 ? rules.named(keys[0]!) : undefined;
}
