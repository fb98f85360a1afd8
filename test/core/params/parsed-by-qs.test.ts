import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { expectError } from '../../support/errors';
import { anyLength, forX, words } from '../../support/rules';
import { itGives, resultAndChanges } from '../../support/watched';

const readable = (options, data) => {
  const [query, ...changes] = resultAndChanges(options, 'encode', data);
  return [decodeURIComponent(query), ...changes];
};

describe('a key made of subscripts, as qs leaves past its depth', () => {
  const byPattern = { patternRules: { 'f[*]': anyLength } };
  const byRule = { rules: { 'f[a][b][c]': anyLength } };

  it('gives the same query on every page', () => {
    const query = 'f[a][b][c][d][e][name][$eq]=1';
    expect(readable(byPattern, qs.parse(query))).to.eql([query]);
  });

  for (const [title, options] of Object.entries({ 'a pattern': byPattern, 'a rule': byRule })) {
    it(`is appended to its parent under ${title}`, () => {
      for (const f of [{ a: { '[b][c]': 1 } }, { '[a][b]': { c: 1 } }, { '[a]': { '[b]': { '[c]': 1 } } }]) {
        expect(readable(options, { f })).to.eql(['f[a][b][c]=1']);
      }
    });

    it(`loses to a plain key under ${title}`, () => {
      for (const f of [{ a: { '[b][c]': 2, b: { c: 1 } } }, { a: { b: { c: 1 } }, '[a][b][c]': 2 }]) {
        expect(readable(options, { f })).to.eql(['f[a][b][c]=1', 'ignored f[a][b][c]']);
      }
    });
  }

  it('may hold the elements of an array rule', () => {
    const options = { rules: { 'f[t]': words('comma') } };
    for (const f of [{ '[t][]': ['a', 'b'] }, { '[t][0]': 'a', '[t][1]': 'b' }, { '[t]': ['a', 'b'] }]) {
      expect(readable(options, { f })).to.eql(['f[t]=a,b']);
    }
  });
});

describe('a list that is no array', () => {
  itGives('encode', [
    [forX(words('comma')), { x: qs.parse('x[25]=b&x[0]=a').x }, 'x=a,b'],
    [forX(words('comma')), { x: { 5000000001: 'c', 5000000000: 'b', 3: 'a' } }, 'x=a,b,c'],
    [forX(words('comma'), { onInvalid: 'omit' }), { x: { 3: 'a', k: 'b' } }, '', 'invalid x'],
    [forX(words('comma'), { onInvalid: 'omit' }), { x: {} }, '', 'invalid x'],
    [{ rules: { 'f[t]': words('comma') } }, { f: { t: { 30: 'b', 2: 'a' } } }, 'f%5Bt%5D=a,b'],
    [{ rules: { 't[]': words('repeat') } }, { t: new Set(['a', 'b']) }, 't%5B%5D=a&t%5B%5D=b'],
  ]);
});

describe('a long key over many values', () => {
  const encoder = new ParamEncoder({ patternRules: { 'f[*]': anyLength, 'g[*][x]': anyLength } });
  const key = 'k'.repeat(5000);
  for (const [title, dataOf] of Object.entries({
    'nested children': (count) => ({ f: { [key]: Array(count).fill({ a: 1 }) } }),
    'nested values': (count) => ({ f: { [key]: Array(count).fill(1) } }),
    'flat values': (count) => ({ [`f[${key}]`]: Array(count).fill(1) }),
    'children that match nothing': (count) => ({ g: { [key]: Array(count).fill({ a: 1 }) } }),
  })) {
    it(`is refused once the names of its ${title} pass the input limit`, () => {
      expect(encoder.encode(dataOf(800))).to.be.a('string');
      expectError(() => encoder.encode(dataOf(900)), 'INPUT_TOO_LARGE', { message: /names in the data/ });
    });
  }
});

describe("an error in the app's own code under JSON", () => {
  const encoder = new ParamEncoder(forX({ style: 'JSON' }, { onInvalid: 'omit' }));
  const error = new TypeError('Converting circular structure to JSON');
  const fail = () => {
    throw error;
  };

  it('reaches the caller as it is', () => {
    const shared = {};
    for (const x of [
      { toJSON: fail },
      [shared, shared, Object.defineProperty({}, 'a', { get: fail, enumerable: true })],
    ]) {
      expect(() => encoder.encode({ x })).to.throw(error);
    }
  });

  it('is told from a cycle, a bigint and deep nesting, which are invalid', () => {
    const cycle = { a: [] };
    cycle.a.push(1, {}, cycle);
    // V8 writes plain data at any depth, but recurses once it meets a `toJSON`.
    const deep = Array.from({ length: 100_000 }).reduce((inner) => ({ toJSON: () => [inner] }), []);
    for (const x of [cycle, { a: { toJSON: () => 1n } }, deep]) expect(encoder.encode({ x })).to.equal('');
  });
});
