import type { Call } from '../call/call';
import { printField, readData } from '../data/read-data';
import { NO_UPDATES, Updates } from '../data/updates';
import { tooLong } from '../max-length/shorten';
import type { Additions } from '../pipeline/additions';
import { editUrl } from '../pipeline/edit-url';
import { escapeIllegal } from '../pipeline/escape-illegal';
import { checkRequired } from '../pipeline/required';

export function buildUrl(given: Call, url: string, additions: Additions | undefined, data: unknown): string {
  const call = given.forUrl(url);
  if (data === undefined) return buildWith(call, url, NO_UPDATES, additions);
  const fields = additions ? additions.readData(call, data) : readData(call, data);
  return buildWith(call, url, Updates.read(call, fields, printField), additions);
}

export function buildWith(call: Call, url: string, updates: Updates, additions: Additions | undefined): string {
  const { policy, maxLength } = call;
  const built = editUrl(call, escapeIllegal(call, url, updates), { updates, additions, sorts: policy.sortParams });
  if (policy.rules.required.length > 0) checkRequired(call, policy.placeOfQuery(built).query);
  if (built.length > maxLength) throw tooLong('URL', maxLength, built.length);
  return built;
}
