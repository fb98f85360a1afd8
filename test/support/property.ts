import * as fc from 'fast-check';

const seed = Number(process.env.SEED ?? 20_261_221);
const scale = Number(process.env.RUNS_FACTOR ?? 1);

/** A seeded property test. `SEED=7 RUNS_FACTOR=100 npm test` tries other inputs, and more of them. */
export function holds(title, arbitraries, check, runs = 500) {
  it(title, function () {
    this.timeout(this.timeout() * scale);
    const property = fc.property(fc.tuple(...arbitraries), (values) => void check(...values));
    fc.assert(property, { seed, numRuns: runs * scale, includeErrorInReport: true });
  });
}

/** The same for an async check, such as a request to a server. */
export function holdsAsync(title, arbitraries, check, runs) {
  it(title, async function () {
    this.timeout(this.timeout() * scale);
    const property = fc.asyncProperty(fc.tuple(...arbitraries), async (values) => void (await check(...values)));
    await fc.assert(property, { seed, numRuns: runs * scale, includeErrorInReport: true });
  });
}

/** Text made of the given pieces, so that the rare sequences that break parsers occur often. */
export const textOf = (pieces, maxLength = 12) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });

export const wellFormedText = fc.oneof(
  textOf([...'abcXYZ019 ']),
  textOf([...'a &=#?%+,[]/\\\r\n\0\'"<>*~!;:@.', '%20', '%2C']),
  textOf([...'aé한ホ😀👩👍🏽🇫🇷\r\n\u0301\u200d\ufe0f\u0600\u1100\u1161\u11a8\u0915\u094d\u0e33\ufffd'], 16),
  fc.string({ unit: 'binary', maxLength: 40 }),
  fc.string({ minLength: 20, maxLength: 60 }),
);

export const anyText = fc.oneof(
  { arbitrary: wellFormedText, weight: 6 },
  { arbitrary: textOf(['a', '\ud83d', '\ude00', '\u0301']), weight: 1 },
);

export const urlLikeText = textOf(
  [...'/\\:@?#&=.[]% \t\na1é', '//', '..', 'http:', 'https://', 'x:', 'a.example', '[::1]', ':80', '%2e', '%2F', '%41'],
  10,
);
