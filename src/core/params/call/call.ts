import type { Charset } from '../../percent/charset';
import { percentDecode } from '../../percent/decode';
import { utf8Length } from '../../platform/node';
import { ChangeList } from '../changes/change-list';
import type { Policy } from '../policy/policy';
import type { Escaper, RuleContext } from '../rules/context';
import type { Change, ChangeKind } from '../types';
import type { RequestQuery } from './request-query';

/** RFC 6068 and RFC 5724 give `+` no meaning, and mail programs read it as a plus. */
const PLUS_IS_PLUS = /^(?:mailto|sms):/i;

/** A bracket or a separator, which qs may have left escaped. */
const MAY_BE_LIST = /[[,| %]/;

/** How a call differs from what its policy says. */
export type CallSettings = Partial<
  Pick<
    Call,
    | 'maxLength'
    | 'request'
    | 'warnOfKey'
    | 'plusIsSpace'
    | 'countsBytes'
    | 'whenUnfit'
    | 'unknownKeys'
    | 'nullRemovesAnyName'
  >
>;

/** One call of an encoder: its settings, which never change, and the changes that it has made so far. */
export class Call implements RuleContext {
  readonly policy: Policy;
  readonly changes: ChangeList | undefined;
  readonly maxLength: number;
  readonly request: { readonly query: RequestQuery } | undefined;
  /** Warns of a key of `data` that has a value and no rule. Set for the helpers, outside production. */
  readonly warnOfKey: ((name: string) => void) | undefined;
  readonly plusIsSpace: boolean;
  /** Whether `maxLength` counts UTF-8 bytes, as in a header that holds more than ASCII. */
  readonly countsBytes: boolean;
  readonly whenUnfit: RuleContext['whenUnfit'];
  readonly unknownKeys: Policy['unknownKeys'];
  /** Whether `null` in `data` removes a parameter that has no rule. */
  readonly nullRemovesAnyName: boolean;
  /** Each cut is a rule, and two texts: what was kept, and the original. A query may have a million of them. */
  private cuts: { readonly rules: Escaper[]; readonly texts: string[] } | undefined = undefined;
  /** The originals by the rule's name and the value as it was written, made only if `maxLength` asks. */
  private originals: Map<string, Map<string, string>> | undefined = undefined;

  /** @param base - has the settings that `settings` lacks */
  constructor(policy: Policy, changes: ChangeList | undefined, settings?: CallSettings, base?: Call) {
    this.policy = policy;
    this.changes = changes;
    this.maxLength = settings?.maxLength ?? base?.maxLength ?? policy.maxLength;
    this.request = settings?.request ?? base?.request;
    this.warnOfKey = settings?.warnOfKey ?? base?.warnOfKey;
    this.plusIsSpace = settings?.plusIsSpace ?? base?.plusIsSpace ?? true;
    this.countsBytes = settings?.countsBytes ?? base?.countsBytes ?? false;
    this.whenUnfit = settings?.whenUnfit ?? base?.whenUnfit ?? 'throw';
    this.unknownKeys = settings?.unknownKeys ?? base?.unknownKeys ?? policy.unknownKeys;
    this.nullRemovesAnyName = settings?.nullRemovesAnyName ?? base?.nullRemovesAnyName ?? false;
  }

  get charset(): Charset {
    return this.policy.charset;
  }

  /** A call with other settings, which adds to the same changes. */
  with(settings: CallSettings): Call {
    return new Call(this.policy, this.changes, settings, this);
  }

  /** A call to try a value in. It skips what this one would throw for, and has changes of its own. */
  static trial(policy: Policy, request?: Call['request']): Call {
    return new Call(policy, new ChangeList(), { request, whenUnfit: 'skip' });
  }

  /** The call that reads `+` as the scheme of this URL does. */
  forUrl(url: string): Call {
    const plusIsSpace = url.startsWith('/') || this.policy.nameEscaping.alphabet.plusIsSpace || !PLUS_IS_PLUS.test(url);
    return plusIsSpace === this.plusIsSpace ? this : this.with({ plusIsSpace });
  }

  unescape(raw: string): string {
    return percentDecode(raw, this.plusIsSpace, this.policy.charset);
  }

  lengthOf(text: string): number {
    return this.countsBytes ? utf8Length(text) : text.length;
  }

  addChange(kind: ChangeKind, field?: string): undefined {
    this.changes?.add(kind, field);
  }

  addChanges(changes: readonly Change[]): void {
    for (const { kind, field } of changes) this.addChange(kind, field);
  }

  rememberOriginal(rule: Escaper, kept: string, original: string): void {
    if (this.maxLength === Infinity) return;
    const { rules, texts } = (this.cuts ??= { rules: [], texts: [] });
    rules.push(rule);
    texts.push(kept, original);
  }

  originalOf({ name }: Escaper, raw: string): string | undefined {
    this.originals ??= this.cuts && indexOriginals(this.cuts.rules, this.cuts.texts);
    return this.originals?.get(name)?.get(raw);
  }

  requestListOf(name: string, text: string): readonly string[] | undefined {
    return this.request && MAY_BE_LIST.test(text) ? this.request.query.listOf(this.policy, name, text) : undefined;
  }

  /** A point to `rollBack` to, for work that may be thrown away. */
  checkpoint(): number {
    return this.changes?.all.length ?? 0;
  }

  rollBack(checkpoint: number): void {
    this.changes?.keepFirst(checkpoint);
  }
}

function indexOriginals(rules: readonly Escaper[], texts: readonly string[]): Map<string, Map<string, string>> {
  const originals = new Map<string, Map<string, string>>();
  for (const [index, rule] of rules.entries()) {
    if (!originals.has(rule.name)) originals.set(rule.name, new Map());
    originals.get(rule.name)!.set(rule.escape(texts[2 * index]!), texts[2 * index + 1]!);
  }
  return originals;
}
