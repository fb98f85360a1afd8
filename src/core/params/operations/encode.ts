import { detached } from '../../strings';
import { joinQuery, splitQuery } from '../../uri/query';
import { shorten, tooLong } from '../max-length/shorten';
import type { Call } from '../call/call';
import { readData } from '../data/read-data';
import { writeQuery } from '../data/write-query';
import { checkRequired } from '../pipeline/required';
import { withRules } from '../call/pairs-with-rules';

export function encodeQuery(call: Call, data: unknown): string {
  const fields = readData(call, data);
  const query = writeQuery(call, fields);
  if (call.policy.rules.required.length > 0) checkRequired(call, query);
  return query.length <= call.maxLength ? query : shortenQuery(call, query);
}

function shortenQuery(call: Call, query: string): string {
  const shorter = shorten(call, withRules(call, splitQuery(query)), query.length - call.maxLength);
  const shortened = shorter ? (joinQuery(shorter) ?? '') : query;
  if (shortened.length > call.maxLength) throw tooLong('query', call.maxLength, shortened.length);
  return detached(shortened, query);
}
