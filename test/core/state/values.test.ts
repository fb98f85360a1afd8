import { expect } from 'chai';
import { ParamEncoder, queryState, Uri } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, ids, int, right, words } from '../../support/rules';
import { RULES, stateOf, tents, withX } from './tents';

const HUGE = '9'.repeat(20);

describe('the values of a page', () => {
  it('are those of the query, with the defaults', () => {
    const { values, invalid, changes } = tents('/t?tag=light&page=3&sort=co+st&lang=fr&junk=1');
    expect(values).to.eql({ q: '', tag: ['light'], inStock: false, sort: 'name', page: 3 });
    expect([invalid, changes]).to.eql([{ sort: ['co st'] }, ['invalid sort']]);
  });

  for (const [query, rule, value, invalid, ...changes] of [
    ['x=1&x=a&x=3,b', ids('repeat'), [1, 3], ['a', 'b'], 'invalid x'],
    ['x=a', ids('repeat'), undefined, ['a'], 'invalid x'],
    ['x=a', ids('repeat', { default: [] }), [], ['a'], 'invalid x'],
    ['x=', ids('repeat'), [], undefined],
    ['x=[a,1,2,b]', ids('enclosed', { maxItems: 1 }), [1], ['a'], 'invalid x', 'truncated x'],
    [`x=1,${HUGE}`, ids('comma'), [1], [HUGE], 'invalid x'],
    [`x=1,${HUGE}`, ids('comma', { max: 5 }), [1, 5], undefined, 'clamped x'],
    ['x=a&x=bc', words('repeat', { maxElemWidth: 1, overflow: 'omit' }), undefined, ['a', 'bc'], 'omitted x'],
    [`x=${HUGE}&x=2&x=a`, int(Infinity), 2, [HUGE], 'invalid x'],
    ['x=9007199254740991', int(Infinity), Number.MAX_SAFE_INTEGER, undefined],
    ['x=-9007199254740992', int(Infinity), undefined, ['-9007199254740992'], 'invalid x'],
    [`x=${HUGE}`, int(3), 999, undefined, 'clamped x'],
    ['x=+', int(3), undefined, undefined],
    ['x=+++', right(2, { overflow: 'omit' }), undefined, ['   '], 'omitted x'],
    ['x=0&x', { style: 'BOOLEAN' }, true, undefined],
    ['x=1&x=maybe', { style: 'BOOLEAN' }, true, undefined],
  ]) {
    it(`reads ${query} under ${JSON.stringify(rule)}`, () => {
      const state = withX(query, rule);
      expect([state.values.x, state.invalid.x, ...state.changes]).to.eql([value, invalid, ...changes]);
    });
  }

  for (const [query, rule] of [
    ['x=1&x=a', ids('repeat', { overflow: 'throw' })],
    [`x=${HUGE}`, ids('repeat', { overflow: 'throw' })],
    [`x=${HUGE}`, int(Infinity, { overflow: 'throw' })],
    ['x=a', ids('repeat', { required: true })],
    ['', { style: 'STRING', required: true }],
  ]) {
    it(`throws for "${query}" under ${JSON.stringify(rule)}`, () => {
      expectError(() => withX(query, rule), 'INVALID_VALUE', { field: 'x' });
    });
  }

  it('can be changed without changing a link', () => {
    const { values, url } = tents('/t?tag=a&page=2');
    values.tag.push('b');
    values.page = 9;
    expect(url()).to.equal('/t?page=2&tag=a');
  });

  it('are reported once, however many links are made', () => {
    const { url, toggle, fields, changes } = tents('/t?sort=cost&tag=too-long');
    expect([url(), toggle('inStock'), fields().length]).to.eql(['/t?tag=too-l', '/t?inStock=true&tag=too-l', 1]);
    expect(changes).to.have.members(['invalid sort', 'truncated tag']);
  });

  it('may have a field named __proto__', () => {
    const { invalid } = stateOf('__proto__=a', { rules: { ['__proto__']: int(1) } });
    expect(Object.entries(invalid)).to.eql([['__proto__', ['a']]]);
  });
});

describe('the source of a page with no middleware', () => {
  const url = 'https://a.example/t?page=3&lang=fr#top';
  for (const [source, expected] of [
    ...[url, new URL(url), Uri.parse(url), '/t?page=3&lang=fr'].map((each) => [each, '/t?page=3&lang=fr']),
    ...['page=3&lang=fr', '?page=3&lang=fr', new URLSearchParams('page=3&lang=fr')].map((each) => [
      each,
      '?page=3&lang=fr',
    ]),
    [{ page: '3', lang: 'fr' }, '?page=3'],
    ['/t', '/t'],
    ['/page=3&sort=price#top', '/page=3&sort=price'],
    ['//other.example/t?page=3', '/other.example/t?page=3'],
    ['search?page=3', '?'],
    ['', '?'],
  ]) {
    it(`links ${source} back to ${expected}`, () => {
      expect(tents(source).url()).to.equal(expected);
    });
  }

  it('gives a pattern its keys of an object, and a bare "*" none', () => {
    const patternRules = { 'f[*]': right(2), '*': anyLength };
    const { url, changes } = tents(
      { f: { a: 'abc', b: [{}, () => {}] }, other: 1 },
      { patternRules, unknownKeys: 'write' },
    );
    expect([url(), changes]).to.eql(['?f%5Ba%5D=ab', ['truncated f[*]', 'invalid f[*]']]);
  });

  it("leaves a pattern's keys behind if they are too deep or too many, since decode would not throw", () => {
    const deep = Array.from({ length: 22 }).reduce((a) => ({ a }), '1');
    const linkFor = (f) => {
      const { url, changes } = tents({ f, page: '2' }, { patternRules: { 'f[*]': right(2) } });
      return [url(), ...changes];
    };
    expect([linkFor(deep), linkFor({ ['k'.repeat(7000)]: Array(4000).fill(1) })]).to.eql([
      ['?page=2', 'invalid f[*]'],
      ['?page=2', 'invalid *'],
    ]);
  });

  it('skips a value of an object that has no text', () => {
    const { values, invalid } = tents({ q: { $ne: '' }, tag: ['a', {}] });
    expect([values.q, values.tag, invalid]).to.eql(['', ['a'], { q: [''], tag: [''] }]);
  });
});

describe('the query option', () => {
  it('is read in place of the query, which still gives the carried parameters', () => {
    for (const query of [{ sort: 'price' }, 'sort=price', '/other?sort=price', new URLSearchParams('sort=price')]) {
      expect(tents('/t?page=2&lang=fr', {}, { query }).url()).to.equal('/t?sort=price&lang=fr');
    }
  });

  it('means the query if it is null, and no field if it is empty', () => {
    expect([null, undefined, '', {}].map((query) => tents('/t?page=2', {}, { query }).values.page)).to.eql([
      2, 2, 1, 1,
    ]);
  });
});

describe('a mistake in a call of queryState', () => {
  const encoder = new ParamEncoder({ rules: RULES });
  for (const [args, message] of [
    [[{ rules: RULES }, '/'], /needs a ParamEncoder, not an object/],
    [[new ParamEncoder({ hashRoute: true }), '/'], /"hashRoute"/],
    [[encoder], /A query must be .* not undefined/],
    [[encoder, '/', { resetOnChange: ['pgae'] }], /"pgae" in "resetOnChange".*nearest is "page"/],
    [[new ParamEncoder(), '/', { resetOnChange: ['page'] }], /there are none/],
    [[encoder, '/', { resetOnChange: 'page' }], /"resetOnChange".*an array/],
    [[encoder, '/', { keepdefaults: true }], /Did you mean "keepDefaults"/],
  ]) {
    it(`is named: ${message.source}`, () => {
      expectError(() => queryState(...args), 'INVALID_OPTION', { message });
    });
  }
});
