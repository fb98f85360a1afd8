// Seeded text mutation, biased toward what URL parsers get wrong.

const PIECES = [
  ...'/\\:@?#&=.,;[]{}%+*-_~ \t\r\n\0\'"<>|^01aZé한ホ😀👩🏽🇫\u0301\u200d\ufe0f\u1100\u1161\ufffd\ufeff',
  ...['\ud83d', '\ude00', '//', '..', '/../', '://', 'http:', '[::1]', '__proto__', 'toString', '9999999999999999999'],
  ...['[]', '[0]', '%7C', '%3F', '%26', '%23', '１', '𝟙'],
  ...['%2', '%20', '%25', '%2C', '%2c', '%2e', '%2F', '%5B', '%5d', '%83', '%C3', '%A9', '%F0%9F', '%ED%A0%80', '%FF'],
];
const LONGEST = 20_000;

/** Gives `below(n)`: the next number from 0 to n - 1, by xorshift32. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b9) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

export function mutated(samples, below) {
  const pick = (list) => list[below(list.length)];
  const edits = [
    (before, middle, after) => before + pick(PIECES) + middle + after,
    (before, middle, after) => before + middle + pick(PIECES) + pick(PIECES) + after,
    (before, middle, after) => before + pick(PIECES) + after,
    (before, middle, after) => before + after,
    (before, middle, after) => middle + before + after,
    (before, middle) => before + middle + pick(samples).slice(below(20)),
    // A long run shows work that grows faster than its input.
    (before, middle, after) => before + middle.repeat(below(200) === 0 ? 5000 : 2 + below(4)) + after,
  ];
  let text = pick(samples);
  for (let count = 1 + below(5); count > 0; count--) {
    const start = below(text.length + 1);
    const end = start + below(5);
    text = pick(edits)(text.slice(0, start), text.slice(start, end), text.slice(end)).slice(0, LONGEST);
  }
  return text;
}
