import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, words } from '../../support/rules';
import { resultAndChanges } from '../../support/watched';

const addParams = { k: 1 };
const sort = { style: 'ENUM', values: ['name', 'price'], default: 'name' };

describe('a fixed value', () => {
  for (const [title, options, url, data, expected] of [
    ['is added beside a list of the same name', { addParams }, '/c?k[]=2', {}, '/c?k[]=2&k=1'],
    [
      "is not added beside such a list under unknownKeys: 'write'",
      { addParams, unknownKeys: 'write' },
      '/c?k[]=2',
      {},
      '/c?k[]=2',
    ],
    [
      'does not replace the value in a URL because it has a rule',
      { addParams, rules: { k: anyLength } },
      '/c?k=2',
      {},
      '/c?k=2',
    ],
    ['is removed by null for the key above it', { addParams: { 'f[a]': 1 } }, '/c', { f: null }, '/c'],
    [
      'is removed by null for the key above its pattern',
      { addParams: { 'f[a]': 1 }, patternRules: { 'f[*]': anyLength } },
      '/c',
      { f: null },
      '/c',
    ],
    [
      'is kept by null for a rule above it',
      { addParams: { k: 1, 'k[a]': 2 }, rules: { k: anyLength } },
      '/c',
      { k: null },
      '/c?k%5Ba%5D=2',
    ],
    [
      'is replaced by a list that has a rule',
      { addParams: { t: ['a'] }, rules: { t: words('comma') } },
      '/c',
      { t: ['b', 'c'] },
      '/c?t=b,c',
    ],
    ['is removed by null under ignoreCase', { addParams: { Ref: 1 }, ignoreCase: true }, '/c', { Ref: null }, '/c'],
    ['is told from one in another letter case', { addParams: { k: 1, K: 2 } }, '/c', { k: 1, K: 2 }, '/c?k=1&K=2'],
    [
      'is kept beside a colliding key that writes nothing',
      { addParams, rules: { K: sort } },
      '/c',
      { K: 'name' },
      '/c?k=1',
    ],
    [
      "is replaced by the rule's default",
      { addParams: { sort: 'price' }, rules: { sort } },
      '/c',
      { sort: 'name' },
      '/c',
    ],
    [
      'is kept for a list of blank text',
      { addParams: { t: ['a'] }, rules: { t: words('repeat') } },
      '/c',
      { t: [' '] },
      '/c?t=a',
    ],
    [
      "gets its rule's name under ignoreCase",
      { addParams: { REF: 1 }, rules: { ref: anyLength }, ignoreCase: true },
      '/c',
      {},
      '/c?ref=1',
    ],
  ]) {
    it(title, () => expect(resultAndChanges(options, 'buildUrl', url, data)).to.eql([expected]));
  }

  it('refuses a colliding key even if it is blank', () => {
    const encoder = new ParamEncoder({ addParams, unknownKeys: 'write' });
    expectError(() => encoder.buildUrl('/c', { K: '' }), 'INVALID_VALUE', { field: 'K' });
  });

  it('cuts the name of a colliding key in its error', () => {
    const encoder = new ParamEncoder({ addParams, unknownKeys: 'write' });
    const { field } = expectError(() => encoder.buildUrl('/c', { [`k[${'x'.repeat(200)}]`]: 1 }), 'INVALID_VALUE');
    expect(field).to.have.length(64);
  });

  it('must not be carried too in another letter case under ignoreCase', () => {
    const options = { addParams: { Lang: 'en' }, carryParams: ['LANG'], ignoreCase: true };
    expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { field: 'Lang' });
  });
});

describe('a rule that is added later', () => {
  const narrow = (name) => (encoder) => encoder.addFieldTruncationRule(name, 'STRING_RIGHT', 2);
  const narrowList = (name) => (encoder) => encoder.addArrayTruncationRule(name, 20, 'STRING_RIGHT', 2);

  for (const [title, options, name, add] of [
    ['a fixed value', { addParams: { ref: 'shop' } }, 'ref', narrow],
    ['a fixed value in another letter case', { addParams: { Ref: 'shop' }, ignoreCase: true }, 'REF', narrow],
    ['a fixed element', { addParams: { 't[]': 'shop' } }, 't', narrowList],
    ['a fixed list with a subscript', { addParams: { 't[]': ['shop'] } }, 't[]', narrowList],
  ]) {
    it(`is refused and not kept if it would cut ${title}`, () => {
      const encoder = new ParamEncoder(options);
      expectError(() => add(name)(encoder), 'INVALID_OPTION');
      expect(encoder.encode({ [name]: 'a' })).to.equal('');
    });
  }

  it('is accepted if it is for another name than the fixed one', () => {
    const encoder = new ParamEncoder({ addParams: { ref: 'shop', 't[]': 'shop' } });
    expect(narrow('t')(encoder).encode({ t: 'tent' })).to.equal('t=te');
  });

  it('is accepted for a carried name unless it is required', () => {
    const add = (required) =>
      new ParamEncoder({ carryParams: ['lang'] }).addFieldTruncationRule('lang', 'STRING', 2, { required });
    expect(add(false).encode({ lang: 'fr' })).to.equal('lang=fr');
    expectError(() => add(true), 'INVALID_OPTION', { field: 'lang' });
  });
});
