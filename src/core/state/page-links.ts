import { invalidOption } from '../errors';
import { isBlank, urlTextOf } from '../input/values';
import type { BuiltLink, LinkPlan } from '../links/built-links';
import type { CurrentRequest } from '../links/request';
import { additionsFor, type Carry, report } from '../links/write';
import type { AddedParams } from '../params/additions/added-params';
import { NOTHING_ADDED } from '../params/additions/earlier-additions';
import { Call } from '../params/call/call';
import { RequestQuery } from '../params/call/request-query';
import { ChangeList } from '../params/changes/change-list';
import { type Listeners, newChangeList } from '../params/changes/dispatch';
import { MatchedName, WrittenKey } from '../params/data/matched-name';
import { type DataFields, type FieldWriter, placeholderFor, printKept, readData } from '../params/data/read-data';
import { Updates } from '../params/data/updates';
import { atOrUnder } from '../params/names/subscripts';
import { editUrl } from '../params/pipeline/edit-url';
import { checkRequired } from '../params/pipeline/required';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import { isLocalUrl } from '../uri/local';
import { outlineOf } from '../uri/split';
import { LinkTemplate, onlyRuleIn } from './link-template';
import { patternPairsOf } from './pattern-pairs';
import type { Reading } from './reading';
import { printTexts, writeField } from './write-field';

/** A request for a page, under the middleware or under none. */
export interface PageRequest {
  readonly request: Pick<CurrentRequest, 'query' | 'clientQuery' | 'links' | 'invoke'>;
  readonly listeners: Listeners;
  readonly policy: Policy;
  /** Anything that `decode` takes. */
  readonly query: unknown;
  /** Plans a link to another path, or else to the page's own. Its `url` is `''` if that is not known. */
  plan(path: string | undefined): LinkPlan;
}

/** A page, and the query that it has read. */
export interface Page {
  readonly asked: PageRequest;
  readonly reading: Reading;
  readonly resetOnChange: readonly string[];
  readonly keepDefaults: boolean;
}

/** How a link differs from its page. */
export interface LinkChange {
  /** Is read as the `data` of `buildUrl` is. */
  readonly data?: unknown;
  /** A field whose pairs are written already. Without `text` it is removed. */
  readonly written?: { readonly rule: AnyRule; readonly text: string | undefined };
  readonly carry?: Carry;
  readonly path?: unknown;
  /** Whether it is for a form, whose inputs supply the fields that `data` removes. */
  readonly isForForm?: boolean;
}

/** Stands for the value of a field that a link has as the page read it. */
const UNCHANGED = Symbol('unchanged');
const WRITTEN = Symbol('written');

/** Writes the links of one page to itself. */
export class PageLinks {
  readonly page: Page;
  readonly policy: Policy;
  private readonly call: Call;
  private readonly carriedFrom: Pick<CurrentRequest, 'clientQuery'>;
  /** By the `path` option. */
  private readonly plans = new Map<string | undefined, LinkPlan>();
  /** The pairs of each field that was read, by the `slot` of its rule. */
  private readonly texts: (string | undefined)[] = [];
  private templates: Map<AnyRule | string, LinkTemplate | undefined> | undefined = undefined;
  /** The rules that `templates` were made under. */
  private templateRules: readonly AnyRule[] | undefined = undefined;

  constructor(page: Page) {
    this.page = page;
    this.policy = page.asked.policy;
    const { request } = page.asked;
    const unknownKeys = this.policy.unknownKeys ?? 'throw';
    this.call = new Call(this.policy, undefined, { request, unknownKeys, nullRemovesAnyName: true });
    // The page's own links have their carried parameters in its charset, so that is what they are read in.
    const isSameCharset = this.policy.charset === request.query.policy.charset;
    this.carriedFrom = isSameCharset
      ? request
      : { clientQuery: new RequestQuery(request.clientQuery.text, this.policy) };
  }

  /** A call that records no changes has no state, and serves every link. */
  newCall(): Call {
    const changes = newChangeList(this.policy, this.page.asked.listeners);
    return changes ? new Call(this.policy, changes, undefined, this.call) : this.call;
  }

  write(call: Call, change: LinkChange): string {
    const { listeners, request } = this.page.asked;
    const link = this.fromTemplate(call, change) ?? this.build(call, change);
    if (!change.isForForm) {
      if (link.url.length > call.maxLength) call.addChange('tooLong');
      request.links.add(link);
    }
    report(listeners, request, call, 'link');
    return link.url;
  }

  private build(call: Call, change: LinkChange): BuiltLink {
    const plan = this.planFor(change.path);
    const additions = additionsFor(plan.addedParams, this.carriedFrom, change.carry ?? true);
    const data = change.data ?? {};
    const given = additions ? additions.read(call, data) : readData(call, data);
    const fields = this.merge(given, additions?.protect(call, given) ?? given, change, plan.addedParams);
    const updates = Updates.read(call, fields, (_, writer, value) => this.print(call, writer, value, change, given));
    const url = editUrl(call, plan.url, { updates, additions, sorts: this.policy.sortParams, keepsFields: true });
    if (!change.isForForm && this.policy.rules.required.length > 0) checkRequired(call, outlineOf(url).query);
    return { url, plan, added: additions ?? NOTHING_ADDED };
  }

  /** The fast path. The links of a pager differ in one field, so the text around that field is made once. */
  private fromTemplate(call: Call, change: LinkChange): BuiltLink | undefined {
    const rule = change.written?.rule ?? onlyRuleIn(this.policy, change.data);
    const template = rule && this.templateFor(rule, change);
    if (!template) return undefined;
    const value = change.written ? WRITTEN : (change.data as Record<string, unknown>)[rule.name];
    if (value === undefined) return undefined;
    const url = template.fill(this.print(call, rule, value, change));
    if (url.length > call.maxLength) return undefined;
    call.addChanges(template.changes);
    return { url, plan: template.link.plan, added: template.link.added };
  }

  /** `undefined` if the rest of a link may depend on the value of the field. */
  private templateFor(rule: AnyRule, { carry = true, path }: LinkChange): LinkTemplate | undefined {
    const { sorted } = this.policy.rules;
    if (this.templateRules !== sorted) {
      [this.templateRules, this.templates] = [sorted, new Map<AnyRule | string, LinkTemplate | undefined>()];
    }
    const key =
      carry === true && path === undefined
        ? rule
        : `${rule.slot} ${carry} ${path === undefined ? '' : checkPath(path)}`;
    const known = this.templates!.get(key);
    if (known || this.templates!.has(key)) return known;

    const { addedParams } = this.planFor(path);
    let template: LinkTemplate | undefined;
    if (!addedParams.reserved.bars(rule.name) && !addedParams.carryParams?.findWithSubscript(rule.name)) {
      const call = new Call(this.policy, new ChangeList(), { maxLength: Infinity }, this.call);
      const text = placeholderFor(this.policy, rule);
      const link = this.build(call, { written: { rule, text }, carry, path });
      if (!call.changes!.has('signatureBroken', undefined)) template = new LinkTemplate(link, text, call.changes!.all);
    }
    this.templates!.set(key, template);
    return template;
  }

  private planFor(option: unknown): LinkPlan {
    const path = option === undefined ? undefined : checkPath(option);
    let plan = this.plans.get(path);
    if (plan) return plan;

    const { asked, reading } = this.page;
    const { listeners, request } = asked;
    plan = asked.plan(path);
    const call = this.newCall();
    const query = patternPairsOf(call, reading.pairs, plan.addedParams, request.query.policy);
    // With no path, a link needs its "?" even if it has no query.
    if (query !== undefined || plan.url === '') plan = { ...plan, url: `${plan.url}?${query ?? ''}` };
    const isFirst = this.plans.size === 0;
    this.plans.set(path, plan);
    if (isFirst) report(listeners, request, call, 'link');
    return plan;
  }

  /**
   * Fills in the fields that `given` leaves.
   * @param accepted - `given`, without what it says in vain about a fixed value
   */
  private merge(given: DataFields, accepted: DataFields, { written }: LinkChange, added: AddedParams): DataFields {
    const { resetOnChange, reading } = this.page;
    const cleared = [...(given.nested?.cleared ?? []), ...(given.unknown?.cleared ?? [])];
    const isCleared = cleared.length > 0 ? atOrUnder(cleared) : undefined;
    const resets =
      (written !== undefined && !resetOnChange.includes(written.rule.name)) ||
      cleared.some((name) => !added.isCarriedKey(name) && !resetOnChange.includes(name)) ||
      given.rules.some((writer, index) => given.values[index] !== undefined && this.resetsOthers(writer, added));

    const values = given.rules.map((writer, index) => {
      if (writer instanceof MatchedName || given.values[index] !== undefined) return accepted.values[index];
      const rule = writer as AnyRule;
      if (rule.name === written?.rule.name) return WRITTEN;
      if (isCleared?.(rule.name) || (resets && resetOnChange.includes(rule.name))) return null;
      const texts = reading.fields[rule.slot]?.texts ?? defaultTextsOf(rule);
      // As in `data`, a blank value does not replace a fixed one.
      return !texts || (added.fixed.has(rule.key) && isBlank(texts)) ? undefined : UNCHANGED;
    });
    return { ...given, values };
  }

  private resetsOthers(writer: FieldWriter, added: AddedParams): boolean {
    if (writer instanceof WrittenKey) return !added.isCarriedKey(writer.name);
    return !this.page.resetOnChange.includes(writer.name);
  }

  private print(
    call: Call,
    writer: FieldWriter,
    value: unknown,
    change: LinkChange,
    given?: DataFields,
  ): string | undefined {
    const rule = writer instanceof MatchedName ? undefined : (writer as AnyRule);
    const text =
      value === UNCHANGED
        ? this.textOf(rule!)
        : value === WRITTEN
          ? change.written!.text
          : printValue(call, writer, value);
    if (text !== undefined || !rule || !this.page.keepDefaults) return text;
    const isInput = change.isForForm && given?.values[given.rules.indexOf(writer)] === null;
    const texts = isInput ? undefined : defaultTextsOf(rule);
    return texts && printTexts({ rule, texts });
  }

  /** The pairs of a field as the page read it. A default and an empty list have none. */
  private textOf(rule: AnyRule): string | undefined {
    const field = this.page.reading.fields[rule.slot];
    if (!field || field.texts.length === 0 || (!rule.isArray && field.texts[0] === rule.defaultText)) return undefined;
    return (this.texts[rule.slot] ??= writeField(this.policy, field) ?? printTexts(field));
  }
}

/** As `printField`, but an empty list is left out in every format. */
export function printValue(call: Call, writer: FieldWriter, value: unknown): string | undefined {
  const kept = value === null ? undefined : writer.fit(call, value);
  return kept === undefined || (Array.isArray(kept) && kept.length === 0) ? undefined : printKept(writer, kept);
}

function defaultTextsOf(rule: AnyRule): string[] | undefined {
  if (!rule.hasDefault) return undefined;
  return rule.isArray ? [] : [rule.defaultText!];
}

function checkPath(option: unknown): string {
  const path = urlTextOf(option);
  if (path !== undefined && isLocalUrl(path) && !/[?#]/.test(path)) return path;
  throw invalidOption('"path" must be a path that starts with one "/", and has no query or fragment');
}
