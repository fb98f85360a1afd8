import { invalidOption, invalidValue, ParamEncoderError } from '../../errors';
import { addToGroup } from '../../groups';
import { isRecord, readOneOrMany } from '../../input/record';
import { isBlank, listOf, textOf } from '../../input/values';
import { quotedName, shortName } from '../../strings';
import { decodeQueryText, nameOf, rawValueOf, splitQuery } from '../../uri/query';
import { Call } from '../call/call';
import { MatchedName, WrittenKey } from '../data/matched-name';
import { type DataFields, type FieldWriter, printField } from '../data/read-data';
import type { Updates } from '../data/updates';
import { NameIndex } from '../names/name-index';
import { atOrUnder, withoutSubscript } from '../names/subscripts';
import type { Policy } from '../policy/policy';
import type { AnyRule } from '../rules/compile-rule';

export interface FixedParam {
  readonly name: string;
  /** As `fieldKeyOf` returns it for its pairs. */
  readonly key: string;
  /** Its pair or pairs. */
  readonly text: string;
  /** Whether a list is written for it, so that `name[]` and `name[7]` in a URL are its own. */
  readonly isList: boolean;
  /** For a list with no array rule: the names and values that a framework's parser reads from its pairs. */
  readonly parsed: ReadonlyMap<string, readonly string[]>;
}

/** `addParams`, written under the rules of a link. */
export class FixedParams {
  readonly all: readonly FixedParam[];
  /** The pairs of all of them. */
  readonly text: string;
  readonly #policy: Policy;
  /** Whether a field in `rules` is a signature, beside which nothing is added. */
  readonly hasSignatureRule: boolean;
  readonly #byKey = new Map<string | undefined, FixedParam>();
  readonly #index = new NameIndex<FixedParam>();
  readonly #withSubscripts: readonly FixedParam[];

  constructor(policy: Policy, values: ReadonlyMap<string, unknown>) {
    this.all = Array.from(values, ([name, value]) => compileFixed(policy, name, value, policy.rules.forName(name)));
    this.text = this.all.map(({ text }) => text).join('&');
    this.#policy = policy;
    this.hasSignatureRule = policy.rules.sorted.some(({ name }) => policy.signatures.mayBeField(name));
    this.#withSubscripts = this.all.filter(({ name, parsed }) => parsed.size > 0 && !parsed.has(name));
    for (const fixed of this.all) {
      if (this.#byKey.has(fixed.key)) throw fixedTwice(fixed.name);
      this.#byKey.set(fixed.key, fixed);
      this.#index.add(fixed.name, fixed);
    }
  }

  collideWith(names: readonly string[]): boolean {
    return this.#index.findAll(names).length > 0;
  }

  has(key: string): boolean {
    return this.#byKey.has(key);
  }

  /** The fixed parameter whose name a pair of a URL has. */
  ofPair({ plusIsSpace, unknownKeys }: Call, pair: string, rule: AnyRule | undefined): FixedParam | undefined {
    const key = this.#policy.rules.fieldKeyOf(pair, rule, plusIsSpace);
    const list = this.#byKey.get(withoutSubscript(key));
    return this.#byKey.get(key) ?? (list?.isList || unknownKeys === 'write' ? list : undefined);
  }

  /** The lists that `data` repeats under keys such as `t[]` and `t[0]`, which is how `req.query` may hold them. */
  repeatedWithSubscripts(data: unknown): readonly FixedParam[] {
    if (this.#withSubscripts.length === 0 || !isRecord(data)) return [];
    return this.#withSubscripts.filter(({ parsed }) =>
      [...parsed].every(([name, texts]) => hasTexts(readOneOrMany(data, name), texts)),
    );
  }

  /**
   * `data` may be a visitor's query, so it must not change a fixed value by accident. Throws for a field that would.
   * Returns the fields without those that are blank or repeat a fixed value, and the fixed values that are repeated.
   */
  protect(call: Call, fields: DataFields): { fields: DataFields; confirmed: FixedParam[] } {
    const confirmed: FixedParam[] = [];
    const values = fields.values.map((value, index) => {
      const writer = fields.rules[index]!;
      const effect = value === undefined || value === null ? 'sets' : this.#effectOf(call, writer, value);
      if (effect === 'confirms') confirmed.push(this.#byKey.get(writer.key)!);
      return effect === 'sets' ? value : undefined;
    });
    return { fields: { ...fields, values }, confirmed };
  }

  /** The fixed parameters that `data` has neither replaced nor removed. */
  leftBy({ texts, nulls }: Updates): readonly FixedParam[] {
    if (this.all.length === 0 || (texts.size === 0 && nulls.length === 0)) return this.all;
    const isNulled = atOrUnder(nulls.map((name) => this.#policy.rules.keyOf(name)));
    return this.all.filter(({ key }) => !texts.has(key) && !isNulled(key));
  }

  #effectOf({ request }: Call, writer: FieldWriter, value: unknown): 'sets' | 'confirms' | 'none' {
    const fixed = this.#byKey.get(writer.key) ?? this.#index.find(writer.name);
    if (!fixed) return 'sets';
    const isSameField = fixed.key === writer.key;
    if (isSameField && isBlank(value)) return 'none';
    if (isSameField && hasTexts(value, fixed.parsed.get(fixed.name))) return 'confirms';
    const trial = Call.trial(this.#policy, request);
    const text = printField(trial, writer, value);
    const kinds = trial.changes!.all.map(({ kind }) => kind);
    if (!isSameField) {
      if (text === undefined) return 'sets';
      const expected = `left out, since a receiver could take it for the fixed ${quotedName(fixed.name)}`;
      throw invalidValue(shortName(writer.name), expected);
    }
    if (writer instanceof MatchedName) {
      if (kinds.length === 0 && isSameValue(text, fixed.text)) return 'confirms';
      throw invalidValue(
        fixed.name,
        'the one in "addParams", or null. To let data replace it, give it a rule in "rules"',
      );
    }
    if (kinds.includes('invalid') || kinds.includes('omitted')) {
      throw invalidValue(fixed.name, 'valid and within the limits of its rule, to replace the one in "addParams"');
    }
    const rule = this.#policy.rules.named(writer.name)!;
    // Nothing is written for the rule's default, which replaces the fixed value too.
    if (text === undefined) return rule.isArray ? 'none' : 'sets';
    return rule.isBlank(trial, splitQuery(text).map(rawValueOf)) ? 'none' : 'sets';
  }
}

export function fixedTwice(name: string): ParamEncoderError {
  return invalidOption(`"addParams" must have "${name}" only once`, name);
}

/** Throws `INVALID_OPTION` unless the rule sends the value unchanged. */
export function compileFixed(policy: Policy, name: string, value: unknown, rule: AnyRule | undefined): FixedParam {
  const writer = rule && (rule.isArray || !rule.isPattern) ? rule : new WrittenKey(name, value, rule, policy);
  const trial = Call.trial(policy);
  let text: string | undefined;
  try {
    text = printField(trial, writer, value);
  } catch (error) {
    if (!(error instanceof ParamEncoderError)) throw error;
  }
  if (text === undefined || trial.changes!.all.length > 0) {
    const reason = rule
      ? `the rule for "${rule.name}" would cut it, refuse it or leave it out`
      : 'it cannot be written';
    throw invalidOption(`The value of "${name}" in "addParams" must be sent unchanged, but ${reason}`, name);
  }
  const isList = Array.isArray(value);
  const parsed = new Map<string, string[]>();
  for (const pair of isList && writer instanceof WrittenKey ? splitQuery(text) : []) {
    addToGroup(parsed, nameOf(pair, policy.charset), decodeQueryText(rawValueOf(pair), policy.charset));
  }
  return { name, key: writer.key, text, isList, parsed };
}

/** Whether a value of `data` has these texts: one of them, or a list of them. */
function hasTexts(value: unknown, texts: readonly string[] | undefined): boolean {
  const values = [...(listOf(value) ?? [value])];
  return values.length === texts?.length && values.every((each, index) => textOf(each) === texts[index]);
}

/** Under `ignoreCase` the names may differ. */
function isSameValue(text: string | undefined, other: string): boolean {
  const values = (pairs: string): string => splitQuery(pairs).map(rawValueOf).join('&');
  return text !== undefined && values(text) === values(other);
}
