// queryState: a page reads its query, and links to itself under the same rules.

import { invalidOption } from '../errors';
import { checkString, typeName } from '../input/arguments';
import { Options } from '../input/options';
import { nearest } from '../input/typos';
import type { LinkPlan } from '../links/built-links';
import { planPageLink } from '../links/plan';
import type { CurrentRequest } from '../links/request';
import type { Site } from '../links/site';
import { argumentOf, isHandlebarsOptions } from '../links/template-arguments';
import { readCarry, report } from '../links/write';
import { Call } from '../params/call/call';
import { newChangeList } from '../params/changes/dispatch';
import { type CompiledEncoder, compiledOf } from '../params/param-encoder';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import { quotedName } from '../strings';
import { fieldsOf, withoutInputs } from './form-fields';
import type { PageRequest } from './page';
import { PageLinks } from './page-links';
import { readQuery } from './reading';
import { NO_CHANGE, toggled } from './toggle';
import type { QueryState } from './types';

const OPTION_KEYS = ['resetOnChange', 'query', 'keepDefaults'] as const;

export function checkEncoder(given: unknown): CompiledEncoder {
  const encoder = compiledOf(given);
  if (!encoder) {
    throw invalidOption(`queryState needs a ParamEncoder, not ${typeName(given)}: pass new ParamEncoder(options)`);
  }
  if (encoder.policy.hashRoute) {
    throw invalidOption('queryState reads a query, so its encoder must not have "hashRoute"');
  }
  return encoder;
}

/** `req.queryState` */
export function requestState(site: Site, request: CurrentRequest, given: unknown, options: unknown): QueryState {
  const encoder = checkEncoder(given);
  const plan = (path = site.address.pagePath(request)): LinkPlan => planPageLink(site, request, encoder, path);
  return createState({ request, listeners: site, policy: encoder.policy, plan }, `?${request.query.text}`, options);
}

/** @param query - anything that `decode` takes */
export function createState(
  { request, listeners, policy, plan }: PageRequest,
  query: unknown,
  options: unknown,
): QueryState {
  const given = new Options(options, OPTION_KEYS, 'the options of queryState');
  const resetOnChange = (given.names('resetOnChange', 'names in "rules"') ?? []).map(
    (name) => ruleNamed(policy, name, '"resetOnChange"').name,
  );
  const resetsRequired = policy.rules.required.some(({ name }) => resetOnChange.includes(name));
  const keepDefaults = given.boolean('keepDefaults') ?? false;
  const call = new Call(policy, newChangeList(policy, listeners));
  const reading = readQuery(call, given.get('query') ?? query);
  report(listeners, request, call, 'decode');

  const links = new PageLinks({ request, listeners, policy, plan, reading, resetOnChange, keepDefaults });
  return {
    values: reading.values as QueryState['values'],
    invalid: reading.invalid,
    url(changes?: unknown, linkOptions?: unknown) {
      const { path } = (argumentOf(linkOptions) ?? {}) as { path?: unknown };
      return links.write(links.newCall(), { data: argumentOf(changes), carry: readCarry(linkOptions), path });
    },
    toggle(name: unknown, value?: unknown) {
      const rule = ruleNamed(policy, checkString(name, 'The name to toggle'), 'toggle');
      const call = links.newCall();
      const change = toggled(call, rule, reading.fields[rule.slot], isHandlebarsOptions(value) ? undefined : value);
      return links.write(call, resetsRequired && !resetOnChange.includes(rule.name) ? NO_CHANGE : change);
    },
    fields(...inputs: unknown[]) {
      const data = withoutInputs(
        policy,
        inputs.filter((input) => !isHandlebarsOptions(input)),
      );
      return fieldsOf(policy, links.write(links.newCall(), { data, isForForm: true }));
    },
  };
}

function ruleNamed({ rules }: Policy, name: string, label: string): AnyRule {
  const rule = rules.named(name);
  if (rule) return rule;
  const guess = nearest(
    name,
    rules.sorted.map((each) => each.name),
    Infinity,
  );
  const hint = guess === undefined ? 'and there are none' : `and the nearest is ${quotedName(guess)}`;
  throw invalidOption(`${quotedName(name)} in ${label} must be a name in "rules", ${hint}`, name);
}
