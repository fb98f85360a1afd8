import { type Charset, UTF8 } from '../../percent/charset';
import { indexOfBadBytes, indexOfBrokenEscape } from '../../percent/decode';
import { decodeQueryText, nameOf, rawNameOf, rawValueOf, splitQuery } from '../../uri/query';
import { NameIndex } from '../names/name-index';
import type { Policy } from '../policy/policy';
import type { ArrayLimits } from '../rules/arrays/array-limits';
import { ElementReader, readList } from '../rules/arrays/element-reader';

/**
 * The query of a request. A page may have hundreds of links, and a visitor chooses the query, so whatever a link
 * needs of it is worked out once, when the first link asks.
 */
export class RequestQuery {
  /** Raw, with no `?`. */
  readonly text: string;
  /** The top-level rules, which the query is read under. */
  readonly policy: Policy;
  private splitPairs: readonly string[] | undefined = undefined;
  private names: NameIndex<true> | undefined = undefined;
  private results: Map<object, unknown> | undefined = undefined;

  constructor(text: string, policy: Policy) {
    this.text = text;
    this.policy = policy;
  }

  /** Without the empty ones. */
  get pairs(): readonly string[] {
    return (this.splitPairs ??= splitQuery(this.text).filter((pair) => pair !== ''));
  }

  /** What `work` returned the first time that this was called for `owner`. */
  once<Result>(owner: object, work: () => Result): Result {
    const results = (this.results ??= new Map());
    if (!results.has(owner)) results.set(owner, work());
    return results.get(owner) as Result;
  }

  /** Whether a framework's parser may have made a key of this name from the query. */
  mayHaveKey(name: string): boolean {
    if (!this.names) {
      this.names = new NameIndex();
      for (const pair of this.pairs) {
        // qs ends a name at "]=", does not decode one that has bad bytes, and numbers the values of a bare "[]".
        const rawName = /^.*?(?:\]|%5D)(?==)/is.exec(pair)?.[0] ?? rawNameOf(pair);
        for (const each of [nameOf(pair), decodeQueryText(rawName), rawName.replaceAll('+', ' ')]) {
          this.names.add(each, true);
        }
      }
    }
    if (/^\d+(?:\[|$)/.test(name) && this.names.find('[]')) return true;
    return this.names.find(name) ?? false;
  }

  /**
   * The list that a framework's parser has made this text of, for an array rule of a link's `policy`. `req.query`
   * gives `t=[a,b]` as one string, which would otherwise gain a pair of brackets on each page.
   */
  listOf(policy: Policy, name: string, text: string): readonly string[] | undefined {
    return this.once(policy.rules.named(name)!, () => this.readLists(policy, name)).get(text);
  }

  private readLists(policy: Policy, name: string): Map<string, readonly string[]> {
    const { rules } = this.policy.rules.named(name)?.isArray ? this.policy : policy;
    const lists = new Map<string, string[]>();
    // Of two values with one text the last wins, so a repeated pair is read where it stands last.
    for (const pair of [...new Set(this.pairs.toReversed())].reverse()) {
      const rule = rules.forPair(pair, true);
      if (!rule?.isArray || rule.name !== name) continue;
      const raw = rawValueOf(pair);
      const texts = elementsIn(rule, raw, policy.charset);
      if (texts.length < 2 && readList(rule, raw).open === '') continue;
      lists.set(decodeQueryText(raw), texts);
      // qs does not decode a value that has a broken escape or bad bytes.
      if (indexOfBrokenEscape(raw) !== -1 || indexOfBadBytes(raw, UTF8) !== -1) {
        lists.set(raw.replaceAll('+', ' '), texts);
      }
    }
    return lists;
  }
}

/** The elements of a raw value in a request, decoded and uncut. */
export function elementsIn(rule: ArrayLimits, raw: string, charset: Charset): string[] {
  const texts: string[] = [];
  const element = new ElementReader({ charset, plusIsSpace: true }, rule, readList(rule, raw));
  while (element.next()) texts.push(decodeQueryText(element.raw, charset));
  return texts;
}
