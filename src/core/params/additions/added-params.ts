import { invalidOption } from '../../errors';
import type { OptionNames } from '../data/unknown-keys';
import { BracketedNames, parentsOf } from '../names/bracketed-names';
import { NameList } from '../names/name-list';
import { ReservedNames } from '../names/reserved-names';
import { withoutSubscript } from '../names/subscripts';
import type { Policy, RuleCheck } from '../policy/policy';
import type { AnyRule } from '../rules/compile-rule';
import { compileFixed, FixedParams, fixedTwice } from './fixed-params';
import { type AddedOptions, overriding } from './options';

/** What must be compiled again when a rule is added. */
interface UnderRules {
  readonly rules: readonly AnyRule[];
  readonly fixed: FixedParams;
  readonly reserved: ReservedNames;
}

/** `addParams` and `carryParams`, compiled under the rules of the URLs that get them. */
export class AddedParams implements OptionNames {
  readonly policy: Policy;
  readonly options: AddedOptions;
  /** Whether the options add nothing. */
  readonly isEmpty: boolean;
  readonly fixedNames = new BracketedNames();
  readonly fixedKeys: readonly string[];
  /** `undefined` if nothing is to be carried. */
  readonly carryParams: NameList | undefined;
  readonly #addParams: ReadonlyMap<string, unknown>;
  /** `carryParams`, for the keys of `data`, whose letter case always counts. */
  readonly #carriedKeys: NameList;
  readonly #parents: ReadonlySet<string>;
  readonly #check: RuleCheck;
  #merged: WeakMap<AddedOptions, AddedParams> | undefined;
  #underRules: UnderRules | undefined;

  /** @param isOwn - whether the options were written beside these rules, so that a conflict is a mistake */
  constructor(policy: Policy, options: AddedOptions, isOwn: boolean) {
    const carried = options.carryParams?.names ?? [];
    this.policy = policy;
    this.options = options;
    this.carryParams = carried.length > 0 ? options.carryParams : undefined;
    this.#addParams = options.addParams ?? new Map();
    this.isEmpty = !this.carryParams && this.#addParams.size === 0;
    this.#carriedKeys = new NameList(carried, (name) => name);
    this.#parents = new Set(
      [...this.#addParams.keys(), ...carried.map((name) => name.split('*')[0]!)].flatMap(parentsOf),
    );
    for (const name of this.#addParams.keys()) this.fixedNames.addName(name);
    this.fixedKeys = [...this.#addParams.keys(), ...this.fixedNames.roots];
    const ownCarried = isOwn ? carried : [];
    for (const name of this.#addParams.keys()) refuseToCarry(policy, ownCarried, name, 'is in "addParams" too');
    for (const { name } of policy.rules.required) refuseToCarry(policy, ownCarried, name, 'is required');
    this.#check = checkFor(options.addParams, ownCarried);
    if (this.isEmpty) return;
    this.#current();
    policy.ruleChecks.add(this.#check);
  }

  /** It is made anew when a rule is added, so what depends on the rules can be cached by it. */
  get fixed(): FixedParams {
    return this.#current().fixed;
  }

  /** The names that are fixed or `required`. It is made anew with `fixed`. */
  get reserved(): ReservedNames {
    return this.#current().reserved;
  }

  /** Takes from `fallback` each of the two options that is not set here. */
  orElse(fallback: AddedOptions): AddedParams {
    if (!fallback.addParams && !fallback.carryParams) return this;
    let merged = (this.#merged ??= new WeakMap()).get(fallback);
    if (!merged) {
      this.#merged.set(fallback, (merged = new AddedParams(this.policy, overriding(this.options, fallback), false)));
    }
    return merged;
  }

  /** Whether `carryParams` names a key of `data`. */
  isCarriedKey(name: string): boolean {
    return this.#carriedKeys.findWithSubscript(name) !== undefined;
  }

  has(name: string): boolean {
    return this.#addParams.has(name) || this.isCarriedKey(name);
  }

  hasUnder(name: string): boolean {
    return this.#parents.has(name);
  }

  #current(): UnderRules {
    const { policy } = this;
    if (this.#underRules?.rules === policy.rules.sorted) return this.#underRules;
    const fixed = new FixedParams(policy, this.#addParams);
    const reserved = new ReservedNames([...fixed.all, ...policy.rules.required].map(({ name }) => name));
    return (this.#underRules = { rules: policy.rules.sorted, fixed, reserved });
  }
}

/** Refuses a rule that conflicts with the options. It holds on to nothing else: see `RuleChecks`. */
function checkFor(addParams: AddedOptions['addParams'], ownCarried: readonly string[]): RuleCheck {
  return (rule, policy) => {
    if (rule.isRequired) refuseToCarry(policy, ownCarried, rule.name, 'is required');
    const isRuleFor = (name: string): boolean => policy.rules.keyOf(name) === policy.rules.keyOf(rule.name);
    const values = [...(addParams ?? [])].filter(
      ([name]) => isRuleFor(name) || (rule.isArray && isRuleFor(withoutSubscript(name) ?? '')),
    );
    for (const [name, value] of values) compileFixed(policy, name, value, rule);
    if (values.length > 1) throw fixedTwice(values[1]![0]);
  };
}

function refuseToCarry({ rules }: Policy, carried: readonly string[], name: string, reason: string): void {
  if (!carried.some((each) => rules.keyOf(each) === rules.keyOf(name))) return;
  throw invalidOption(
    `"carryParams" must not have "${name}", which ${reason}: a visitor chooses a carried value`,
    name,
  );
}
