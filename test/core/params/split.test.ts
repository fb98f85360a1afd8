import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';
import { anyLength, ARRAY_FORMATS, ids, right, words } from '../../support/rules';
import { itGives, resultAndChanges } from '../../support/watched';

const under = (t, options = {}) => ({ rules: { t, q: right(2) }, ...options });
const byTwo = (rule) => under({ ...rule, maxItems: 2 });

describe('splitUrl', () => {
  itGives('splitUrl', [
    [
      under(ids('comma'), { maxLength: 14 }),
      ['/', { t: [11, 22, 33], q: 'ab' }, 't'],
      ['/?q=ab&t=11,22', '/?q=ab&t=33'],
    ],
    [byTwo(ids('indices')), ['?', { t: [7, 7, 7] }, 't'], ['?t%5B0%5D=7&t%5B1%5D=7', '?t%5B0%5D=7']],
    [
      byTwo(ids('comma')),
      ['/a b?t[]=9&x=%2f&t=8#top', { t: '1,2,3' }, 't'],
      ['/a%20b?t=1,2&x=%2f#top', '/a%20b?t=3&x=%2f#top'],
    ],
    [byTwo(words('enclosed')), ['/', { t: ['', 'a', null, 'b,c', ''] }, 't'], ['/?t=[a,b%2Cc]']],
    [byTwo(ids('repeat')), ['/', new URLSearchParams('t[]=1&t[]=2&t[]=3'), 't'], ['/?t=1&t=2', '/?t=3']],
    [
      byTwo(ids('comma')),
      ['/?q=abc', { t: [1, 2, 3], z: 1 }, 't'],
      ['/?q=ab&t=1,2', '/?q=ab&t=3'],
      'ignored z',
      'truncated q',
    ],
    [byTwo(ids('comma')), ['/?sig=1', { t: [1] }, 't'], ['/?sig=1&t=1'], 'signatureBroken'],
    [under(ids('comma', { overflow: 'throw' })), ['/', { t: [1, 2] }, 't', { maxLength: 5 }], ['/?t=1', '/?t=2']],
    ...[[], [''], null, undefined].map((t) => [under(words('enclosed')), ['/?t=[a]', { t, q: 'abc' }, 't'], []]),
  ]);

  const lenient = { onInvalid: 'omit', charset: 'latin1' };
  for (const [rule, t, code, message, options] of [
    [ids('comma'), [1, 'x'], 'INVALID_VALUE', /each element is a whole number/],
    [ids('comma', { max: 50 }), [1, 51], 'INVALID_VALUE', /no more than 50/],
    [words('repeat', { maxElemWidth: 2, overflow: 'omit' }), ['a', 'abc'], 'INVALID_VALUE', /at most 2 characters/],
    [words('pipe'), ['a|b'], 'INVALID_VALUE', /would arrive as two/],
    [words('repeat'), ['ホ'], 'INVALID_VALUE', /the charset lacks/],
    [ids('comma'), [1, 123], 'TOO_LONG', /at most 11 characters.* has 12/, { maxLength: 11 }],
    [ids('enclosed', { maxArrayWidth: 4 }), [1, 123], 'TOO_LONG', /alone in an array at most 4/],
    [anyLength, [1], 'INVALID_OPTION', /needs an array rule for "t"/],
  ]) {
    it(`throws ${code}: ${message}`, () => {
      const encoder = new ParamEncoder(under(rule, { ...lenient, ...options }));
      expectError(() => encoder.splitUrl('/', { t, q: 'ab' }, 't'), code, { field: 't', message });
    });
  }

  const limit = (min, max) => fc.oneof(fc.constant(Infinity), fc.integer({ min, max }));
  const options = fc
    .record({
      arrayFormat: fc.constantFrom(...ARRAY_FORMATS),
      maxArrayWidth: limit(42, 90),
      maxItems: limit(1, 14),
      unit: fc.constantFrom('characters', 'utf16', 'bytes', 'encoded'),
      format: fc.constantFrom('rfc3986', 'form'),
      escapeBrackets: fc.boolean(),
      maxLength: limit(70, 200),
    })
    .map(({ arrayFormat, maxArrayWidth, maxItems, ...rest }) =>
      under(words(arrayFormat, { maxArrayWidth, maxItems }), rest),
    );
  const list = fc.array(textOf([...'ab&[é😀'], 3).filter(Boolean), { maxLength: 40, size: 'max' });

  holds('splits the whole list into the longest runs that fit', [options, list], (given, t) => {
    const encoder = new ParamEncoder(given);
    const build = (run) => resultAndChanges(given, 'buildUrl', '/p?a=1#f', { t: run, q: 'z' });
    const urls = encoder.splitUrl('/p?a=1#f', { t, q: 'z' }, 't');
    const runs = urls.map((url) => encoder.decode(url.slice('/p'.length, -'#f'.length)).t);
    expect(runs.flat()).to.eql(t);
    for (const [index, run] of runs.entries()) {
      expect(urls[index].length).to.be.at.most(given.maxLength);
      expect(build(run)).to.eql([urls[index]]);
      if (index + 1 < runs.length) expect(build([...run, runs[index + 1][0]]).length).to.be.above(1);
    }
  });
});
