/** Longer words are compared by their start, which bounds the quadratic distance. */
const COMPARED_LENGTH = 64;

/** Our words for those that people bring from OpenAPI, qs, query-string and lodash. */
const TRANSLATIONS = new Map([
  ['maxlength', 'maxWidth'],
  ['length', 'maxWidth'],
  ['maximum', 'max'],
  ['minimum', 'min'],
  ['omission', 'ellipsis'],
  ['arraylimit', 'maxItems'],
  ['explode', 'arrayFormat'],
  ['collectionformat', 'arrayFormat'],
  ['allowreserved', 'unescaped'],
  ['multi', 'repeat'],
  ['index', 'indices'],
  ['csv', 'comma'],
  ['ssv', 'space'],
  ['spacedelimited', 'space'],
  ['pipedelimited', 'pipe'],
]);

/** The candidate that is the fewest edits from `word`, letter case aside, if one is within `maxEdits`. */
export function nearest(word: string, candidates: Iterable<string>, maxEdits: number): string | undefined {
  let best: string | undefined;
  let fewest = maxEdits + 1;
  for (const candidate of candidates) {
    const edits = editDistance(comparable(word), comparable(candidate));
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** A sentence to end an error message with when `word` is a near miss, else nothing. */
export function spellingHint(word: string, candidates: readonly string[]): string {
  const translation = TRANSLATIONS.get(comparable(word));
  const guess = candidates.find((each) => each === translation) ?? nearest(word, candidates, word.length > 4 ? 2 : 1);
  return guess === undefined ? '' : `. Did you mean "${guess}"?`;
}

function comparable(word: string): string {
  return word.slice(0, COMPARED_LENGTH).toLowerCase().replace(/[-_ ]/g, '');
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(above[j]! + (a[i] === b[j] ? 0 : 1), above[j + 1]! + 1, row[j]! + 1));
    }
    above = row;
  }
  return above[b.length]!;
}
