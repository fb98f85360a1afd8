import { invalidOption } from '../../errors';
import type { OptionNames } from '../data/unknown-keys';
import { BracketedNames, parentsOf } from '../names/bracketed-names';
import { NameList } from '../names/name-list';
import { ReservedNames } from '../names/reserved-names';
import { withoutSubscript } from '../names/subscripts';
import type { Policy, RuleWatcher } from '../policy/policy';
import type { AnyRule } from '../rules/compile-rule';
import { compileFixed, FixedParams } from './fixed-params';
import { type AddedOptions, overriding } from './options';

/** `addParams` and `carryParams`, compiled under the rules of the URLs that get them. */
export class AddedParams implements OptionNames, RuleWatcher {
  readonly policy: Policy;
  readonly options: AddedOptions;
  /** Whether the options add nothing. */
  readonly isEmpty: boolean;
  readonly fixedNames = new BracketedNames();
  readonly fixedKeys: readonly string[];
  /** `undefined` if nothing is to be carried. */
  readonly carryParams: NameList | undefined;
  fixed!: FixedParams;
  reserved!: ReservedNames;
  readonly #addParams: ReadonlyMap<string, unknown>;
  /** `carryParams`, for the keys of `data`, whose letter case always counts. */
  readonly #carriedKeys: NameList;
  readonly #parents: ReadonlySet<string>;
  readonly #isOwn: boolean;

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
    this.#isOwn = isOwn;
    for (const name of this.#addParams.keys()) this.fixedNames.addName(name);
    this.fixedKeys = [...this.#addParams.keys(), ...this.fixedNames.roots];
    for (const name of this.#addParams.keys()) this.#refuseToCarry(name, 'is in "addParams" too');
    for (const { name } of policy.rules.required) this.#refuseToCarry(name, 'is required');
    this.refresh();
    policy.watchRules(this);
  }

  /** Takes from `fallback` each of the two options that is not set here. */
  orElse(fallback: AddedOptions): AddedParams {
    return new AddedParams(this.policy, overriding(this.options, fallback), false);
  }

  has(name: string): boolean {
    return this.#addParams.has(name) || this.#carriedKeys.findWithSubscript(name) !== undefined;
  }

  hasUnder(name: string): boolean {
    return this.#parents.has(name);
  }

  checkRule(rule: AnyRule): void {
    const { policy } = this;
    if (rule.isRequired) this.#refuseToCarry(rule.name, 'is required');
    for (const [name, value] of this.#addParams) {
      const names = [name, (rule.isArray && withoutSubscript(name)) || name];
      if (names.some((each) => policy.rules.keyOf(each) === policy.rules.keyOf(rule.name))) {
        compileFixed(policy, name, value, rule);
      }
    }
  }

  refresh(): void {
    this.fixed = new FixedParams(this.policy, this.#addParams);
    this.reserved = new ReservedNames([...this.fixed.all, ...this.policy.rules.required].map(({ name }) => name));
  }

  #refuseToCarry(name: string, reason: string): void {
    const { rules } = this.policy;
    if (this.#isOwn && this.#carriedKeys.names.some((each) => rules.keyOf(each) === rules.keyOf(name))) {
      throw invalidOption(
        `"carryParams" must not have "${name}", which ${reason}: a visitor chooses a carried value`,
        name,
      );
    }
  }
}
