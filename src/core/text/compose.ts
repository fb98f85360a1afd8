import { type Charset, indexOfUnencodable, UTF8 } from '../percent/charset';
import { pointAt, unitsOf } from '../strings';
import { boundaryAtOrAfter, boundaryAtOrBefore } from './graphemes';

/** Matches an escape (`\n`, `\u00e9`, `%2e`) up to its last letter, which must not be composed with an accent. */
const INSIDE_ESCAPE = /(?:\\(?:u[\da-f]{3})?|%[\da-f])$/i;
/** A composed character replaces at most four code points (eight UTF-16 units), and has a width of at least 1. */
const MAX_UNITS_PER_CHARACTER = 8;

/**
 * Composes (NFC) each grapheme cluster that a legacy charset can encode only in composed form.
 * For example, macOS writes `ガ` in a file name as two code points.
 * @param width - the most that is kept at either end of the text, so the middle of a long text need not be checked
 */
export function composeForCharset(text: string, charset: Charset, width = Infinity): string {
  if (charset === UTF8) return text;
  const endLength = (width + 1) * MAX_UNITS_PER_CHARACTER;
  const ends = text.length > 2 * endLength ? `${text.slice(0, endLength)} ${text.slice(-endLength)}` : text;
  if (ends.normalize() === ends) return text;

  let composed = '';
  let done = 0;
  for (let index; (index = indexOfUnencodable(text, charset, done)) !== -1;) {
    const start = Math.max(done, boundaryAtOrBefore(text, index));
    const end = boundaryAtOrAfter(text, index + unitsOf(pointAt(text, index)));
    const cluster = text.slice(start, end).normalize();
    const shouldCompose =
      indexOfUnencodable(cluster, charset) === -1 && !INSIDE_ESCAPE.test(text.slice(Math.max(0, start - 5), start));
    composed += shouldCompose ? text.slice(done, start) + cluster : text.slice(done, end);
    done = end;
  }
  return composed + text.slice(done);
}
