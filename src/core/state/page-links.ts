import { invalidOption } from '../errors';
import { urlTextOf } from '../input/values';
import type { BuiltLink, LinkPlan } from '../links/built-links';
import type { CurrentRequest } from '../links/request';
import { additionsFor, report } from '../links/write';
import { NOTHING_ADDED } from '../params/additions/earlier-additions';
import { Call } from '../params/call/call';
import { RequestQuery } from '../params/call/request-query';
import { ChangeList } from '../params/changes/change-list';
import { newChangeList } from '../params/changes/dispatch';
import { placeholderFor, readData } from '../params/data/read-data';
import { Updates } from '../params/data/updates';
import { editUrl } from '../params/pipeline/edit-url';
import { checkRequired } from '../params/pipeline/required';
import type { AnyRule } from '../params/rules/compile-rule';
import { isLocalUrl } from '../uri/local';
import { outlineOf } from '../uri/split';
import { LinkFields, WRITTEN } from './link-fields';
import { LinkTemplate, onlyRuleIn } from './link-template';
import type { LinkChange, Page } from './page';
import { patternPairsOf } from './pattern-pairs';

/** Writes the links of one page to itself. */
export class PageLinks {
  private readonly page: Page;
  private readonly fields: LinkFields;
  private readonly call: Call;
  private readonly carriedFrom: Pick<CurrentRequest, 'clientQuery'>;
  /** By the `path` option. */
  private readonly plans = new Map<string | undefined, LinkPlan>();
  /** By the rule of the changed field, or by a text key for a link that has options. */
  private readonly templates = new Map<AnyRule | string, LinkTemplate | undefined>();
  /** The rules that `templates` were made under. */
  private templateRules: readonly AnyRule[];

  constructor(page: Page) {
    this.page = page;
    this.fields = new LinkFields(page);
    const { request, policy } = page;
    this.templateRules = policy.rules.sorted;
    const unknownKeys = policy.unknownKeys ?? 'throw';
    this.call = new Call(policy, undefined, { request, unknownKeys, nullRemovesAnyName: true });
    // The page's own links have their carried parameters in its charset, so that is what they are read in.
    const isSameCharset = policy.charset === request.query.policy.charset;
    this.carriedFrom = isSameCharset ? request : { clientQuery: new RequestQuery(request.clientQuery.text, policy) };
  }

  /** If nobody listens for changes, the page's links share one call. */
  newCall(): Call {
    const { policy, listeners } = this.page;
    const changes = newChangeList(policy, listeners);
    return changes ? new Call(policy, changes, undefined, this.call) : this.call;
  }

  write(call: Call, change: LinkChange): string {
    const { listeners, request } = this.page;
    const link = this.fromTemplate(call, change) ?? this.build(call, change);
    if (!change.isForForm) {
      if (link.url.length > call.maxLength) call.addChange('tooLong');
      request.links.add(link);
    }
    report(listeners, request, call, 'link');
    return link.url;
  }

  private build(call: Call, change: LinkChange): BuiltLink {
    const { sortParams, rules } = call.policy;
    const plan = this.planFor(change.path);
    const additions = additionsFor(plan.addedParams, this.carriedFrom, change.carry ?? true);
    const data = change.data ?? {};
    const given = additions ? additions.read(call, data) : readData(call, data);
    const fields = this.fields.merge(given, additions?.protect(call, given) ?? given, change, plan.addedParams);
    const updates = Updates.read(call, fields, (_, writer, value) =>
      this.fields.print(call, writer, value, change, given),
    );
    const url = editUrl(call, plan.url, { updates, additions, sorts: sortParams, keepsFields: true });
    if (!change.isForForm && rules.required.length > 0) checkRequired(call, outlineOf(url).query);
    return { url, plan, added: additions ?? NOTHING_ADDED };
  }

  /** The fast path. The links of a pager differ in one field, so the text around that field is made once. */
  private fromTemplate(call: Call, change: LinkChange): BuiltLink | undefined {
    const rule = change.written?.rule ?? onlyRuleIn(call.policy, change.data);
    const template = rule && this.templateFor(rule, change);
    if (!template) return undefined;
    const value = change.written ? WRITTEN : (change.data as Record<string, unknown>)[rule.name];
    if (value === undefined) return undefined;
    const url = template.fill(this.fields.print(call, rule, value, change));
    if (url.length > call.maxLength) return undefined;
    call.addChanges(template.changes);
    return { url, plan: template.link.plan, added: template.link.added };
  }

  /** `undefined` if the rest of a link may depend on the value of the field. */
  private templateFor(rule: AnyRule, { carry = true, path }: LinkChange): LinkTemplate | undefined {
    const { policy } = this.page;
    const { sorted } = policy.rules;
    if (this.templateRules !== sorted) {
      this.templateRules = sorted;
      this.templates.clear();
    }
    const key =
      carry === true && path === undefined
        ? rule
        : `${rule.slot} ${carry} ${path === undefined ? '' : checkPath(path)}`;
    const known = this.templates.get(key);
    if (known || this.templates.has(key)) return known;

    const { addedParams } = this.planFor(path);
    let template: LinkTemplate | undefined;
    if (!addedParams.reserved.bars(rule.name) && !addedParams.carryParams?.findWithSubscript(rule.name)) {
      const call = new Call(policy, new ChangeList(), { maxLength: Infinity }, this.call);
      const text = placeholderFor(policy, rule);
      const link = this.build(call, { written: { rule, text }, carry, path });
      if (!call.changes!.has('signatureBroken', undefined)) template = new LinkTemplate(link, text, call.changes!.all);
    }
    this.templates.set(key, template);
    return template;
  }

  private planFor(option: unknown): LinkPlan {
    const path = option === undefined ? undefined : checkPath(option);
    let plan = this.plans.get(path);
    if (plan) return plan;

    const { listeners, request, reading } = this.page;
    plan = this.page.plan(path);
    const call = this.newCall();
    const query = patternPairsOf(call, reading.pairs, plan.addedParams, request.query.policy);
    // With no path, a link needs its "?" even if it has no query.
    if (query !== undefined || plan.url === '') plan = { ...plan, url: `${plan.url}?${query ?? ''}` };
    const isFirst = this.plans.size === 0;
    this.plans.set(path, plan);
    if (isFirst) report(listeners, request, call, 'link');
    return plan;
  }
}

function checkPath(option: unknown): string {
  const path = urlTextOf(option);
  if (path !== undefined && isLocalUrl(path) && !/[?#]/.test(path)) return path;
  throw invalidOption('"path" must be a path that starts with one "/", and has no query or fragment');
}
