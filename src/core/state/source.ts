// The query that a page reads, from anything that `decode` takes.

import { ParamEncoderError } from '../errors';
import { checkInput, checkLength } from '../input/arguments';
import { isSearchParams } from '../input/record';
import { Call } from '../params/call/call';
import { objectAsQuery, searchParamsAsQuery } from '../params/data/as-query';
import { MatchedName } from '../params/data/matched-name';
import { printField, readData } from '../params/data/read-data';
import { checkQueryText, isFields, isUrlText } from '../params/operations/decode';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import { joinQuery } from '../uri/query';
import { outlineOf } from '../uri/split';

/**
 * The raw query, with no `?`.
 * @param onNoText - is called for a value of an object that is invalid and has no text
 */
export function queryOf(call: Call, source: unknown, onNoText: (rule: AnyRule) => void): string {
  const query = rawQueryOf(call.policy, source);
  if (query !== undefined) return checkInput(query, 'A query');
  const fields = objectAsQuery(call, source as object, onNoText);
  return joinQuery([checkInput(fields, 'A query'), matchedFieldsOf(call, source as object, fields.length)]) ?? '';
}

/** `undefined` for an object, of which only the fields that rules and patterns name are read. */
export function rawQueryOf(policy: Policy, source: unknown): string | undefined {
  if (isFields(source)) return isSearchParams(source) ? searchParamsAsQuery(policy, source, true) : undefined;
  const text = checkQueryText(source);
  if (text.startsWith('?') && text === source) return text.slice(1);
  return text !== source || isUrlText(text, policy) ? (outlineOf(text).query ?? '') : text;
}

/** `decode` does not read these, so an object that is too deep or too large for them loses them, and does not throw. */
function matchedFieldsOf(call: Call, data: object, lengthSoFar: number): string | undefined {
  const { policy } = call;
  if (!policy.rules.hasDataPatterns) return undefined;
  try {
    const { rules, values } = readData(new Call(policy, undefined, { unknownKeys: 'ignore' }), data);
    const lenient = call.with({ whenUnfit: 'skip' });
    const query = joinQuery(
      rules.map((each, index) => (each instanceof MatchedName ? printField(lenient, each, values[index]) : undefined)),
    );
    checkLength(lengthSoFar + (query?.length ?? 0), 'A query');
    return query;
  } catch (error) {
    if (!(error instanceof ParamEncoderError)) throw error;
    return call.addChange('invalid', error.field ?? '*');
  }
}
