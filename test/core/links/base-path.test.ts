import { expect } from 'chai';
import * as fc from 'fast-check';
import { createLinks, isLocalUrl } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';
import { right } from '../../support/rules';

const links = (options = {}) => createLinks({ basePath: '/shop', ...options });

describe('basePath', () => {
  for (const url of ['/', '/cart', '/?a=1', '/shopping', '/sho', '/a/shop', '/shop.html', '/../a', '/7#f']) {
    it(`is put before ${url}`, () => expect(links().buildUrl(url)).to.equal(`/shop${url}`));
  }

  const prefixed = ['/shop', '/shop/cart', '/SHOP/cart', '/%73hop/a', '/shop?a=1', '/shop#f', '/shop\\a'];
  for (const url of [
    ...prefixed,
    '',
    'cart',
    '?a',
    '#f',
    '//cdn.example',
    '/\\cdn.example',
    'https://a.example/blog',
  ]) {
    it(`leaves "${url}"`, () => expect(links().buildUrl(url)).to.equal(url));
  }

  it('is put before a path that is one only once it is escaped', () => {
    expect(links().buildUrl('/\t/a')).to.equal('/shop/%09/a');
  });

  it('is read as people type it', () => {
    const linkUnder = (basePath) => links({ basePath }).buildUrl('/a');
    expect(['shop', '/shop/', ' /shop\n', 'shop/v1/'].map(linkUnder)).to.eql([
      '/shop/a',
      '/shop/a',
      '/shop/a',
      '/shop/v1/a',
    ]);
    expect(['', ' ', '/', undefined].map(linkUnder)).to.eql(Array(4).fill('/a'));
  });

  it('is escaped, and is recognised in any encoding, by all of its segments', () => {
    expect(
      ['/a', '/café/v 1/a', '/CAF%c3%89/v%201', '/café/a'].map((url) => links({ basePath: '/café/v 1' }).buildUrl(url)),
    ).to.eql(['/caf%C3%A9/v%201/a', '/caf%C3%A9/v%201/a', '/CAF%c3%89/v%201', '/caf%C3%A9/v%201/caf%C3%A9/a']);
  });

  for (const basePath of [
    'https://a.example/shop',
    'localhost:3000',
    '//a',
    '//',
    '/a?',
    '/a#',
    '/a\\b',
    '/a//',
    '/a/%2E%2e',
    '.',
    7,
    null,
  ]) {
    it(`is refused if it is ${basePath}`, () => {
      expectError(() => links({ basePath }), 'INVALID_OPTION', { message: /^"basePath"/ });
    });
  }

  for (const [pattern, expected] of Object.entries({
    '/cart/:id': '/shop/cart/shop',
    '/:id': '/shop/shop',
    '/*id': '/shop/shop',
    '/shop/:id': '/shop/shop',
    '/Shop{/:id}': '/Shop/shop',
    '/shop{-:id}': '/shop/shop-shop',
    '{/:id}': '/shop/shop',
  })) {
    it(`judges the route ${pattern} by its pattern`, () => {
      expect(links({ routes: { a: pattern } }).urlFor('a', { id: 'shop' })).to.equal(expected);
    });
  }

  for (const publicUrl of ['https://a.example', 'https://a.example/Shop/']) {
    it(`stands once beside the publicUrl ${publicUrl}`, () => {
      const { urlFor, buildUrl } = links({ publicUrl, routes: { cart: '/cart' }, addParams: { v: 1 } });
      expect([
        urlFor('cart'),
        buildUrl('/cart'),
        buildUrl('https://a.example/shop'),
        buildUrl('https://a.example/blog'),
      ]).to.eql([
        'https://a.example/shop/cart?v=1',
        '/shop/cart?v=1',
        'https://a.example/shop?v=1',
        'https://a.example/blog',
      ]);
    });
  }

  it('is refused beside a publicUrl with another path, unless it is empty', () => {
    for (const publicUrl of ['https://a.example/store', 'https://a.example/shop/v1']) {
      expectError(() => links({ publicUrl }), 'INVALID_OPTION', { message: /"publicUrl".*same path as "basePath"/ });
      expect(links({ publicUrl, basePath: '', routes: { a: '/a' } }).urlFor('a')).to.equal(`${publicUrl}/a`);
    }
  });

  it('counts toward maxLength', () => {
    expect(links({ rules: { q: right(99) }, maxLength: 12 }).buildUrl('/s', { q: 'hiking' })).to.equal('/shop/s?q=hi');
  });

  describe('and destinations', () => {
    const tag = (k) => ({ addParams: { k } });
    const tagOf = (destinations, url) =>
      /k=(\w+)/.exec(links({ destinations, publicUrl: 'https://a.example' }).buildUrl(url))?.[1];

    for (const key of ['/search', '/shop/search/']) {
      it(`matches the key ${key} under the prefix, and nowhere else`, () => {
        const inside = ['/search', '/shop/search/a', '/SHOP/search', '/a/../search', 'https://a.example/shop/search'];
        const outside = ['/shop/shop/search', '/../search', 'https://a.example/search'];
        expect([...inside, ...outside].filter((url) => tagOf({ [key]: tag('a') }, url))).to.eql(inside);
      });
    }

    it('prefers the key that is written with the prefix, in either order', () => {
      expect(tagOf({ '/s': tag('bare'), '/shop/s': tag('full') }, '/s')).to.equal('full');
      expect(tagOf({ '/shop': tag('full'), '/': tag('bare') }, '/s')).to.equal('full');
    });

    it('refuses two keys that both have it', () => {
      expectError(() => tagOf({ '/shop/s': {}, '/SHOP/s': {} }, '/'), 'INVALID_OPTION', { message: /same prefix/ });
    });
  });

  describe('and transformUrl', () => {
    it('gives it the path without the prefix, with one "/" at its start', () => {
      const paths = [];
      const { buildUrl } = links({ transformUrl: (path) => (paths.push(path), path) });
      for (const url of ['/cart?a', '/shop/cart', '/shop', '/shop?a', '/shop//other.example', '/shop/\\a']) {
        buildUrl(url);
      }
      expect(paths).to.eql(['/cart?a', '/cart', '/', '/?a', '/other.example', '/a']);
    });

    it('puts the prefix before every path that it returns, and before nothing else', () => {
      const linkWith = (result) => links({ transformUrl: () => result }).buildUrl('/a');
      expect(['/fr/a', '/shop/a', 'https://cdn.example/a'].map(linkWith)).to.eql([
        '/shop/fr/a',
        '/shop/shop/a',
        'https://cdn.example/a',
      ]);
    });
  });

  const url = textOf([...'//\\.?#\t é', '/shop', '/SHOP', 'shop', '%2F', '..', 'other.example'], 6);
  holds(
    'is added once, and keeps a local URL local',
    [url, fc.constantFrom(undefined, (path) => path)],
    (given, transformUrl) => {
      const { buildUrl } = links({ transformUrl });
      const once = buildUrl(given);
      expect(buildUrl(once)).to.equal(once);
      expect(isLocalUrl(once)).to.equal(isLocalUrl(createLinks().buildUrl(given)));
      if (isLocalUrl(given)) expect(once).to.match(/^\/shop(?:[/\\?#]|$)/i);
    },
    3000,
  );
});
