import type { Call } from '../call/call';
import { printField, readData } from '../data/read-data';
import { NO_UPDATES, Updates } from '../data/updates';
import { tooLong } from '../max-length/shorten';
import { editUrl } from '../pipeline/edit-url';
import { escapeIllegal } from '../pipeline/escape-illegal';
import { checkRequired } from '../pipeline/required';

export function buildUrl(given: Call, url: string, data: unknown): string {
  const call = given.forUrl(url);
  return buildWith(call, url, data === undefined ? NO_UPDATES : Updates.read(call, readData(call, data), printField));
}

export function buildWith(call: Call, url: string, updates: Updates): string {
  const built = editUrl(call, escapeIllegal(call, url, updates), updates);
  if (call.policy.rules.required.length > 0) checkRequired(call, call.policy.placeOfQuery(built).query);
  if (built.length > call.maxLength) throw tooLong('URL', call.maxLength, built.length);
  return built;
}
