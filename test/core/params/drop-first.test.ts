import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { forX, right, url } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('dropFirst', () => {
  for (const [title, dropFirst, width, given, kept, options] of [
    ['removes a listed parameter before a longer part', ['utm_*'], 16, '/s?q=a-long-one&utm_id=7', '/s?q=a-long-one'],
    [
      'removes only as many as needed, the longest first',
      ['*clid', 'ref'],
      20,
      '/s?ref=a&fbclid=abcdef&q=1',
      '/s?ref=a&q=1',
    ],
    ['does not restore a removed parameter', ['r'], 12, '/s?r=a&q=a-long-one&p=2', '/s?p=2'],
    ['removes nothing if the URL fits', ['*'], 99, '/s?a=1', '/s?a=1'],
    ['never matches the fragment', ['*'], 9, '/s?a=1#longer', '/s#longer'],
    ['matches a name after decoding', ['a b'], 12, '/s?a%20b&q=12345', '/s?q=12345'],
    ['removes a list by its name', ['t'], 25, '/s?t[]=1&t[]=2&q=123456789012', '/s?q=123456789012'],
    ['removes only the named entries of a list', ['f[*][x]'], 15, '/s?f[0][a]=1&f[0][x]=2', '/s?f[0][a]=1'],
    ['is case-sensitive', ['R'], 10, '/s?r=1&q=123', '/s?r=1'],
    ['follows ignoreCase', ['R'], 10, '/s?r=1&q=123', '/s?q=123', { ignoreCase: true }],
  ]) {
    it(title, () => {
      const encoder = new ParamEncoder(forX(url(width, { dropFirst }), options));
      expect(encoder.decode(encoder.encode({ x: given }))).to.eql({ x: kept });
    });
  }

  itGives('rewriteUrl', [
    [
      forX(url(99, { dropFirst: ['r'] }), { maxLength: 24 }),
      '/?x=%2F%3Fr%3D1%26q%3D1234',
      '/?x=%2F%3Fq%3D1234',
      'shortened x',
    ],
    [forX(url(9, { dropFirst: ['r'] })), '/?x=%2F%3Fr%3D1%26sig%3D1', '/', 'omitted x'],
  ]);

  for (const [rule, message] of [
    [right(9, { dropFirst: ['a'] }), /it is for URL/],
    [url(9, { dropFirst: 'utm_*' }), /an array of parameter names/],
    [url(9, { dropFirst: ['*a*'] }), /at most one "\*"/],
  ]) {
    it(`is refused with ${message}`, () =>
      expectError(() => new ParamEncoder(forX(rule)), 'INVALID_OPTION', { message }));
  }
});
