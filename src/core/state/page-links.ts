import { invalidOption } from '../errors';
import { isBlank, urlTextOf } from '../input/values';
import type { LinkPlan } from '../links/built-links';
import { planPageLink } from '../links/plan';
import type { CurrentRequest } from '../links/request';
import type { Site } from '../links/site';
import { additionsFor, type Carry, report } from '../links/write';
import type { AddedParams } from '../params/additions/added-params';
import { NOTHING_ADDED } from '../params/additions/earlier-additions';
import { Call } from '../params/call/call';
import { RequestQuery } from '../params/call/request-query';
import { newChangeList } from '../params/changes/dispatch';
import { MatchedName, WrittenKey } from '../params/data/matched-name';
import { type DataFields, type FieldWriter, printKept, readData } from '../params/data/read-data';
import { Updates } from '../params/data/updates';
import { atOrUnder } from '../params/names/subscripts';
import type { CompiledEncoder } from '../params/param-encoder';
import { editUrl } from '../params/pipeline/edit-url';
import { checkRequired } from '../params/pipeline/required';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import { isLocalUrl } from '../uri/local';
import { outlineOf } from '../uri/split';
import { patternPairsOf } from './pattern-pairs';
import type { Reading } from './reading';
import { printTexts, writeField } from './write-field';

/** A page, and the query that it has read. */
export interface Page {
  readonly site: Site;
  readonly request: CurrentRequest;
  readonly encoder: CompiledEncoder;
  /** `''` if it is not known. */
  readonly path: string;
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
  private readonly carriedFrom: Pick<CurrentRequest, 'clientQuery'>;
  /** By the `path` option. */
  private readonly plans = new Map<string | undefined, LinkPlan>();
  /** The pairs of each field that was read, by the `slot` of its rule. */
  private readonly texts: (string | undefined)[] = [];

  constructor(page: Page) {
    this.page = page;
    this.policy = page.encoder.policy;
    const { request, site } = page;
    // The page's own links have their carried parameters in its charset, so that is what they are read in.
    const isSameCharset = this.policy.charset === site.home.policy.charset;
    this.carriedFrom = isSameCharset
      ? request
      : { clientQuery: new RequestQuery(request.clientQuery.text, this.policy) };
  }

  newCall(): Call {
    const { policy, page } = this;
    const settings = { request: page.request, unknownKeys: policy.unknownKeys ?? 'throw', nullRemovesAnyName: true };
    return new Call(policy, newChangeList(policy, page.site), settings);
  }

  write(call: Call, change: LinkChange): string {
    const { site, request } = this.page;
    const plan = this.planFor(change.path);
    const additions = additionsFor(plan.addedParams, this.carriedFrom, change.carry ?? true);
    const data = change.data ?? {};
    const given = additions ? additions.read(call, data) : readData(call, data);
    const fields = this.merge(given, additions?.protect(call, given) ?? given, change, plan.addedParams);
    const updates = Updates.read(call, fields, (_, writer, value) => this.print(call, writer, value, change, given));
    const url = editUrl(call, plan.url, { updates, additions, sorts: this.policy.sortParams, keepsFields: true });
    if (!change.isForForm) {
      if (this.policy.rules.required.length > 0) checkRequired(call, outlineOf(url).query);
      if (url.length > call.maxLength) call.addChange('tooLong');
      request.links.add({ url, plan, added: additions ?? NOTHING_ADDED });
    }
    report(site, request, call, 'link');
    return url;
  }

  private planFor(option: unknown): LinkPlan {
    const path = option === undefined ? undefined : checkPath(option);
    let plan = this.plans.get(path);
    if (plan) return plan;

    const { site, request, encoder, reading } = this.page;
    plan = planPageLink(site, request, encoder, path ?? this.page.path);
    const call = this.newCall();
    const query = patternPairsOf(call, reading.pairs, plan.addedParams, site.home.policy);
    // With no path, a link needs its "?" even if it has no query.
    if (query !== undefined || plan.url === '') plan = { ...plan, url: `${plan.url}?${query ?? ''}` };
    const isFirst = this.plans.size === 0;
    this.plans.set(path, plan);
    if (isFirst) report(site, request, call, 'link');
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
    given: DataFields,
  ): string | undefined {
    const rule = writer instanceof MatchedName ? undefined : (writer as AnyRule);
    const text =
      value === UNCHANGED
        ? this.textOf(rule!)
        : value === WRITTEN
          ? change.written!.text
          : printValue(call, writer, value);
    if (text !== undefined || !rule || !this.page.keepDefaults) return text;
    const isInput = change.isForForm && given.values[given.rules.indexOf(writer)] === null;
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
