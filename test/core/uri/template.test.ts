import { inspect } from 'node:util';
import { expect } from 'chai';
import * as fc from 'fast-check';
import { EncodingMode, Uri, uriTemplate } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, wellFormedText } from '../../support/property';

const values = {
  city: 'São Paulo',
  id: 7,
  empty: '',
  path: '/a b/%2f',
  odd: "'()*!~0~",
  sizes: ['s', null, 'x l'],
  none: [],
  filter: { min: 1, 'a&b': '', skipped: undefined },
  'user.id': true,
};

function itExpands(cases, options) {
  for (const [template, result, given = values] of cases) {
    it(`expands ${template} to ${result}`, () => expect(uriTemplate(template, options).expand(given)).to.equal(result));
  }
}

describe('uriTemplate', () => {
  describe('supports every operator of RFC 6570', () => {
    itExpands([
      ['/{city},{id,empty}', '/S%C3%A3o%20Paulo,7,'],
      ['/{odd}', '/%27%28%29%2A%21~0~'],
      ['{+path}/x', '/a%20b/%2f/x'],
      ['{+lines}', 'a%0D%0Ab%C3%A9', { lines: 'a\r\nb%C3%A9' }],
      ['{#path,id}', '#/a%20b/%2f,7'],
      ['file{.id,sizes*}', 'file.7.s.x%20l'],
      ['{/id,sizes}{/sizes*}', '/7/s,x%20l/s/x%20l'],
      ['/{;id,empty,gone}{;filter*}', '/;id=7;empty;min=1;a%26b'],
      ['{?id,empty,gone,none}{&user.id}', '?id=7&empty=&user.id=true'],
      ['{?sizes*,filter}{&filter*}', '?sizes=s&sizes=x%20l&filter=min,1,a%26b,&min=1&a%26b='],
      ['/{city:2}/{city:2,city}', '/S%C3%A3/S%C3%A3,S%C3%A3o%20Paulo'],
      ['/{a:1}{+b:2}', '/%F0%9F%98%80%C3%A9x', { a: '😀😀', b: '%C3%A9xy' }],
      ['{?gone}{/gone}{#gone}', ''],
      ['{?a,b*}', '?a=1&b=2&b=3', new URLSearchParams('a=1&b=2&b=3')],
      ['{?p*}', '?a=1&a=2', new Map([['p', new URLSearchParams('a=1&a=2')]])],
      ['{?toString,__proto__}', '', {}],
    ]);
  });

  describe('escapes according to its encoding mode', () => {
    for (const [encoding, result] of [
      [EncodingMode.TEMPLATE_AND_VALUES, '/a%20b/x%3B%2F%20%2B?q=x%3B%2F%20%2B#x%3B%2F%20%2B'],
      [EncodingMode.VALUES_ONLY, '/a b/x%3B%2F%20%2B?q=x%3B%2F%20%2B#x%3B%2F%20%2B'],
      [EncodingMode.URI_COMPONENT, '/a%20b/x;/%20+?q=x;/%20%2B#x;/%20+'],
      [EncodingMode.NONE, '/a b/x;/ +?q=x;/ +#x;/ +'],
    ]) {
      itExpands([['/a b/{v}?q={v}#{v}', result, { v: 'x;/ +' }]], { encoding });
    }
    itExpands(
      [
        ['{s}://{u}@{h}/', 'x+y://a:%40@[::1]/', { s: 'x+y', u: 'a:@', h: '::1' }],
        ['//[{h}]/', '//[::1]/', { h: '::1' }],
        ['{+u}{&q}', '/s?a=1&q=x%26b%3D1', { u: '/s?a=1', q: 'x&b=1' }],
      ],
      { encoding: 'URI_COMPONENT' },
    );
  });

  describe('appends to a base URL', () => {
    itExpands(
      [
        ['/users/{id}{?empty}', 'https://api.example/v1/users/7?key=k&empty='],
        ['{?id}#top', 'https://api.example/v1/?key=k&id=7#top'],
        ['{&id}', 'https://api.example/v1/?key=k&id=7'],
        ['/a{&gone}{&id,empty}', 'https://api.example/v1/a?key=k&id=7&empty='],
        ['/a&b{?id}{&empty}', 'https://api.example/v1/a&b?key=k&id=7&empty='],
        ['{id}:cancel', 'https://api.example/v1/7:cancel?key=k'],
        ['{word}:cancel', 'https://api.example/v1/a:cancel?key=k', { word: 'a' }],
        ['https://other.example/{id}', 'https://other.example/7'],
        ['mailto:{id}', 'mailto:7'],
        ['{+url}/a', 'https://other.example/a', { url: Uri.parse('https://other.example') }],
        ['{+url}/a', 'https://api.example/v1/b/a?key=k', { url: '/b' }],
      ],
      { baseUrl: 'https://api.example/v1/?key=k' },
    );
    itExpands([['a{?id}', '/a?id=7']], { baseUrl: '/' });
  });

  it('takes values by position, and lists its variables', () => {
    const { expand, variables } = uriTemplate('/{a}/{b}{?a,c}');
    expect(variables).to.eql(['a', 'b', 'c']);
    expect(expand(new Date(0), ['x', 'y'])).to.match(/^\/(1970-01-01T00%3A00%3A00.000Z)\/x,y\?a=\1$/);
    expectError(() => expand(1, 2, 3, 4), 'INVALID_OPTION', { message: /at most 3 values/ });
  });

  it('uses a copy of the defaults for undefined variables, but not for null ones', () => {
    const defaults = { a: ['x'], b: 2 };
    const template = uriTemplate('{?a,b}', { defaults });
    defaults.a.push('y');
    expect([template.expand(), template.expand({ a: null, b: 3 })]).to.eql(['?a=x&b=2', '?b=3']);
  });

  it('throws for a missing {x} or {+x}, unless told not to', () => {
    for (const template of ['/a{x}', '/a{+x}']) {
      for (const x of [null, [], [undefined], {}]) {
        expectError(() => uriTemplate(template).expand({ x }), 'MISSING_VARIABLE', { field: 'x' });
      }
      expect(uriTemplate(template, { missing: 'empty' }).expand()).to.equal('/a');
    }
  });

  for (const [template, a] of [
    ['/x/{a}/y', '..'],
    ['/x/.{a}', ''],
    ['/x{/a*}', ['b', '.']],
    ['/{a}/other.example', ''],
    ['/{;a}/other.example', undefined],
    ['/{.a}/other.example', []],
    ['https://api.example{?b}{&a}', '.other.example'],
    [
      '{a}',
      new (class Id {
        toString() {
          return '1';
        }
      })(),
    ],
    ['{a}', Buffer.from('ab')],
    ['{/a}/other.example', ''],
    ['{a}:alert', 'javascript'],
    ['https://{a}/other.example', ''],
    ['{a}', NaN],
    ['{a}', [['nested']]],
    ['{a}', { key: {} }],
    ['{a:2}', ['list']],
  ]) {
    it(`refuses ${inspect(a)} in ${template}`, () => {
      expectError(() => uriTemplate(template).expand({ a }), 'INVALID_VALUE', { field: 'a' });
    });
  }

  it('throws if a missing value would change the host', () => {
    expectError(() => uriTemplate('/{a}/other.example', { missing: 'empty' }).expand(), 'INVALID_VALUE', {
      field: 'a',
    });
  });

  it('keeps its result within the size limit', () => {
    const text = 'a'.repeat(3e6);
    expectError(() => uriTemplate(`{${'a,'.repeat(5000)}a}`).expand(text), 'INPUT_TOO_LARGE');
    expectError(() => uriTemplate('{a}', { baseUrl: `/${text}` }).expand(text), 'INPUT_TOO_LARGE');
  });

  it("allows dot segments in the template's text, in {+x} and in the query", () => {
    expect(uriTemplate('../{+a}/{b}?{a}').expand({ a: '..', b: '...' })).to.equal('../../...?..');
  });

  for (const [template, index] of [
    ['/{', 2],
    ['/{}', 2],
    ['/a}', 2],
    ['{a b}', 2],
    ['{a,}', 3],
    ['{a..b}', 3],
    ['{a%2}', 2],
    ['{=a}', 1],
    ['{a:0}', 2],
    ['{a:10000}', 7],
    ['{a:1*}', 4],
    ['{a{b}}', 2],
  ]) {
    it(`refuses ${template} when the template is created`, () =>
      void expectError(() => uriTemplate(template), 'MALFORMED', { index }));
  }

  for (const options of [
    { encoding: 'none' },
    { baseUrl: 1 },
    { baseUrl: '/{v}' },
    { defaults: [] },
    { defaults: { a: NaN } },
    { base: '/' },
  ]) {
    it(`refuses the options ${inspect(options)}`, () =>
      void expectError(() => uriTemplate('{a}', options), 'INVALID_OPTION'));
  }

  holds('never lets a value change the structure of the URL', [wellFormedText], (v) => {
    fc.pre(!/^\.{0,2}$/.test(v));
    const uri = Uri.parse(uriTemplate('https://h/{v}/end{?v}#{v}').expand({ v }), { strict: true });
    expect([uri.host, uri.pathSegments, uri.paramNames, uri.getParam('v'), uri.fragment]).to.eql([
      'h',
      [v, 'end'],
      ['v'],
      v,
      v,
    ]);
  });
});
