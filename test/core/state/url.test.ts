import { expect } from 'chai';
import { expectError } from '../../support/errors';
import { anyLength, ARRAY_FORMATS, decimal, int, right, words } from '../../support/rules';
import { stateOf, tents, withX } from './tents';

describe("a page's link to itself", () => {
  for (const [args, expected] of [
    [[], '/t?page=3&tag=a&lang=fr'],
    [[{ page: 4 }], '/t?page=4&tag=a&lang=fr'],
    [[{ page: 1 }], '/t?tag=a&lang=fr'],
    [[{ sort: 'price' }], '/t?sort=price&tag=a&lang=fr'],
    [[{ sort: 'price', page: 2 }], '/t?page=2&sort=price&tag=a&lang=fr'],
    [[{ sort: 'price', page: undefined }], '/t?sort=price&tag=a&lang=fr'],
    [[{ tag: undefined }], '/t?page=3&tag=a&lang=fr'],
    [[{ tag: null }], '/t?lang=fr'],
    [[{ 'tag[]': ['b'] }], '/t?tag=b&lang=fr'],
    [[new Map([['q', 'a b']])], '/t?q=a%20b&tag=a&lang=fr'],
    [[{ lang: 'de' }], '/t?lang=de&page=3&tag=a'],
    [[{ lang: null }], '/t?page=3&tag=a'],
    [[{}, { carry: false }], '/t?page=3&tag=a'],
    [[{ sort: 'price' }, { carry: 'all' }], '/t?sort=price&tag=a&lang=fr&junk=%2f'],
    [[{ junk: null, page: 3 }, { carry: 'all' }], '/t?page=3&tag=a&lang=fr'],
    [[{ page: null }, { path: '/t é.csv' }], '/t%20%C3%A9.csv?tag=a&lang=fr'],
  ]) {
    it(`is ${expected} for ${JSON.stringify(args)}`, () => {
      expect(tents('/t?tag=a&page=3&lang=fr&junk=%2f').url(...args)).to.equal(expected);
    });
  }

  it('throws for a mistake in its changes', () => {
    const { url } = tents('/t');
    expectError(() => url({ srot: 'price' }), 'INVALID_VALUE', { message: /nearest is "sort"/ });
    expectError(() => url({ sort: 'cost' }), 'INVALID_VALUE', { field: 'sort' });
    expectError(() => withX('x=1', int(1, { required: true })).url({ x: null }), 'INVALID_VALUE', { field: 'x' });
    for (const path of ['//other.example', '/\\other.example', 'https://a.example/', 'b', '/b?x', '/b#f', null]) {
      expectError(() => url({}, { path }), 'INVALID_OPTION', { message: /^"path" must be/ });
    }
  });

  it("follows the encoder's unknownKeys, and resets nothing for a key that is ignored", () => {
    expect(tents('/t?page=2', { unknownKeys: 'ignore' }).url({ x: 1 })).to.equal('/t?page=2');
    expect(tents('/t?page=2', { unknownKeys: 'write' }).url({ x: 1 })).to.equal('/t?x=1');
    expect(tents('/t?page=2', { unknownKeys: 'write' }).url({ lang: 'de' })).to.equal('/t?lang=de&page=2');
  });

  it('resets nothing when it removes the parent of carried names', () => {
    expect(tents('/t?page=2&u[a]=1', { carryParams: ['u[*]'] }).url({ u: null })).to.equal('/t?page=2');
  });

  it('leaves out an empty list in every format', () => {
    for (const format of ARRAY_FORMATS) {
      expect([withX('x=', words(format)).url(), withX('x=a', words(format)).url({ x: [] })]).to.eql(['/t', '/t']);
    }
  });

  it('takes nested changes, which win over the flat names', () => {
    const rules = { 'page[number]': int(3), 'page[size]': int(3), q: anyLength };
    const { url } = stateOf('/t?page[number]=2&page[size]=5&q=a', { rules }, { resetOnChange: ['page[number]'] });
    expect([{ page: { number: 3 } }, { page: { size: 9 } }, { page: null }].map((each) => decodeURI(url(each)))).to.eql(
      ['/t?page[number]=3&page[size]=5&q=a', '/t?page[size]=9&q=a', '/t?q=a'],
    );
  });

  for (const [query, rule, options, expected = query] of [
    ['x=10.50', decimal(9)],
    ['x=.5', decimal(2)],
    ['x=a+b+c', { style: 'STRING', maxWidth: 5, unit: 'encoded' }],
    ['x=a+b', { style: 'STRING', maxWidth: 5, unit: 'encoded' }, {}, 'x=a%20b'],
    ['x=%FFa', right(2, { unit: 'bytes' })],
    ['x=%FF', anyLength, { charset: 'shift_jis' }],
    ['x=a+b+c', words('space', { maxArrayWidth: 5, unit: 'encoded', overflow: 'throw' })],
    ['x[]=a/b&x[]=c', words('comma', { maxElemWidth: 3, unit: 'encoded' }), {}, 'x=a/b,c'],
    ['x=a,b', words('enclosed', { maxArrayWidth: 5, unit: 'encoded' })],
    ['x=2026/7/9', { style: 'DATE' }, {}, 'x=2026-07-09'],
    ['x', { style: 'BOOLEAN' }, {}, 'x=true'],
    ['x=', anyLength],
  ]) {
    it(`has ${expected} for ${query} under ${JSON.stringify(rule)}`, () => {
      expect(withX(query, rule, options).url()).to.equal(`/t?${expected}`);
    });
  }

  it('loses no field to maxLength, but carries only what fits', () => {
    const { url, changes } = tents('/t?q=hiking&lang=fr', { maxLength: 19 });
    expect([url(), ...changes]).to.eql(['/t?q=hiking&lang=fr']);
    expect([url({ page: 100 }), ...changes.sort()]).to.eql(['/t?page=100&q=hiking', 'shortened lang', 'tooLong']);
  });

  it('reports a value that the charset lacks, and sends none that must stay whole', () => {
    const linkUnder = (x) => {
      const { url, changes } = stateOf({ x: 'é日' }, { rules: { x }, charset: 'windows-1252' });
      return [url(), ...changes];
    };
    expect([linkUnder(right(9)), linkUnder({ ...anyLength, overflow: 'throw' })]).to.eql([
      ['?x=%E9%3F', 'replaced x'],
      ['?', 'omitted x'],
    ]);
  });

  it('never counts as signed', () => {
    const options = { rules: { sig: anyLength }, addParams: { a: 1 }, sortParams: true };
    expect(stateOf('/t?sig=1', options).url()).to.equal('/t?a=1&sig=1');
  });

  it('has a fixed value unless the query has another under a rule', () => {
    const linkFor = (query, changes) => withX(query, anyLength, { addParams: { x: 'a' } }).url(changes);
    expect([
      linkFor(''),
      linkFor('x=b'),
      linkFor('x=+'),
      linkFor('x=b', { x: '' }),
      linkFor('x=b', { x: null }),
    ]).to.eql(['/t?x=a', '/t?x=b', '/t?x=a', '/t?x=a', '/t']);
  });
});

describe("a page's link under patternRules", () => {
  const filters = { patternRules: { 'f[*]': right(3) } };
  const star = { patternRules: { '*': { style: 'STRING', maxWidth: 3 } }, addParams: { v: 1 } };

  for (const [query, options, changes, expected, ...reported] of [
    ['x=1&f[a]=a+b&page=2&f[b]=abcd', filters, { page: 3 }, 'f[a]=a+b&f[b]=abc&page=3', 'truncated f[*]'],
    ['f[a]=1&f[b]=2&page=2', filters, { f: { a: 3 } }, 'f[a]=3&f[b]=2'],
    ['f[a]=1&f[b]=2&page=2&q=a', filters, { f: null }, 'q=a'],
    ['lang=fr&x=%2f&flag&y="&page=2', star, {}, 'x=%2f&flag&y=%22&page=2&v=1&lang=fr'],
    ['x=1&y[a]=1&page=2', star, { x: null, y: null }, 'v=1'],
    ['V=9&v[]=9&page[]=7&[q]=a&sig=1&sign=1&sign_type=a', star, {}, 'sign_type=a&v=1'],
    ['a=1&b=2222', star, {}, 'a=1&v=1', 'omitted *'],
  ]) {
    it(`is ${expected} for ${query} and ${JSON.stringify(changes)}`, () => {
      const state = tents(`/t?${query}`, options);
      state.url(changes);
      const link = state.url(changes).replaceAll('%5B', '[').replaceAll('%5D', ']');
      expect([link, ...state.changes]).to.eql([`/t?${expected}`, ...reported]);
    });
  }

  it('lets no pair pass for a fixed or required name in PHP or Rack', () => {
    const options = { patternRules: { '*': right(20) }, addParams: { dry_run: 1 } };
    const { url } = withX('x=1&dry.run=0&%20x=2&a=1;dry_run=0&b=1;c', { ...anyLength, required: true }, options);
    expect(url()).to.equal('/t?a=1%3Bdry_run=0&b=1;c&x=1&dry_run=1');
  });

  it('keeps a "#" of a query that was given as text in its value', () => {
    expect(tents('f[a]=#1&page=2', filters).url()).to.equal('?f[a]=%231&page=2');
  });

  it('lets changes set a name under a bare "*" only with unknownKeys', () => {
    expectError(() => tents('/t?x=1', star).url({ x: 2 }), 'INVALID_VALUE');
    expect(tents('/t?x=1', { ...star, unknownKeys: 'write' }).url({ x: 2 })).to.equal('/t?x=2&v=1');
  });
});

describe('keepDefaults', () => {
  const DEFAULTS = '/t?inStock=false&page=1&q=&sort=name&tag=';
  const stored = { query: { tag: ['a'], page: 7, q: 'x' }, keepDefaults: true };

  it('writes a field that is absent, removed or reset as its default', () => {
    expect(tents('/t', {}, { keepDefaults: true }).url()).to.equal(DEFAULTS);
    expect(tents('/t', {}, stored).url({ tag: [], q: null })).to.equal(DEFAULTS);
    expect(tents('/t?tag=a', {}, { keepDefaults: true }).toggle('tag', 'a')).to.equal(DEFAULTS);
  });

  it('writes an empty list in its format, and no field that has no default', () => {
    const linkUnder = (rule) => withX('', rule, {}, { keepDefaults: true }).url();
    expect([words('enclosed', { default: [] }), words('enclosed'), anyLength].map(linkUnder)).to.eql([
      '/t?x=[]',
      '/t',
      '/t',
    ]);
  });
});

describe('a link with no path that leaves out the field that it changes', () => {
  it('keeps its "?" and the other fields', () => {
    const linkFrom = (query) => tents(query).url({ page: 1 });
    expect(['page=2', 'page=2&q=a', 'inStock=1&page=2'].map(linkFrom)).to.eql(['?', '?q=a', '?inStock=true']);
  });
});
