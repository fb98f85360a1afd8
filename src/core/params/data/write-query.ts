import { bufferGeneration, finish, start } from '../../percent/writer';
import { joinQuery } from '../../uri/query';
import type { Call } from '../call/call';
import { type DataFields, printField } from './read-data';

/** All the fields as one query, within their widths. */
export function writeQuery(call: Call, fields: DataFields): string {
  const query = writeAtOnce(call, fields) ?? writeOneByOne(call, fields);
  fields.unknown?.reportIgnored();
  return query;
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
