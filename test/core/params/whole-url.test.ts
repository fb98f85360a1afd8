import { inspect } from 'node:util';
import { expect } from 'chai';
import { ParamEncoder, Uri } from 'param-encoder';
import { expectError } from '../../support/errors';
import { int, left, list, right } from '../../support/rules';
import { resultAndChanges } from '../../support/watched';

const rules = {
  q: right(5),
  end: left(2),
  n: int(2),
  t: list(9, right(3)),
  ns: list(9, int(2)),
  key: right(3, { overflow: 'omit' }),
  sent: right(6, { unit: 'encoded' }),
  sents: list(9, right(6), { unit: 'encoded' }),
  bytes: right(3, { unit: 'bytes' }),
};

const SAME = Symbol('same');

function itRewrites(cases, options = {}) {
  for (const [url, result, ...changes] of cases) {
    it(result === SAME ? `leaves ${url}` : `turns ${url} into ${result}`, () => {
      expect(resultAndChanges({ rules, ...options }, 'rewriteUrl', url)).to.eql([
        result === SAME ? url : result,
        ...changes,
      ]);
    });
  }
}

function itBuilds(cases, options = {}) {
  for (const [url, data, ...expected] of cases) {
    it(`builds ${expected[0]} from ${JSON.stringify(url)} and ${inspect(data)}`, () => {
      expect(resultAndChanges({ rules, ...options }, 'buildUrl', url, data)).to.eql(expected);
    });
  }
}

describe('rewriteUrl', () => {
  describe('changes only the parameters that have a rule', () => {
    const others = 'a=%20&b=+&c=%2f&flag&&sjis=%83z&id=9007199254740993123&toString=1&__proto__=2&bad=%';
    itRewrites([
      [
        `HTTP://A.example:80/a/../b c?${others}&q=hiking&#x?q=hiking`,
        `HTTP://A.example:80/a/../b c?${others}&q=hikin&#x?q=hiking`,
        'truncated q',
      ],
      ['', SAME],
      ['/s?', SAME],
      ['/s#?q=hiking', SAME],
      ['/s?Q=hiking&qq=hiking', SAME],
      ['/s?%71=hiking', '/s?%71=hikin', 'truncated q'],
    ]);
  });

  describe('keeps the bytes of a value that fits as written', () => {
    itRewrites([
      ['?q=%c3%a9%c3%a9%c3%a9', SAME],
      ['?t=%5babc%2cdef%5d', SAME],
      ['?q=a+%2f%62c', SAME],
      ['?q&n=&t', SAME],
      ['?n=07', SAME],
      ['?q=%83z', SAME],
      ['?sent=a/b:c,', SAME],
      ['?bytes=%83z%FF', SAME],
      ['?bytes=%41%42%', SAME],
      ['?t=%5ba%2cb%5d', SAME],
      ['?sents=[a/b,c/d]', SAME],
    ]);
  });

  describe('applies the widths', () => {
    itRewrites([
      ['?q=hiking&q=a&q=boating', '?q=hikin&q=a&q=boati', 'truncated q'],
      ['?q=a+b+c+d', '?q=a%20b%20c', 'truncated q'],
      ['?q=abcd%F0%9F%98%80e', '?q=abcd%F0%9F%98%80', 'truncated q'],
      ['?q=%FFhiking', '?q=%EF%BF%BDhiki', 'replaced q', 'truncated q'],
      ['?end=abc&n=-123', '?end=bc&n=-9', 'clamped n', 'truncated end'],
      ['?n=007', '?n=7'],
      ['?sent=%61%62%63', '?sent=abc'],
      ['?sent=abcde%20', '?sent=abcde', 'truncated sent'],
      ['?bytes=%C3%A9%C3%A9', '?bytes=%C3%A9', 'truncated bytes'],
      ['?bytes=%%%%', '?bytes=%25%25%25', 'truncated bytes'],
      ['?bytes=%41%42%43%44', '?bytes=ABC', 'truncated bytes'],
    ]);
  });

  describe('removes values that cannot be kept', () => {
    itRewrites([
      ['/s?a=1&n=x&b=2', '/s?a=1&b=2', 'invalid n'],
      ['/s?key=abcd#top', '/s#top', 'omitted key'],
      ['/s?n=x&', '/s', 'invalid n'],
      ['?n=x#top', '?#top', 'invalid n'],
      ['/s?ns=1&a&ns=x', '/s?a', 'invalid ns'],
    ]);
  });

  describe('keeps the form of an array', () => {
    itRewrites([
      ['?t=[abcd,%2f,e,f]', '?t=[abc,%2f,e]', 'truncated t'],
      ['?t=%5Babcd%2Ce%5D', '?t=[abc,e]', 'truncated t'],
      ['?t=abcd', '?t=abc', 'truncated t'],
      ['?t=abc&x&t=def&t=g', '?t=abc&x&t=def', 'truncated t'],
      ['?t=[abc]&t=&t=[de,f]&t=[g]', '?t=[abc]&t=&t=[de]', 'truncated t'],
      ['?t=[]&t=abcd', '?t=[]&t=abc', 'truncated t'],
      ['?t=[a]b', '?t=[%5Ba%5D]', 'truncated t'],
      ['?t=e%CC%81%CC%81%CC%81&x', '?x', 'truncated t'],
      ['?ns=[,123]&ns=4', '?ns=[99]&ns=4', 'clamped ns'],
      ['?ns=[+++]', '?ns=[]'],
      ['?sents=%5Bab,cd%5D', '?sents=[ab,cd]'],
      ['?sents=abc&sents=def', SAME],
      ['?sents=[abcdef]&sents=g', '?sents=[abcdef]', 'truncated sents'],
      ['?sents=[%61%62,%63]', '?sents=[ab,c]'],
    ]);

    describe('with escapeBrackets', () => {
      itRewrites(
        [
          ['?t=[a,%2f]&x=[a]', '?t=%5Ba,%2f%5D&x=[a]'],
          ['?t=[abcd]', '?t=%5Babc%5D', 'truncated t'],
          ['?t=[a', '?t=%5Ba'],
        ],
        { escapeBrackets: true },
      );
    });
  });

  describe('leaves a signed URL unchanged', () => {
    itRewrites([
      ...['X-Amz-Signature', 'x-goog-signature', 'SIGNATURE', 'sig', 'Hmac', '%73ig'].map((name) => [
        `/s?q=hiking&n=x&${name}=a`,
        SAME,
        'signed',
      ]),
      ['/s?q=hike&sig=a', SAME],
      ['/s?q=hiking&sign=a', '/s?q=hikin&sign=a', 'truncated q'],
    ]);

    describe('using the configured signature names', () => {
      itRewrites(
        [
          ['/s?q=hiking&mac=a', SAME, 'signed'],
          ['/s?q=hiking&sig=a', '/s?q=hikin&sig=a', 'truncated q'],
        ],
        { signatureParams: ['MAC'] },
      );
    });
  });

  it('takes a URL or a Uri, and nothing else', () => {
    const encoder = new ParamEncoder({ rules });
    expect(encoder.rewriteUrl(new URL('http://a.example?n=123'))).to.equal('http://a.example/?n=99');
    expect(encoder.buildUrl(Uri.parse('?n=123'))).to.equal('?n=99');
    expectError(() => encoder.rewriteUrl({ href: '/' }), 'INVALID_OPTION', { message: /a string, URL or Uri/ });
  });
});

describe('an array that is measured as it is sent', () => {
  itRewrites([['?sents=[a/b/c,defg]', '?sents=[a%2Fb]', 'truncated sents']]);
  const url = '?sents=%5Ba%2Cb%5D';
  itRewrites([[`${url}&sents=c`, '?sents=[a,b]&sents=c']]);
  itRewrites([[`${url}&sents=c`, '?sents=[a,b]', 'shortened sents']], { maxLength: url.length });
});

describe('buildUrl', () => {
  itBuilds([
    ['/s', undefined, '/s'],
    ['/s?', {}, '/s?'],
    ['/s#top', { q: 'a b', n: 1, other: 2 }, '/s?n=1&q=a%20b#top', 'ignored other'],
    ['/s?a=%2f&flag&', { t: ['x,y'] }, '/s?a=%2f&flag&t=[x%2Cy]'],
    ['/s?n=x&a&n=y', { n: 5 }, '/s?n=5&a'],
    ['/s?t=abcd&t=b&ns=123', { t: 'z' }, '/s?t=[z]&ns=99', 'clamped ns'],
    ['/s?q=hiking&n=1', { n: null, q: undefined }, '/s?q=hikin', 'truncated q'],
    ['/s?n=1', { n: null }, '/s'],
    ['/s?', { n: null }, '/s?'],
    ['/s?key=old', { key: 'abcd' }, '/s', 'omitted key'],
    ['/s?q=hiking&sig=a', { n: null }, '/s?q=hiking&sig=a', 'signed'],
    ['/s?q=hiking&sig=a', { other: 1 }, '/s?q=hiking&sig=a', 'ignored other', 'signed'],
    ['/s?q=hiking&sig=a', { n: 1 }, '/s?q=hikin&sig=a&n=1', 'signatureBroken', 'truncated q'],
  ]);

  describe('escapes characters that are not allowed in a URL', () => {
    itBuilds([
      ['/a b/é?x="%&y=%2f\r\n#{z}', {}, '/a%20b/%C3%A9?x=%22%25&y=%2f%0D%0A#%7Bz%7D'],
      ['http://[::1]\\a b', {}, 'http://[::1]\\a%20b'],
      ['?sent=a b c', {}, '?sent=a%20b', 'truncated sent'],
      ['?x=\ud800', {}, '?x=%EF%BF%BD', 'replaced x'],
    ]);
    itBuilds(
      [
        ['/é?x=é&y=한#é', { q: 'é' }, '/%C3%A9?x=%E9&y=%3F&q=%E9#%C3%A9', 'replaced y'],
        ['?q=한', { q: 'a' }, '?q=a'],
      ],
      { charset: 'latin1' },
    );
  });

  it('throws for invalid data, but not for an invalid value in the URL', () => {
    expectError(() => new ParamEncoder({ rules }).buildUrl('/', { n: 'x' }), 'INVALID_VALUE', { field: 'n' });
    expectError(() => new ParamEncoder({ rules }).buildUrl('/', null), 'INVALID_OPTION', { message: /^The data/ });
    expect(resultAndChanges({ rules }, 'buildUrl', '/?n=x', {})).to.eql(['/', 'invalid n']);
  });
});
