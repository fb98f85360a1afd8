import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { int, left, list, right } from '../../support/rules';
import { resultAndChanges } from '../../support/watched';

const rules = {
  q: right(5),
  end: left(2),
  n: int(2),
  id: int(19),
  t: list(12, right(3)),
  ns: list(9, int(2)),
  key: right(3, { overflow: 'omit' }),
  'a b': right(5),
  é: right(5),
};

function itReads(cases, options = {}) {
  for (const [query, ...expected] of cases) {
    it(`reads ${query || 'an empty query'}`, () => {
      expect(resultAndChanges({ rules, ...options }, 'decode', query)).to.eql(expected);
    });
  }
}

describe('decode', () => {
  itReads([
    ['', {}],
    ['?', {}],
    ['?q=a+b%21&other=1&Q=2', { q: 'a b!' }],
    ['??q=a', {}],
    ['q&&n=', { q: '' }],
    ['q=a=b', { q: 'a=b' }],
    ['%71=a&a+b=1&%C3%A9=2', { q: 'a', 'a b': '1', é: '2' }],
    ['é=2', { é: '2' }],
    ['q=hiking&end=abc&n=123', { q: 'hikin', end: 'bc', n: 99 }, 'clamped n', 'truncated end', 'truncated q'],
    ['n=07', { n: 7 }],
    ['n=+007', { n: 7 }],
    ['id=9007199254740991', { id: 9007199254740991 }],
    ['id=9007199254740993123', { id: 9007199254740993123n }],
    ['n=x&n=&n=4&n=5', { n: 4 }, 'invalid n'],
    ['key=abcd', {}, 'omitted key'],
    ['q=100%', { q: '100%' }],
    ['q=a%FFb', { q: 'a\ufffdb' }, 'replaced q'],
    ['q=abcde%FF', { q: 'abcde' }, 'truncated q'],
    ['q=%EF%BF%BD', { q: '\ufffd' }],
  ]);

  describe('an array', () => {
    itReads([
      ['t=[a%2Cb,c]', { t: ['a,b', 'c'] }],
      ['t=[a,b,c]', { t: ['a', 'b', 'c'] }],
      ['t=%5ba%2Cb,c%5d', { t: ['a,b', 'c'] }],
      ['t=%5Ba%2cb%5D', { t: ['a', 'b'] }],
      ['t=a,b', { t: ['a,b'] }],
      ['t=[a&t=b]', { t: ['[a', 'b]'] }],
      ['t=%5Ba&t=b%5D', { t: ['[a', 'b]'] }],
      ['t=a%5B%5D', { t: ['a[]'] }],
      ['t=a&t=[b,c]&t=', { t: ['a', 'b', 'c'] }],
      ['t=[]', { t: [] }],
      ['t=%5B%5D', { t: [] }],
      ['t=', { t: [] }],
      ['t=[,]', { t: ['', ''] }],
      ['t=[abcd,efg,hi,j]', { t: ['abc', 'efg', 'hi'] }, 'truncated t'],
      ['t=[a,%FF]', { t: ['a', '\ufffd'] }, 'replaced t'],
      ['ns=[1,,02]', { ns: [1, 2] }],
      ['ns=[123,4]', { ns: [99, 4] }, 'clamped ns'],
      ['ns=[1,x]', {}, 'invalid ns'],
    ]);

    describe('with escapeBrackets', () => {
      itReads([['t=%5Ba%2Cb%5D', { t: ['a,b'] }]], { escapeBrackets: true });
    });
  });

  describe('in Shift_JIS', () => {
    itReads([['q=%83z%83e', { q: 'ホテ' }]], { rules: { q: right(5) }, charset: 'sjis' });
  });

  it('returns names from Object.prototype as own properties', () => {
    const encoder = new ParamEncoder({ rules: { ['__proto__']: list(9, right(3)), toString: right(3) } });
    const decoded = encoder.decode('__proto__=[a]&toString=b&constructor=c');
    expect(Object.entries(decoded)).to.eql(Object.entries({ ['__proto__']: ['a'], toString: 'b' }));
    expect(Object.getPrototypeOf(decoded)).to.equal(Object.prototype);
  });

  it('refuses an array', () => {
    expectError(() => new ParamEncoder().decode(['q=a']), 'INVALID_OPTION', {
      message: /^A query must be a string/,
    });
  });
});
