import { expect } from 'chai';
import { createLinks } from 'param-encoder';
import { expectError } from '../../support/errors';

describe('urlFor with no data', () => {
  const cart = (options, ...rest) => createLinks({ routes: { cart: '/cart' }, ...options }).urlFor('cart', ...rest);
  const publicUrl = 'https://shop.example';
  const required = { rules: { id: { style: 'STRING', required: true } } };

  it('counts publicUrl and the path against maxLength', () => {
    const url = `${publicUrl}/cart`;
    expect(cart({ publicUrl, maxLength: url.length })).to.equal(url);
    expectError(() => cart({ publicUrl, maxLength: url.length - 1 }), 'TOO_LONG');
  });

  for (const [place, options] of Object.entries({
    'the top level': required,
    'a path': { destinations: { '/cart': required } },
    'a URL under publicUrl': { publicUrl, destinations: { [`${publicUrl}/cart`]: required } },
  })) {
    it(`throws for a field that is required at ${place}`, () => {
      expectError(() => cart(options), 'INVALID_VALUE', { field: 'id' });
    });
  }

  it('escapes publicUrl as buildUrl does', () => {
    expect(cart({ publicUrl: `${publicUrl}/100%` })).to.equal(`${publicUrl}/100%25/cart`);
  });

  it('forwards nothing without a request', () => {
    expect(cart({}, {}, undefined, { carry: 'all' })).to.equal('/cart');
  });
});

describe('urlFor with an unusual route', () => {
  const urlFor = (pattern, params) => createLinks({ routes: { page: pattern } }).urlFor('page', params);

  for (const [title, pattern, params, expected] of [
    ['escapes a dot that would keep the route from matching', '/*path.:type', { path: 'a', type: '.' }, '/a.%2E'],
    ['gives the root if all of the route is optional', '{/home}', {}, '/'],
    ['keeps a group without which the path has a dot segment', '/:name{.json}', { name: '.' }, '/..json'],
    ['replaces a lone surrogate beside a wildcard', '/:user/*path', { user: 'a', path: '\ud800' }, '/a/%EF%BF%BD'],
  ]) {
    it(title, () => expect(urlFor(pattern, params)).to.equal(expected));
  }

  for (const [title, pattern, params, code, field] of [
    ['a value that a router gives to an earlier group', '{/:lang}/{:page/}', { page: 'a' }, 'INVALID_VALUE', 'page'],
    [
      'a wildcard whose first segment a router gives to a group',
      '{/:lang}/*path',
      { path: ['a', 'b'] },
      'INVALID_VALUE',
      'path',
    ],
    ['a wildcard with a dot segment', '/:user/*path', { user: 'a', path: ['b', '..'] }, 'INVALID_VALUE', 'path'],
    ['a parameter whose absence leaves a dot segment', '{/:name}.', {}, 'INVALID_VALUE', 'name'],
    ['a route whose group makes it start with two slashes', '/{/:id}', { id: 7 }, 'INVALID_OPTION', 'page'],
  ]) {
    it(`throws for ${title}`, () => void expectError(() => urlFor(pattern, params), code, { field }));
  }

  it('throws if two values together pass the size limit', () => {
    const half = 'x'.repeat(3_000_000);
    expectError(() => urlFor('/:a/:b', { a: half, b: half }), 'INPUT_TOO_LARGE');
  });
});
