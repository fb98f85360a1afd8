import type { Call } from '../call/call';
import { type DataFields, printField, readData } from '../data/read-data';
import { NO_UPDATES, Updates } from '../data/updates';
import { writeQuery } from '../data/write-query';
import { tooLong } from '../max-length/shorten';
import type { Additions } from '../pipeline/additions';
import { editUrl } from '../pipeline/edit-url';
import { escapeIllegal } from '../pipeline/escape-illegal';
import { checkRequired } from '../pipeline/required';

/** A query, a fragment, or a character that may need escaping. */
const NOT_BARE = /[^\w.~:/@!$&'()*+,;=%-]|%(?![\dA-Fa-f]{2})/;

export function buildUrl(given: Call, url: string, additions: Additions | undefined, data: unknown): string {
  const call = given.forUrl(url);
  const read = readLink(call, url, additions, data);
  return typeof read === 'string' ? read : buildWith(call, url, read, additions);
}

/** The finished link, or the updates to make. The fields, which may be a million, are freed when it returns. */
function readLink(call: Call, url: string, additions: Additions | undefined, data: unknown): string | Updates {
  const fields = data === undefined ? undefined : additions ? additions.readData(call, data) : readData(call, data);
  const built = additions ? undefined : buildOnBareUrl(call, url, fields);
  return built ?? (fields ? Updates.read(call, fields, printField) : NO_UPDATES);
}

/** The fast path: most links are a path with no query, which only needs the fields appended. */
function buildOnBareUrl(call: Call, url: string, fields: DataFields | undefined): string | undefined {
  const { hashRoute, sortParams, rules } = call.policy;
  // Under ignoreCase, two keys that a pattern matches may be one field.
  const hasOtherOrder = sortParams || (rules.ignoresCase && fields?.rules !== rules.sorted);
  if (hashRoute || hasOtherOrder || NOT_BARE.test(url)) return undefined;
  const query = fields ? writeQuery(call, fields) : '';
  if (rules.required.length > 0) checkRequired(call, query);
  const built = query === '' ? url : `${url}?${query}`;
  return built.length <= call.maxLength ? built : undefined;
}

export function buildWith(call: Call, url: string, updates: Updates, additions: Additions | undefined): string {
  const { policy, maxLength } = call;
  const built = editUrl(call, escapeIllegal(call, url, updates), { updates, additions, sorts: policy.sortParams });
  if (policy.rules.required.length > 0) checkRequired(call, policy.placeOfQuery(built).query);
  if (built.length > maxLength) throw tooLong('URL', maxLength, built.length);
  return built;
}
