import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { expectError } from '../../support/errors';
import { holds, textOf, wellFormedText } from '../../support/property';
import { anyLength, ids, int, right, words } from '../../support/rules';
import { resultAndChanges } from '../../support/watched';

const filters = { rules: { 'f[color]': right(3), 'f[price][gte]': int(2), 'f[tags]': words('comma') } };
const anyFilter = { patternRules: { 'f[*]': anyLength } };
const skus = { patternRules: { 'items[*][sku]': right(3) } };

/** The result with its brackets unescaped, and its changes. */
function readable(options, method, ...args) {
  const [result, ...changes] = resultAndChanges(options, method, ...args);
  return [decodeURIComponent(result), ...changes];
}

function nestedTo(depth) {
  let value = 'x';
  for (let level = 0; level < depth; level++) value = { a: value };
  return value;
}

describe('nested data', () => {
  class Product {
    secret = 's';
    get color() {
      return 'red';
    }
  }

  const ENCODED = [
    [filters, { f: { color: 'red', price: { gte: 123 } } }, 'f[color]=red&f[price][gte]=99', 'clamped f[price][gte]'],
    [filters, { f: { tags: ['a', 'b'] } }, 'f[tags]=a,b'],
    [filters, { f: { tags: { 0: 'a', 1: 'b' } } }, 'f[tags]=a,b'],
    [filters, { 'f[price]': { gte: 1 } }, 'f[price][gte]=1'],
    [filters, new Map([['f', new Map([['color', 'red']])]]), 'f[color]=red'],
    [filters, { f: new URLSearchParams('color=red&tags=a&tags=b') }, 'f[color]=red&f[tags]=a,b'],
    [filters, { f: new Product() }, 'f[color]=red', 'ignored f[secret]'],
    [
      filters,
      { f: { size: { eu: 1 }, price: 5 }, g: { a: 1 } },
      '',
      'ignored f[price]',
      'ignored f[size]',
      'ignored g',
    ],
    [filters, { f: 'text' }, '', 'ignored f'],
    [filters, { f: new Date(0) }, '', 'ignored f'],
    [filters, { f: null }, ''],
    [filters, { f: { color: 'red' }, 'f[color]': 'tan' }, 'f[color]=tan'],
    [filters, { f: { color: 'red' }, 'f[color]': null }, ''],
    [filters, { f: { color: 'red' }, 'f[color]': undefined }, 'f[color]=red'],
    [filters, { f: { tags: ['a'] }, 'f[tags][]': 'b' }, 'f[tags]=b'],
    [{ ...filters, onInvalid: 'omit' }, { f: { color: { a: 1 } } }, '', 'invalid f[color]'],
    [{ rules: { 'f[length]': int(2) } }, { f: ['a'] }, '', 'ignored f[0]'],
    [{ rules: { 'f[t][]': words('repeat') } }, { f: { t: ['a', 'b'] } }, 'f[t][]=a&f[t][]=b'],
    [{ rules: { 'f[a]': int(1), 'f[a][b]': int(1) } }, { f: { a: { b: 1 } } }, 'f[a][b]=1'],
    [{ rules: { 'f[a]': { style: 'JSON' } } }, { f: { a: { b: [1] } } }, 'f[a]={"b":[1]}'],
    [{ rules: { 'i[1][n]': int(1) } }, { i: [{ n: 1 }, { n: 2 }] }, 'i[1][n]=2', 'ignored i[0]'],
    [anyFilter, { f: { t: ['x', 'y'], p: { gte: 1 }, no: null } }, 'f[p][gte]=1&f[t]=x&f[t]=y'],
    [anyFilter, { f: { a: ['x', { b: 1 }] } }, 'f[a][0]=x&f[a][1][b]=1'],
    [anyFilter, { f: { on: new Date(0), s: new Set(['x']) } }, 'f[on]=1970-01-01T00:00:00.000Z&f[s]=x'],
    [anyFilter, { f: new Product() }, '', 'ignored f'],
    [{ ...anyFilter, onInvalid: 'omit' }, { f: { a: new Product() } }, '', 'invalid f[*]'],
    [{ patternRules: { 'f[*]': { style: 'JSON' } } }, { f: { a: [{ b: 1 }] } }, 'f[a]=[{"b":1}]'],
    [
      { patternRules: { 'f[a][x*]': int(1) } },
      { f: { a: { x1: 1, y: 2 }, b: {} } },
      'f[a][x1]=1',
      'ignored f[a][y]',
      'ignored f[b]',
    ],
    [
      skus,
      { items: [{ sku: 'abc', cost: 1 }, { sku: 'e' }] },
      'items[0][sku]=abc&items[1][sku]=e',
      'ignored items[0][cost]',
    ],
  ];
  for (const [options, data, ...expected] of ENCODED) {
    it(`encodes ${expected.join(', ')}`, () => expect(readable(options, 'encode', data)).to.eql(expected));
  }

  const BUILT = [
    [filters, '/s?f[color]=tan&f[price][gte]=1', { f: { color: 'red' } }, '/s?f[color]=red&f[price][gte]=1'],
    [filters, '/s?f[color]=tan&f[price][gte]=1', { f: { color: null } }, '/s?f[price][gte]=1'],
    [filters, '/s?f[color]=tan&f[price][gte]=1', { f: { price: null } }, '/s?f[color]=tan'],
    [filters, '/s?f[color]=tan&f[tags][]=a&f[size]=1&fx=1', { f: null }, '/s?f[size]=1&fx=1'],
    [filters, '/s?f[color]=tan', { f: null, 'f[color]': 'red' }, '/s?f[color]=red'],
    [filters, '/s?f[color]=tan', { f: {} }, '/s?f[color]=tan'],
    [{ ...filters, ignoreCase: true }, '/s?F[Color]=tan', { f: null }, '/s'],
    [filters, '/s?f[color]=tan&sig=1', { f: null }, '/s?sig=1', 'signatureBroken'],
    [filters, '/s?f[size]=1&sig=1', { f: null }, '/s?f[size]=1&sig=1'],
    [anyFilter, '/s?f[t][]=a&f[t][]=b&f[tx]=1', { f: { t: ['c'] } }, '/s?f[tx]=1&f[t]=c'],
    [anyFilter, '/s?f[t]=a&f[t][3]=b', { f: { t: [] } }, '/s'],
    [anyFilter, '/s?f[a]=1', { f: { a: [{ b: 2 }] } }, '/s?f[a][0][b]=2'],
    [skus, '/s?items[0][sku]=a&p=1&items[1][sku]=b', { items: [{ sku: 'c' }] }, '/s?items[0][sku]=c&p=1'],
    [anyFilter, '/s?f[0]=a&f[1]=b&f[x]=c', { f: { 0: 'z' } }, '/s?f[0]=z&f[1]=b&f[x]=c'],
    [anyFilter, '/s?f[t][0]=a&f[t][1]=b', { f: { t: { 0: 'z' } } }, '/s?f[t][0]=z&f[t][1]=b'],
    [anyFilter, '/s?f[t][30]=a', { f: { t: { ...Array(21).fill('z') } } }, `/s?${Array(21).fill('f[t]=z').join('&')}`],
  ];
  for (const [options, url, data, ...expected] of BUILT) {
    it(`builds ${expected.join(', ')} from ${url}`, () => {
      expect(readable(options, 'buildUrl', url, data)).to.eql(expected);
    });
  }

  it('splits a nested list', () => {
    const encoder = new ParamEncoder({ rules: { 'f[ids]': ids('comma', { maxItems: 2 }) } });
    expect(encoder.splitUrl('/', { f: { ids: [1, 2, 3] } }, 'f[ids]')).to.eql(['/?f%5Bids%5D=1,2', '/?f%5Bids%5D=3']);
  });

  it('reads a key only if a rule or a pattern names it', () => {
    const unread = (record, key) =>
      Object.defineProperty(record, key, { enumerable: true, get: () => expect.fail(`${key} was read`) });
    const data = unread({ f: unread({ color: 'red' }, 'password'), g: unread({ a: { x: 1 } }, 'b') }, 'user');
    const options = {
      rules: { 'f[color]': anyLength },
      patternRules: { '*': anyLength, '*]': anyLength, 'g[a][*]': anyLength },
    };
    expect(readable(options, 'encode', data)[0]).to.equal('f[color]=red&g[a][x]=1');
  });

  it('does not look into a key that has a rule of its own', () => {
    const encoder = new ParamEncoder({ rules: { f: anyLength, 'f[a]': anyLength } });
    expectError(() => encoder.encode({ f: { a: 1 } }), 'INVALID_VALUE', { field: 'f' });
  });

  it('treats __proto__ as an ordinary name, and reads no inherited key', () => {
    const data = JSON.parse('{ "f": { "__proto__": { "admin": 1 } } }');
    const options = { rules: { 'f[__proto__][admin]': anyLength, 'f[constructor][name]': anyLength } };
    expect(readable(anyFilter, 'encode', data)).to.eql(['f[__proto__][admin]=1']);
    expect(readable(options, 'encode', data)).to.eql(['f[__proto__][admin]=1']);
    expect(readable(options, 'encode', { f: {} })).to.eql(['']);
    expect({}).not.to.have.property('admin');
  });

  it('answers 400 to a cycle and to more than 20 levels, whatever onInvalid says', () => {
    const encoder = new ParamEncoder({ ...anyFilter, onInvalid: 'omit' });
    const cycle = {};
    Object.assign(cycle, { a: cycle, b: cycle, c: [cycle] });
    expect(decodeURIComponent(encoder.encode({ f: nestedTo(20) }))).to.equal(`f${'[a]'.repeat(20)}=x`);
    for (const f of [cycle, nestedTo(21), nestedTo(100_000)]) {
      expectError(() => encoder.encode({ f }), 'INVALID_VALUE', { field: 'f[*]', status: 400, message: /20 levels/ });
    }
  });

  const key = textOf([...'abc é&=%+'], 4).filter((text) => text !== '');
  const { record } = fc.letrec((tie) => ({
    record: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 3 },
      wellFormedText,
      fc.array(wellFormedText, { minLength: 2, maxLength: 4 }),
      tie('record'),
      fc.array(tie('record'), { minLength: 1, maxLength: 3 }),
    ),
  }));
  holds('gives a query that qs parses back into the same data', [record], (f) => {
    expect(qs.parse(new ParamEncoder(anyFilter).encode({ f }), { depth: 20 })).to.eql({ f });
  });
});
