import { inspect } from 'node:util';
import { expect } from 'chai';
import * as fc from 'fast-check';
import { match } from 'path-to-regexp';
import { createLinks, ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, wellFormedText } from '../../support/property';
import { right } from '../../support/rules';

const rules = { q: right(3) };
const routes = {
  home: '/',
  booking: '/hotels/:hotel/bookings/:id',
  file: '/files/*path',
  archive: '/archive{/:year/:month}{.:format}',
  flight: '/flights/:from-:to',
  docs: '/{:lang}/docs',
  start: '{/:lang}',
  café: '/café/:"the name"',
  split: '/*first/x/*rest',
  hidden: '/a/.:name',
};

describe('urlFor', () => {
  const { urlFor } = createLinks({ rules, routes });

  for (const [name, params, path] of [
    ['home', undefined, '/'],
    ['booking', { hotel: 'a b/?%é', id: 0, unused: {} }, '/hotels/a%20b%2F%3F%25%C3%A9/bookings/0'],
    ['booking', new Map(Object.entries({ hotel: '\ud800', id: 1n })), '/hotels/%EF%BF%BD/bookings/1'],
    ['file', { path: ['a', 'b/c', 1] }, '/files/a/b%2Fc/1'],
    ['file', { path: '../a' }, '/files/..%2Fa'],
    ['archive', null, '/archive'],
    ['archive', { year: 2026, month: 1, format: null }, '/archive/2026/1'],
    ['flight', { from: 'a', to: 'b-c' }, '/flights/a-b%2Dc'],
    ['start', {}, '/'],
    ['café', { 'the name': 'x' }, '/caf%C3%A9/x'],
  ]) {
    it(`writes ${path}`, () => expect(urlFor(name, params)).to.equal(path));
  }

  it('adds the query', () => expect(urlFor('home', {}, { q: 'hiking' })).to.equal('/?q=hik'));

  for (const [name, params, code, field] of [
    ['booking', { hotel: 'a' }, 'MISSING_VARIABLE', 'id'],
    ['archive', { year: 2026 }, 'MISSING_VARIABLE', 'month'],
    ['docs', {}, 'MISSING_VARIABLE', 'lang'],
    ...['', '.', '..', NaN, ['a']].map((id) => ['booking', { hotel: 'a', id }, 'INVALID_VALUE', 'id']),
    ...[[], ['a', ''], ['a', '..']].map((path) => ['file', { path }, 'INVALID_VALUE', 'path']),
    ['hidden', { name: '.' }, 'INVALID_VALUE', 'name'],
    ['split', { first: ['a'], rest: ['b', 'x', 'c'] }, 'INVALID_VALUE', 'first'],
    ['booking', 7, 'INVALID_OPTION'],
    [7, {}, 'INVALID_OPTION'],
    ['toString', {}, 'UNKNOWN_ROUTE', 'toString'],
  ]) {
    it(`refuses ${inspect(params)} for ${name} with ${code}`, () => {
      expect(expectError(() => urlFor(name, params), code).field).to.equal(field);
    });
  }

  for (const [pattern, params, path] of [
    ['/posts/:id{/edit}', { id: 7 }, '/posts/7'],
    ['/docs{/}', {}, '/docs'],
    ['/a{/b{/:c}}', {}, '/a'],
    ['/a{/b{/:c}}', { c: 1 }, '/a/b/1'],
    ['/:name{.json}', { name: 'a.json' }, '/a%2Ejson'],
    ['/{a}/b', {}, '/a/b'],
  ]) {
    it(`leaves out of ${pattern} the groups that ${path} does not need`, () => {
      expect(createLinks({ routes: { pattern } }).urlFor('pattern', params)).to.equal(path);
    });
  }

  for (const [a, message] of [
    ['/{/}b', /^The route "a" must be a pattern that cannot start with "\/\/"/],
    ['/.{.}', /whose groups make no "." or ".." segment/],
  ]) {
    it(`says what is wrong with ${a}`, () => {
      expectError(() => createLinks({ routes: { a } }).urlFor('a'), 'INVALID_OPTION', { field: 'a', message });
    });
  }

  holds(
    'writes parameters in separate segments so that a router reads the same values',
    [wellFormedText, wellFormedText],
    (hotel, id) => {
      fc.pre([hotel, id].every((text) => !/^\.{0,2}$/.test(text)));
      expect({ ...match(routes.booking)(urlFor('booking', { hotel, id })).params }).to.eql({ hotel, id });
    },
  );

  it('keeps a path within the size limit', () => {
    const { urlFor } = createLinks({ routes: { trip: '/:a-to-:b' } });
    expect(urlFor('trip', { a: 'a', b: 'b'.repeat(4e6) })).to.have.length(4e6 + 6);
    expectError(() => urlFor('trip', { a: 'a', b: 'é'.repeat(2e6) }), 'INPUT_TOO_LARGE');
  });

  it('suggests the closest route name for an unknown one', () => {
    expectError(() => urlFor('bookings'), 'UNKNOWN_ROUTE', { message: /the nearest is "booking"/ });
    expectError(() => createLinks().urlFor('a'), 'UNKNOWN_ROUTE', { message: /"routes" has none/ });
  });
});

describe('createLinks', () => {
  it('makes urlFor absolute under a publicUrl, and counts that in maxLength', () => {
    const links = createLinks({ rules, routes, publicUrl: new URL('https://Shop.example/app/'), maxLength: 30 });
    expect(links.urlFor('home', {}, { q: 'abc' })).to.equal('https://shop.example/app/?q=ab');
    expect(links.buildUrl('/a')).to.equal('/a');
  });

  it('runs transformUrl on paths from the root, after the destination is chosen', () => {
    const links = createLinks({
      routes,
      publicUrl: 'https://shop.example',
      destinations: { '/files': { rules } },
      transformUrl: (url) => `/en${url}`,
    });
    expect(links.urlFor('file', { path: 'a' }, { q: 'hiking' })).to.equal('https://shop.example/en/files/a?q=hik');
    expect(['/files?q=hiking', '//h/a', 'a'].map((url) => links.buildUrl(url))).to.eql([
      '/en/files?q=hik',
      '//h/a',
      'a',
    ]);
  });

  it('lets transformUrl give an absolute URL, but only as a string', () => {
    const under = (transformUrl) => createLinks({ routes, publicUrl: 'https://shop.example', transformUrl });
    expect(under((url) => `https://cdn.example${url}`).urlFor('home')).to.equal('https://cdn.example/');
    expectError(() => under(() => {}).urlFor('home'), 'INVALID_OPTION', { message: /What transformUrl returns/ });
  });

  it('reports once for each call that has a change', () => {
    const reports = [];
    const links = createLinks({ rules, destinations: { '/a': { rules } }, onReport: (...args) => reports.push(args) });
    links.encodeParams({ q: 'a' });
    links.encodeParams({ q: 'hiking', other: 1 });
    links.buildUrl('/a/b?q=hiking&q=biking');
    const cut = { kind: 'truncated', field: 'q' };
    expect(reports).to.eql([
      [{ source: 'encode', changes: [cut, { kind: 'ignored', field: 'other' }] }],
      [{ source: 'link', changes: [cut], destination: '/a' }],
    ]);
  });

  it('accepts an existing encoder, and uses rules that are added to it later', () => {
    const encoder = new ParamEncoder();
    const { encodeParams } = createLinks({ encoder });
    encoder.addFieldTruncationRule('q', 'STRING_LEFT', 3);
    expect(encodeParams({ q: 'hiking' })).to.equal('q=ing');
  });

  for (const [options, message] of [
    [{ encoder: {} }, /must be a ParamEncoder/],
    [{ encoder: new ParamEncoder(), maxLength: 9 }, /"maxLength".*beside "encoder"/],
    [{ publicURL: 'https://h' }, /Did you mean "publicUrl"/],
    [{ transformUrl: '/en' }, /a function/],
    ...['', '/app', 'h', 'ftp://h', 'https://u@h', 'https://h?a', 'https://h#', 5].map((publicUrl) => [
      { publicUrl },
      /"publicUrl"/,
    ]),
    ...['a', '//a', '{/}/a', '/a/../b', /a/].map((a) => [
      { routes: { a } },
      /The route "a" must be a string that starts with one/,
    ]),
    ...['/:', '/a/*', '/:a?', '/{a', '/:a(\\d+)', '/:a:b'].map((a) => [{ routes: { a } }, /Express 5 syntax: \w/]),
  ]) {
    it(`refuses ${inspect(options, { breakLength: Infinity })}`, () => {
      expectError(() => createLinks(options), 'INVALID_OPTION', { message });
    });
  }
});
