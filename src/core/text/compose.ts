import { type Charset, indexOfLacking, UTF8 } from '../percent/charset';
import { pointAt, unitsOf } from '../strings';
import { boundaryAtOrAfter, boundaryAtOrBefore } from './graphemes';

/** What precedes the last letter of `\n`, `\u00e9` or `%2e`, which must not take an accent. */
const INSIDE_ESCAPE = /(?:\\(?:u[\da-f]{3})?|%[\da-f])$/i;
/** A composed character stands for at most four, and is at least one wide. */
const UNITS_FOR_EACH_WIDTH = 8;

/**
 * Composes (NFC) each cluster that a legacy charset has only in that form, as macOS gives `ガ` in a file name.
 * @param width - no more than this is kept of either end, so the middle of a long text need not be read
 */
export function composeForCharset(text: string, charset: Charset, width = Infinity): string {
  if (charset === UTF8) return text;
  const reach = (width + 1) * UNITS_FOR_EACH_WIDTH;
  const ends = text.length > 2 * reach ? `${text.slice(0, reach)} ${text.slice(-reach)}` : text;
  if (ends.normalize() === ends) return text;

  let composed = '';
  let done = 0;
  for (let index; (index = indexOfLacking(text, charset, done)) !== -1;) {
    const start = Math.max(done, boundaryAtOrBefore(text, index));
    const end = boundaryAtOrAfter(text, index + unitsOf(pointAt(text, index)));
    const cluster = text.slice(start, end).normalize();
    const helps =
      indexOfLacking(cluster, charset) === -1 && !INSIDE_ESCAPE.test(text.slice(Math.max(0, start - 5), start));
    composed += helps ? text.slice(done, start) + cluster : text.slice(done, end);
    done = end;
  }
  return composed + text.slice(done);
}
