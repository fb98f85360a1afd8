import { expect } from 'chai';
import { createLinks, ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';
import { int, right } from '../../support/rules';
import { describeChange } from '../../support/watched';

const cutsTo = (width) => ({ rules: { q: right(width) } });

describe('destinations', () => {
  const destinations = {
    'https://pay.example': cutsTo(2),
    'https://pay.example/checkout/': new ParamEncoder(cutsTo(3)),
    'http://bücher.example:8080/é': cutsTo(4),
    '/search': cutsTo(5),
    'app://open': cutsTo(6),
  };

  function itChooses(options, cases) {
    const { buildUrl } = createLinks({ ...cutsTo(1), destinations, ...options });
    for (const [width, urls] of Object.entries(cases)) {
      for (const url of urls) {
        it(`cuts to ${width} for ${JSON.stringify(url)}`, () => {
          expect(/q=(\d+)/.exec(buildUrl(url, { q: '123456789' }))[1]).to.have.length(Number(width));
        });
      }
    }
  }

  itChooses(
    {},
    {
      1: [
        ...[
          'https://pay.example.other.example',
          'https://pay.example@other.example',
          'https://other.example\\@pay.example',
        ],
        ...[
          'http://pay.example',
          'https://pay.example:444',
          '//pay.example',
          '//search',
          'https://shop.example/search',
        ],
        ...['/searches', '/Search', 'search', '', 'https://', 'app:open', 'https://pay.exa\nmple'],
      ],
      2: [
        'https://pay.example?a#/checkout',
        'https://pay.example/checkouts',
        'https://pay.example/checkout/../a',
        'https://pay.example/checkout%2Fa',
      ],
      3: [
        'HTTPS://u@PAY.example:443/checkout',
        'https://pay.example/a/../%63heckout/b',
        'https://pay.example\\checkout',
      ],
      4: ['http://xn--bcher-kva.example:8080/%c3%a9/a', 'http://BÜCHER.example:8080/é'],
      5: ['/search', '/search/a?b'],
      6: ['app://open/a'],
    },
  );

  describe('with a publicUrl', () => {
    itChooses(
      { publicUrl: 'https://shop.example/app/' },
      { 1: ['https://shop.example/search'], 2: ['//pay.example'], 5: ['/search', 'https://shop.example/app/search'] },
    );
  });

  it('inherit nothing, but the top-level onChange is called for them', () => {
    const calls = [];
    const listener = (who) => (change) => calls.push(`${who}: ${describeChange(change)}`);
    const { buildUrl } = createLinks({
      rules: { n: int(1) },
      format: 'form',
      maxLength: 5,
      onChange: listener('top'),
      destinations: { '/': { ...cutsTo(9), onChange: listener('own') } },
    });
    expect(buildUrl('/a', { q: 'a b', n: 1 })).to.equal('/a?q=a%20b');
    expect(calls).to.eql(['own: ignored n', 'top: ignored n']);
  });

  for (const key of [
    '',
    'pay.example',
    '//pay.example',
    'https:pay.example',
    'https://',
    'https://u@h',
    'https://h?a',
    '/a#b',
  ]) {
    it(`refuse the key "${key}"`, () => {
      const options = { destinations: { '/ok': {}, [key]: {} } };
      expectError(() => createLinks(options), 'INVALID_OPTION', {
        message: /^The key of destination number 2 must start/,
      });
    });
  }

  for (const key of ['https://a*.pay.example', '/files/*']) {
    it(`refuse the pattern "${key}", which would never match`, () => {
      expectError(() => createLinks({ destinations: { [key]: {} } }), 'INVALID_OPTION', { message: /no wildcard/ });
    });
  }

  it('match a Latin-1 host even after V8 has optimised the lookup', () => {
    const keys = Array.from({ length: 8000 }, (_, index) => `https://bücher${index}.example`);
    const encoder = new ParamEncoder(cutsTo(1));
    const { buildUrl } = createLinks({ destinations: Object.fromEntries(keys.map((key) => [key, encoder])) });
    expect(buildUrl(`${keys.at(-1)}?q=ab`)).to.match(/\?q=a$/);
  });

  it('may be a bare scheme, and a longer prefix takes precedence', () => {
    const schemes = { 'mailto:': cutsTo(2), 'UPI:': cutsTo(3), 'http:': cutsTo(4), 'upi://mandate': cutsTo(5) };
    const { buildUrl } = createLinks({ ...cutsTo(1), destinations: schemes });
    const urls = ['MAILTO:a@b.example', 'mailto:', 'upi://pay', 'http://h/a', 'upi://mandate', '/a', 'sms:1'];
    expect(urls.map((url) => buildUrl(url, { q: '123456' }).split('=')[1].length)).to.eql([2, 2, 3, 4, 5, 1, 1]);
  });

  it('are named in an error by their key, unless the key may contain a secret', () => {
    const create = () => createLinks({ destinations: { 'https://pay.example': { rules: { q: right(0) } } } });
    const message = /^In destination number 1 \("https:\/\/pay.example"\): "maxWidth" in the rule for "q"/;
    expectError(create, 'INVALID_OPTION', { field: 'q', message });
    const secret = () => createLinks({ destinations: { 'https://h?token=SECRET': { rules: 5 } } });
    expect(expectError(secret, 'INVALID_OPTION').message).not.to.include('SECRET');
  });

  const links = createLinks({
    ...cutsTo(1),
    destinations: { '/a': cutsTo(2), '/a/b.c': cutsTo(3), '/a//b': cutsTo(4) },
  });
  holds(
    'are the same for a plain path as for its percent-encoded form',
    [textOf(['/', '/a', '/b', '.c', '.'], 5)],
    (path) => {
      const [plain, escaped] = [path, path.replaceAll('a', '%61').replaceAll('b', '%62')];
      const queryAt = (url) => links.buildUrl(url, { q: '123456' }).split('?')[1];
      expect(queryAt(plain)).to.equal(queryAt(escaped));
    },
  );

  it('refuse two keys for one prefix, and bad options', () => {
    expectError(() => createLinks({ destinations: { '/a': {}, '/a/': {} } }), 'INVALID_OPTION', {
      message: /same prefix/,
    });
    expectError(() => createLinks({ destinations: { '/a': undefined } }), 'INVALID_OPTION', { message: /number 1/ });
    expectError(() => createLinks({ destinations: { '/a': { q: right(1) } } }), 'INVALID_OPTION', { message: /"q"/ });
  });
});
