// Marks the parts of a URL that a cut dropped.

const LONGEST_DROPPED = 70;
const LONGEST_KEPT = 250;

/** `whole` as `{ text, isDropped }`, by finding in it each run of `kept` between delimiters. */
export function piecesOf(whole, kept) {
  if (whole === kept) return [{ text: abridged(whole, LONGEST_KEPT) }];
  const pieces = [];
  let end = 0;
  const dropUpTo = (start) => {
    // One delimiter is still there, between the two runs.
    const [, mark, text, delimiter] = /^(\?(?=.+&$))?(.*?)(\]?[?&#,]?)$/s.exec(whole.slice(end, start));
    pieces.push(
      { text: mark ?? '' },
      { text: mark ? text + delimiter : text, isDropped: true },
      { text: mark ? '' : delimiter },
    );
  };
  for (const run of kept.split(/[?&#,\]…]/)) {
    const start = whole.indexOf(run, end);
    if (run === '' || start === -1) continue;
    dropUpTo(start);
    pieces.push({ text: run });
    end = start + run.length;
  }
  dropUpTo(whole.length);
  return pieces
    .filter(({ text }) => text !== '')
    .map(({ text, isDropped }) => ({ text: isDropped ? abridged(text, LONGEST_DROPPED) : text, isDropped }));
}

function abridged(text, longest) {
  const characters = [...text];
  if (characters.length <= longest) return text;
  return `${characters.slice(0, longest / 2).join('')}[${(characters.length - longest / 2).toLocaleString('en')} more]`;
}
