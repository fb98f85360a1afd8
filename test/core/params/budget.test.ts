import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { int, left, list, right } from '../../support/rules';
import { resultAndChanges } from '../../support/watched';

const rules = {
  a: right(99),
  b: right(99),
  end: left(99),
  n: int(9),
  t: list(99, right(9)),
  whole: right(99, { overflow: 'omit' }),
  wholes: list(99, right(9), { overflow: 'omit' }),
  low: right(99, { priority: -1 }),
  high: right(99, { priority: 1 }),
  state: right(Infinity, { priority: Infinity }),
  sent: right(4, { unit: 'encoded' }),
};

describe('maxLength', () => {
  for (const [title, url, maxLength, ...expected] of [
    ['leaves a URL of that length', '/?a=123', 7, '/?a=123'],
    ['cuts no more than is needed', '/?a=12345', 7, '/?a=123', 'shortened a'],
    ['cuts in the style of the rule', '/?end=12345', 9, '/?end=345', 'shortened end'],
    ['counts the fragment', '/?a=12345#f', 9, '/?a=123#f', 'shortened a'],
    ['splits no escape or cluster', '/?a=1e%CC%81', 11, '/?a=1', 'shortened a'],
    ['removes a string with nothing left', '/?x&a=%C3%A9', 11, '/?x', 'shortened a'],
    ['removes an empty string', '/?x&a=', 5, '/?x', 'shortened a'],
    [
      'shortens the field with the lowest priority first',
      '/?high=123456&a=1234&low=1',
      19,
      '/?high=123456&a=123',
      'shortened a',
      'shortened low',
    ],
    ['stops when a removal is just enough', '/?a=1234&low=1', 8, '/?a=1234', 'shortened low'],
    ['keeps the other pairs of an array when one is just enough', '/?t=a&t=b', 5, '/?t=a', 'shortened t'],
    ['shortens the longest field among equal priorities', '/?a=12345&b=1234', 15, '/?a=1234&b=1234', 'shortened a'],
    ['shortens the last field among equal lengths', '/?b=123&a=123', 12, '/?b=123&a=12', 'shortened a'],
    ['treats each value of a repeated scalar alone', '/?a=12345&a=1', 11, '/?a=123&a=1', 'shortened a'],
    ['removes an integer entirely', '/?n=12345', 8, '/', 'shortened n'],
    ["removes an 'omit' field entirely", '/?whole=12345', 12, '/', 'shortened whole'],
    ["removes every pair of an 'omit' array", '/?wholes=1&x&wholes=2', 20, '/?x', 'shortened wholes'],
    ['drops elements from the end', '/?t=[a,%2f,cc,d]', 12, '/?t=[a,%2f]', 'shortened t'],
    ['drops no more elements than needed', '/?t=[a,b,c]', 9, '/?t=[a,b]', 'shortened t'],
    ['removes an array with none left', '/?t=[aaa]', 8, '/', 'shortened t'],
    ['removes an array of one empty element', '/?t=[,aaa]', 8, '/', 'shortened t'],
    ['drops the last pair of a repeated array', '/?t=aaa&t=b&x', 12, '/?t=aaa&x', 'shortened t'],
    ['measures all pairs of an array together', '/?t=1&t=2&a=1234', 15, '/?t=1&a=1234', 'shortened t'],
    ['orders an array by the position of its last pair', '/?t=1&a=12345&t=2', 16, '/?t=1&a=12345', 'shortened t'],
    ['keeps the whole value if a shorter encoding of it fits', '/?a=%31%32', 6, '/?a=12'],
    ['keeps the whole array if a shorter encoding of it fits', '/?t=%5Bx%5D', 7, '/?t=[x]'],
    [
      'keeps a re-encoded value within its width',
      '/?low=&sent=a//b&x=1',
      14,
      '/?sent=a&x=1',
      'shortened low',
      'shortened sent',
    ],
    ['reports bytes that it cannot keep', '/?a=%FF1234567890', 16, '/?a=%EF%BF%BD123', 'replaced a', 'shortened a'],
    [
      'applies only the widths if maxLength cannot be met',
      '/?state=12345&a=1&sent=12345',
      9,
      '/?state=12345&a=1&sent=1234',
      'tooLong',
      'truncated sent',
    ],
    ['reports a URL in which no parameter has a rule', '/long/path?&', 5, '/long/path?&', 'tooLong'],
    ['reports a signed URL', '/?a=12345&sig=1', 12, '/?a=12345&sig=1', 'signed', 'tooLong'],
  ]) {
    it(title, () => {
      expect(resultAndChanges({ rules, maxLength }, 'rewriteUrl', url)).to.eql(expected);
    });
  }

  it('limits the query of encode', () => {
    const encode = (maxLength) => resultAndChanges({ rules, maxLength }, 'encode', { a: '123', state: 'x' });
    expect(encode(13)).to.eql(['a=123&state=x']);
    expect(encode(12)).to.eql(['a=12&state=x', 'shortened a']);
    expect(encode(7)).to.eql(['state=x', 'shortened a']);
    expect(resultAndChanges({ rules, maxLength: 1 }, 'encode', { a: '123' })).to.eql(['', 'shortened a']);
  });

  it('limits the whole URL of buildUrl, including its existing parameters', () => {
    const build = (maxLength) => resultAndChanges({ rules, maxLength }, 'buildUrl', '/s?a=12', { low: '1234' });
    expect(build(14)).to.eql(['/s?a=12&low=12', 'shortened low']);
    expect(build(7)).to.eql(['/s?a=12', 'shortened low']);
    expect(build(6)).to.eql(['/s?a=1', 'shortened a', 'shortened low']);
  });

  it('makes encode and buildUrl throw TOO_LONG when it cannot be met', () => {
    const encoder = new ParamEncoder({ rules, maxLength: 8 });
    const data = { state: '123', a: '1' };
    expectError(() => encoder.encode(data), 'TOO_LONG', { message: /^The query must have at most 8 .* has 9$/ });
    expectError(() => encoder.encode({ state: '123' }), 'TOO_LONG', { message: /has 9$/ });
    expectError(() => encoder.buildUrl('/', data), 'TOO_LONG', { message: /^The URL must have at most 8 .* has 11$/ });
    expectError(() => encoder.buildUrl('/?a=12&sig'), 'TOO_LONG');
  });

  it('can be set for one call', () => {
    const encoder = new ParamEncoder({ rules, maxLength: 4 });
    const encode = (call) => encoder.encode({ a: '12345' }, call);
    expect([{ maxLength: 3 }, { maxLength: Infinity }, {}].map(encode)).to.eql(['a=1', 'a=12345', 'a=12']);
  });
});
