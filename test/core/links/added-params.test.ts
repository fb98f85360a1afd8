import { expect } from 'chai';
import { createLinks, ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { right } from '../../support/rules';

const tag = (k) => ({ addParams: { k } });
const tagOf = (links, url) => /[?&]k=(\w+)/.exec(links.buildUrl(url))?.[1];

describe('which URLs get addParams', () => {
  const links = createLinks({
    ...tag('top'),
    publicUrl: 'https://shop.example/app',
    destinations: { '/own': tag('own'), '/none': { addParams: {} }, '/rules': { rules: {} }, 'https:': tag('any') },
  });
  for (const [expected, urls] of Object.entries({
    top: [
      '/p',
      'p',
      '../p',
      '?a',
      '/rules',
      'https://shop.example/app/p',
      'HTTPS://Shop.Example:443/app',
      '//shop.example/app/',
    ],
    own: ['/own/1', 'https://shop.example/app/own'],
    any: [
      'https://shop.example/other',
      'https://shop.example/app/../x',
      '//other.example',
      '/\\other.example',
      'https://shop.example@other.example/app',
    ],
    undefined: ['/none', 'http://shop.example/app', 'mailto:a@shop.example', 'https:shop.example/app'],
  })) {
    for (const url of urls) it(`${url} gets ${expected}`, () => expect(`${tagOf(links, url)}`).to.equal(expected));
  }

  it('judges the site after transformUrl', () => {
    const transformUrl = (url) => (url.startsWith('/img') ? `https://cdn.example${url}` : `/fr${url}`);
    const { buildUrl } = createLinks({ ...tag(1), transformUrl });
    expect(['/p', '/img'].map((url) => buildUrl(url))).to.eql(['/fr/p?k=1', 'https://cdn.example/img']);
  });

  it("lets each option beside an encoder replace the encoder's own", () => {
    const encoder = new ParamEncoder({ addParams: { a: 1 }, carryParams: ['lang'] });
    expect(createLinks({ encoder, ...tag(1) }).buildUrl('/', { lang: 'fr' })).to.equal('/?lang=fr&k=1');
    expect(encoder.buildUrl('/')).to.equal('/?a=1');
  });

  it('checks a fixed value under each destination that could get it', () => {
    const cutting = { rules: { k: right(2) } };
    const under = (key, publicUrl) => createLinks({ ...tag('abc'), publicUrl, destinations: { [key]: cutting } });
    for (const key of ['/s', 'https:', 'https://shop.example/s', 'https://*.example']) {
      expectError(() => under(key, 'https://shop.example'), 'INVALID_OPTION', { message: /^In the destination/ });
    }
    expect(under('https://pay.example', 'https://shop.example').buildUrl('https://pay.example/')).to.equal(
      'https://pay.example/',
    );

    const encoder = new ParamEncoder();
    const { buildUrl } = createLinks({ ...tag('abc'), destinations: { '/s': encoder } });
    expectError(() => encoder.addFieldTruncationRule('k', 'STRING_RIGHT', 2), 'INVALID_OPTION');
    expect(buildUrl('/s')).to.equal('/s?k=abc');
  });

  it('refuses an unknown value of carry, and ignores any other last argument', () => {
    expectError(() => links.buildUrl('/', {}, { carry: 'none' }), 'INVALID_OPTION', {
      message: /true, false or 'all'/,
    });
    expect([{ hash: {} }, 7, null].map((last) => links.buildUrl('/', {}, last))).to.eql(Array(3).fill('/?k=top'));
  });
});

describe('a destination for the subdomains of a host', () => {
  const links = createLinks({
    destinations: {
      'https:': tag('any'),
      'https://*.p.example': tag('sub'),
      'https://*.p.example/buy': tag('buy'),
      'https://*.eu.p.example': tag('eu'),
      'https://*.p.example:8443': tag('port'),
      'https://ads.p.example/only': tag('exact'),
    },
  });
  for (const [expected, hosts] of Object.entries({
    sub: ['a.p.example', 'A.B.P.example/buyer', 'eu.p.example', 'ads.p.example/other'],
    buy: ['a.p.example/buy/1'],
    eu: ['x.eu.p.example/buy'],
    port: ['a.p.example:8443'],
    exact: ['ads.p.example/only'],
    any: [
      'p.example',
      '.p.example',
      'xp.example',
      'a.p.example.evil.test',
      'a.p.example@evil.test',
      'evil.test\\.p.example',
    ],
  })) {
    for (const host of hosts) {
      it(`${host} gets ${expected}`, () => expect(tagOf(links, `https://${host}`)).to.equal(expected));
    }
  }

  it('has its "*" only as the whole first label', () => {
    for (const key of [
      'https://a*.p.example',
      'https://a.*.example',
      'https://*',
      'https://*.*.example',
      'https://*.',
    ]) {
      expectError(() => createLinks({ destinations: { [key]: {} } }), 'INVALID_OPTION', {
        message: /whole first label/,
      });
    }
  });
});

describe('a rule that is added to a shared encoder', () => {
  it('is checked against the fixed values of each of many callers, and then applies to them', () => {
    const encoder = new ParamEncoder();
    const callers = Array.from({ length: 40 }, (_, n) => createLinks({ encoder, addParams: { [`k${n}`]: 'on' } }));
    for (const [n, { buildUrl }] of callers.entries()) {
      expectError(() => encoder.addFieldTruncationRule(`k${n}`, 'STRING_RIGHT', 1), 'INVALID_OPTION');
      expect(buildUrl('/')).to.equal(`/?k${n}=on`);
      encoder.addFieldTruncationRule(`k${n}`, 'BOOLEAN', 5);
      expect(buildUrl('/')).to.equal(`/?k${n}=true`);
    }
  });

  it('is refused if it would make one field of two fixed values', () => {
    const encoder = new ParamEncoder({ addParams: { t: 1, 't[]': 2 } });
    expectError(() => encoder.addArrayTruncationRule('t', 9, 'INTEGER', 9), 'INVALID_OPTION', { message: /only once/ });
    expect(encoder.buildUrl('/')).to.equal('/?t=1&t%5B%5D=2');
  });
});
