import { createAlphabet, pack } from '../../percent/alphabet';
import { indexOfBrokenEscape } from '../../percent/decode';
import { bufferGeneration, DECLINED, finish, finishReplacing, start, writeStretch } from '../../percent/writer';
import { joinQuery } from '../../uri/query';
import type { Call } from '../call/call';
import { type DataFields, printField } from './read-data';

/** What a URL with no query or fragment is made of. */
const BARE_URL = createAlphabet("-._~:/@!$&'()*+,;=%");
const NO_PREFIX = pack('');

/** All the fields as one query, within their widths. */
export function writeQuery(call: Call, fields: DataFields): string {
  const end = putFields(call, start(), fields);
  return end === DECLINED ? writeOneByOne(call, fields) : finish(end, '&'.length);
}

/** A URL with all the fields after it, in one string. `undefined` unless the URL is bare: it has no query or fragment, and nothing to escape. */
export function writeAfterBareUrl(call: Call, url: string, fields: DataFields | undefined): string | undefined {
  if (url.includes('?') || (url.includes('%') && indexOfBrokenEscape(url) !== -1)) return undefined;
  // Any other character is escaped or declined, and so gives another length.
  if (writeStretch(start(), NO_PREFIX, url, 0, url.length, BARE_URL.table) !== url.length) return undefined;
  const end = fields ? putFields(call, url.length, fields) : url.length;
  return end === DECLINED ? undefined : finishReplacing(end, url.length, '?');
}

/** Declines if reading a value, such as an array behind a proxy, ran code that used the writer too. */
function putFields(call: Call, position: number, { rules, values, unknown }: DataFields): number {
  const generation = bufferGeneration();
  for (let index = 0; index < rules.length; index++) {
    const value = values[index];
    if (value !== undefined && value !== null) position = rules[index]!.put(call, position, value);
  }
  unknown?.reportIgnored();
  return bufferGeneration() === generation ? position : DECLINED;
}

/** The changes of the first attempt are added again, and still count once. */
function writeOneByOne(call: Call, { rules, values }: DataFields): string {
  return joinQuery(rules.map((rule, index) => printField(call, rule, values[index]))) ?? '';
}
