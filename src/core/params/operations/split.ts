// splitUrl: one list over as many URLs as it needs.

import { invalidOption, ParamEncoderError } from '../../errors';
import { checkString } from '../../input/arguments';
import { lengthOfPacked } from '../../percent/alphabet';
import { capacityOf } from '../rules/arrays/array-limits';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import { buildWith } from './build';
import type { NewAdditions } from '../additions/new-additions';
import type { Call } from '../call/call';
import { placeholderFor, printField, printKept, readData } from '../data/read-data';
import { tooLong } from '../max-length/shorten';
import { Updates } from '../data/updates';

export function splitUrl(
  given: Call,
  url: string,
  additions: NewAdditions | undefined,
  data: unknown,
  name: unknown,
): string[] {
  const { maxLength } = given;
  // The list is split so that no other field has to be shortened.
  const call = given.with({ maxLength: Infinity }).forUrl(url);
  const rule = arrayRuleNamed(call, name);
  const fields = additions ? additions.readData(call, data) : readData(call, data);
  const list = fields.values[fields.rules.indexOf(rule)];
  if (rule.isRequired && (list === undefined || list === null)) throw rule.missing();
  const elements = rule.wholeElementsOf(call, list);
  // A request without the list would ask for everything.
  if (elements.length === 0) return [];

  const placeholder = placeholderFor(call.policy, rule);
  const updates = Updates.read(call, fields, (_, each, value) =>
    each === rule ? placeholder : printField(call, each, value),
  );
  const [before = '', after = ''] = buildWith(call, url, updates, additions).split(placeholder);

  const urls: string[] = [];
  for (let from = 0, to; from < elements.length; from = to) {
    to = endOfRun(rule, elements, from, maxLength - before.length - after.length);
    const run = printKept(rule, elements.slice(from, Math.max(to, from + 1)));
    if (to === from) throw fitsNoUrl(rule, (before + run + after).length, maxLength);
    urls.push(before + run + after);
  }
  return urls;
}

function arrayRuleNamed(call: Call, given: unknown): CompiledArrayRule {
  const name = checkString(given, 'The name of the list to split');
  const rule = call.policy.rules.named(name);
  if (rule?.isArray) return rule;
  throw invalidOption(`splitUrl needs an array rule for "${name}": one in "rules" that has an "elemStyle"`, name);
}

/** Where the longest run ends that starts at `from`, is within the rule, and is written in `length` characters. */
function endOfRun(rule: CompiledArrayRule, elements: readonly string[], from: number, length: number): number {
  const { syntax, meter, encodedMeter } = rule;
  const capacity = capacityOf(rule);
  // The first prefix starts with an "&", which the URL has already.
  let left = length + '&'.length - (syntax.suffix ? lengthOfPacked(syntax.suffix) : 0);
  for (let index = from; index < elements.length; index++) {
    const element = elements[index]!;
    left -= lengthOfPacked(syntax.prefixAt(index - from)) + encodedMeter.measure(element, Infinity);
    if (left < 0 || !capacity.take(meter.measure(element, Infinity), syntax.gap)) return index;
  }
  return elements.length;
}

function fitsNoUrl(
  { name, meter, arrayWidth }: CompiledArrayRule,
  length: number,
  maxLength: number,
): ParamEncoderError {
  if (length > maxLength) return tooLong('URL', maxLength, length, name);
  const message = `Each element of "${name}" must fit alone in an array at most ${meter.describe(arrayWidth)} wide`;
  return new ParamEncoderError('TOO_LONG', message, { field: name });
}
