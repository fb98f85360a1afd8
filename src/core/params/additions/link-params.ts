import { invalidOption } from '../../errors';
import type { OptionNames } from '../data/unknown-keys';
import { BracketedNames, parentsOf } from '../names/bracketed-names';
import { NameIndex } from '../names/name-index';
import { NameList } from '../names/name-list';
import { withoutSubscript } from '../names/subscripts';
import type { AdditionOptions } from '../policy/addition-options';
import type { Policy, RuleWatcher } from '../policy/policy';
import type { AnyRule } from '../rules/compile-rule';
import { compileFixed, FixedParams } from './fixed-params';

export const NO_ADDITION_OPTIONS: AdditionOptions = { addParams: undefined, carryParams: undefined };

/** The `addParams` and `carryParams` that a URL gets, compiled under its rules. */
export class LinkParams implements OptionNames, RuleWatcher {
  readonly policy: Policy;
  readonly fixedNames = new BracketedNames();
  readonly fixedKeys: readonly string[];
  /** `undefined` if nothing is to be carried. */
  readonly carryParams: NameList | undefined;
  fixed!: FixedParams;
  /** The names that are fixed or `required`. A visitor's parameter must not collide with one. */
  reservedNames!: readonly string[];
  /** The same, to find those that a name collides with. */
  reserved!: NameIndex<true>;
  readonly #addParams: ReadonlyMap<string, unknown>;
  /** `carryParams`, for the keys of `data`, whose letter case always counts. */
  readonly #carriedKeys: NameList;
  readonly #parents: ReadonlySet<string>;
  readonly #isOwn: boolean;

  /** `undefined` if the options add nothing. */
  static of(policy: Policy, options: AdditionOptions, isOwn: boolean): LinkParams | undefined {
    return options.addParams?.size || options.carryParams?.names.length
      ? new LinkParams(policy, options, isOwn)
      : undefined;
  }

  /** @param isOwn - whether the options were written beside these rules, so that a conflict is a mistake */
  constructor(policy: Policy, { addParams, carryParams }: AdditionOptions, isOwn: boolean) {
    const carried = carryParams?.names ?? [];
    this.policy = policy;
    this.carryParams = carried.length > 0 ? carryParams : undefined;
    this.#addParams = addParams ?? new Map();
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
    if (this.carryParams ?? this.#addParams.size) policy.watchRules(this);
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
    this.reservedNames = [...this.fixed.all, ...this.policy.rules.required].map(({ name }) => name);
    this.reserved = new NameIndex();
    for (const name of this.reservedNames) this.reserved.add(name, true);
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
