import { finish, start } from '../percent/writer';
import { detached } from '../strings';
import { joinQuery, splitQuery } from '../uri/query';
import { shorten, tooLong } from './budget';
import type { Call } from './call';
import { fitData } from './data';

export function encodeQuery(call: Call, data: unknown): string {
  const { rules, kept } = fitData(call, data);
  let position = start();
  for (let index = 0; index < rules.length; index++) {
    const value = kept[index];
    if (value !== undefined && value !== null) position = rules[index]!.write(position, value);
  }
  const query = finish(position, '&'.length);
  return query.length <= call.maxLength ? query : shortenQuery(call, query);
}

function shortenQuery(call: Call, query: string): string {
  const shorter = shorten(call, splitQuery(query), query.length - call.maxLength);
  const shortened = shorter ? (joinQuery(shorter) ?? '') : query;
  if (shortened.length > call.maxLength) throw tooLong(call, 'query', shortened.length);
  return detached(shortened, query);
}
