import { finish, start, bufferGeneration } from '../../percent/writer';
import { detached } from '../../strings';
import { joinQuery, splitQuery } from '../../uri/query';
import { shorten, tooLong } from '../max-length/shorten';
import type { Call } from '../call/call';
import { type DataFields, printField, readData } from '../data/read-data';
import { checkRequired } from '../pipeline/required';
import { withRules } from '../call/pairs-with-rules';

export function encodeQuery(call: Call, data: unknown): string {
  const fields = readData(call, data);
  const query = writeAtOnce(call, fields) ?? writeOneByOne(call, fields);
  fields.unknown?.reportIgnored();
  if (call.policy.rules.required.length > 0) checkRequired(call, query);
  return query.length <= call.maxLength ? query : shortenQuery(call, query);
}

/** `undefined` if reading a value, such as an array behind a proxy, ran code that used the writer too. */
function writeAtOnce(call: Call, { rules, values }: DataFields): string | undefined {
  let position = start();
  const text = bufferGeneration();
  for (let index = 0; index < rules.length; index++) {
    const value = values[index];
    if (value !== undefined && value !== null) position = rules[index]!.put(call, position, value);
  }
  return bufferGeneration() === text ? finish(position, '&'.length) : undefined;
}

/** The changes of the first attempt are added again, and still count once. */
function writeOneByOne(call: Call, { rules, values }: DataFields): string {
  return joinQuery(rules.map((rule, index) => printField(call, rule, values[index]))) ?? '';
}

function shortenQuery(call: Call, query: string): string {
  const shorter = shorten(call, withRules(call, splitQuery(query)), query.length - call.maxLength);
  const shortened = shorter ? (joinQuery(shorter) ?? '') : query;
  if (shortened.length > call.maxLength) throw tooLong('query', call.maxLength, shortened.length);
  return detached(shortened, query);
}
