import { finish, start, writePacked } from '../percent/writer';
import { detached } from '../strings';
import { joinQuery, splitQuery } from '../uri/query';
import { checkRecord, readerFor } from '../uri/record';
import { shorten, tooLong } from './budget';
import type { Call } from './call';
import { fitField, noteIgnored } from './data';
import { type Fitted, writeFitted } from './format';

export function encodeQuery(call: Call, given: unknown): string {
  const data = checkRecord(given, 'The data');
  const { rules, format } = call.policy;

  // Reading runs the user's getters, so all of it is done before the writer starts.
  const read = readerFor(data);
  const fields = new Array<Fitted | undefined>(rules.length);
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    fields[index] = fitField(call, rule, read(data, rule.name, rule.isArray));
  }
  noteIgnored(call, data);

  let position = start();
  let isFirst = true;
  for (let index = 0; index < rules.length; index++) {
    const fitted = fields[index];
    if (fitted === undefined) continue;
    const rule = rules[index]!;
    position = writeFitted(writePacked(position, isFirst ? rule.firstPrefix : rule.laterPrefix), fitted, format);
    isFirst = false;
  }
  const query = finish(position);
  return query.length <= call.maxLength ? query : shortenQuery(call, query);
}

function shortenQuery(call: Call, query: string): string {
  const shorter = shorten(call, splitQuery(query), query.length - call.maxLength);
  const shortened = shorter ? (joinQuery(shorter) ?? '') : query;
  if (shortened.length > call.maxLength) throw tooLong(call, 'query', shortened.length);
  return detached(shortened, query);
}
