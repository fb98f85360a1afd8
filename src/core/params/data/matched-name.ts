import { invalidValue, ParamEncoderError } from '../../errors';
import { listOf, TEXT_VALUE } from '../../input/values';
import { pack } from '../../percent/alphabet';
import { writeEscaped, writePacked } from '../../percent/writer';
import { shortName } from '../../strings';
import type { ArraySyntax } from '../formats/syntax';
import { writeList } from '../formats/write-list';
import type { Policy } from '../policy/policy';
import type { RuleContext } from '../rules/context';
import { WELL_FORMED } from '../rules/rule';
import type { CompiledValueRule } from '../rules/value-rule';

const [AMPERSAND, EQUALS] = [pack('&'), pack('=')];

export const NAMES_IN_DATA = 'The names in the data, counted once for each value,';

/** A key of `data` that a pattern matches: a field of its own, for one call. */
export class MatchedName {
  readonly name: string;
  readonly key: string;
  readonly value: unknown;
  /** The value, or each element of a list. */
  readonly elements: readonly unknown[];
  readonly isList: boolean;
  protected readonly pattern: CompiledValueRule;
  protected readonly policy: Policy;
  /** For a list that does more than repeat the name. */
  protected readonly syntax: ArraySyntax | undefined;

  constructor(name: string, value: unknown, pattern: CompiledValueRule, policy: Policy, format = pattern.listFormat) {
    const isOneValue = format === undefined && (pattern.style.takesObjects === true || pattern.isCheckbox);
    const list = isOneValue ? undefined : listOf(value);
    this.name = name;
    this.key = policy.rules.keyOf(name);
    this.value = value;
    this.elements = Array.isArray(list) ? list : list ? [...list] : [value];
    this.isList = list !== undefined;
    this.pattern = pattern;
    this.policy = policy;
    this.syntax = list && format && !name.endsWith('[]') ? policy.syntaxFor(name, format) : undefined;
  }

  /** Whether `name[]` and `name[7]` in a URL belong to it. */
  get ownsSubscripts(): boolean {
    return this.pattern.listFormat !== undefined;
  }

  fit(context: RuleContext): string[] | undefined {
    const { pattern, syntax } = this;
    const kept: string[] = [];
    for (const value of this.elements) {
      const text = value === undefined || value === null ? undefined : pattern.fit(context, value);
      if (text !== undefined && (text !== '' || !syntax || syntax.allowsEmpty)) kept.push(text);
    }
    if (kept.length === 0 && !syntax?.allowsEmpty) return undefined;

    if (pattern.overflow === 'throw' && !this.name.isWellFormed()) {
      throw invalidValue(pattern.name, `under a name that is ${WELL_FORMED}`);
    }
    pattern.reportUnencodable(context, this.name);
    return kept;
  }

  write(position: number, kept: readonly string[]): number {
    if (this.syntax) return writeList(position, kept, this.syntax, this.policy.elementEscaping);
    const { alphabet, charset } = this.policy.nameEscaping;
    for (const text of kept) {
      position = writeEscaped(writePacked(position, AMPERSAND), this.name, alphabet.table, charset);
      position = this.pattern.writeValue(writePacked(position, EQUALS), text);
    }
    return position;
  }

  put(context: RuleContext, position: number): number {
    const kept = this.fit(context);
    return kept ? this.write(position, kept) : position;
  }
}

/** A key of `data` that is written though it has no rule: under the pattern that it has in a URL, or else unchanged. */
export class WrittenKey extends MatchedName {
  private readonly hasPattern: boolean;

  constructor(name: string, value: unknown, pattern: CompiledValueRule | undefined, policy: Policy) {
    super(name, value, pattern ?? policy.wholeText, policy, (pattern ?? policy).listFormat);
    this.hasPattern = pattern !== undefined;
  }

  override get ownsSubscripts(): boolean {
    return true;
  }

  override fit(context: RuleContext): string[] | undefined {
    if (this.hasPattern) return super.fit(context);
    let kept: string[] | undefined;
    try {
      kept = super.fit(context);
    } catch (error) {
      // Its own error would name the pattern "*", which the user never wrote.
      throw error instanceof ParamEncoderError ? this.invalid(`${TEXT_VALUE} that the charset can encode`) : error;
    }
    if (kept && this.pattern.hasUnencodable(this.name)) throw this.invalid('under a name that the charset can encode');
    const separator = this.syntax?.separator;
    if (separator !== undefined && kept?.some((text) => text.includes(separator))) {
      throw this.invalid(`a list whose elements are free of "${separator}", at which one would arrive as two`);
    }
    return kept;
  }

  private invalid(expected: string): ParamEncoderError {
    return invalidValue(shortName(this.name), expected);
  }
}
