import type { NewAdditions } from '../additions/new-additions';
import type { Call } from '../call/call';
import { type DataFields, printField, readData } from '../data/read-data';
import { NO_UPDATES, Updates } from '../data/updates';
import { writeAfterBareUrl } from '../data/write-query';
import { tooLong } from '../max-length/shorten';
import { editUrl, shortenUrl } from '../pipeline/edit-url';
import { escapeIllegal } from '../pipeline/escape-illegal';
import { checkRequired } from '../pipeline/required';

export function buildUrl(given: Call, url: string, additions: NewAdditions | undefined, data: unknown): string {
  const call = given.forUrl(url);
  const read = readLink(call, url, additions, data);
  if (typeof read !== 'string') return buildWith(call, url, read, additions);
  return checked(call, read.length > call.maxLength ? shortenUrl(call, read) : read);
}

export function buildWith(call: Call, url: string, updates: Updates, additions: NewAdditions | undefined): string {
  const edit = { updates, additions, sorts: call.policy.sortParams };
  // A browser keeps the page's present query for a link that has no path and no "?".
  const needsQuery = (url === '' || url.startsWith('#')) && !call.policy.hashRoute && updates.removesAny;
  return checked(call, editUrl(call, escapeIllegal(call, needsQuery ? `?${url}` : url, updates), edit));
}

/** The link with its fields, or the updates to make. The fields, which may be a million, are freed when it returns. */
function readLink(call: Call, url: string, additions: NewAdditions | undefined, data: unknown): string | Updates {
  const fields = data === undefined ? undefined : additions ? additions.readData(call, data) : readData(call, data);
  // The fast path: most links have no query of their own, so their fields and additions only need appending.
  const link = url !== '' && mayAppend(call, fields) ? writeAfterBareUrl(call, url, fields) : undefined;
  const whole =
    link !== undefined && additions ? additions.appendTo(call, link, link.length > url.length, fields) : link;
  return whole ?? (fields ? Updates.read(call, fields, printField) : NO_UPDATES);
}

function mayAppend({ policy: { hashRoute, sortParams, rules } }: Call, fields: DataFields | undefined): boolean {
  // Under ignoreCase, two keys that a pattern matches may be one field.
  return !hashRoute && !sortParams && !(rules.ignoresCase && fields?.rules !== rules.sorted);
}

function checked(call: Call, link: string): string {
  const { policy, maxLength } = call;
  if (policy.rules.required.length > 0) checkRequired(call, policy.placeOfQuery(link).query);
  if (link.length > maxLength) throw tooLong('URL', maxLength, link.length);
  return link;
}
