// A receiver may read a visitor's parameter as a fixed or required one, though its name is another.

import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { describeOnEach } from '../support/frameworks';
import { rawGet } from '../support/http';
import { anyLength, words } from '../support/rules';
import { itGives } from '../support/watched';

const RESERVED = {
  fixed: [{ addParams: { dry_run: 1 } }, {}],
  required: [{ rules: { dry_run: { style: 'INTEGER', required: true } } }, { dry_run: 1 }],
};
const ALIASES = ['dry.run', 'dry run', 'dry[run', '  dry_run', 'dry_run\0x', 'dry.run[]', ' dry run[a]'];
const OTHERS = ['dry.runs', 'DRY.RUN', 'dry[run]', 'x.y', 'x[dry.run]'];

const queryOf = (names) => names.map((name) => `${encodeURIComponent(name)}=0`).join('&');

describeOnEach('a parameter of the request', ({ paramEncoder, app, start, handler }) => {
  async function linkDuring(query, options, ...args) {
    const run = ({ res }) => res.buildUrl('/b', ...args);
    return JSON.parse((await rawGet(await start(app(paramEncoder(options), handler(run))), `/a?${query}`)).body);
  }
  const all = { carry: 'all' };

  for (const [kind, [options, data]] of Object.entries(RESERVED)) {
    it(`is neither carried nor forwarded if PHP reads it as a ${kind} name`, async () => {
      const [query, expected] = [queryOf([...ALIASES, ...OTHERS]), `/b?dry_run=1&${queryOf(OTHERS)}`];
      expect(await linkDuring(query, options, data, all)).to.equal(expected);
      expect(await linkDuring(query, { ...options, carryParams: ['d*', 'D*', '*run', '*]', 'x*'] }, data)).to.equal(
        expected,
      );
    });

    it(`has its ";" escaped if Rack would find a ${kind} name after one`, async () => {
      expect(await linkDuring('a=1;b=2;dry%5Frun=0&c;dry_run[]&d=1;dry_runs=0', options, data, all)).to.equal(
        '/b?dry_run=1&a=1%3Bb=2%3Bdry%5Frun=0&c%3Bdry_run[]&d=1;dry_runs=0',
      );
    });
  }

  it('is left out if PHP reads a fixed name as it', async () => {
    expect(await linkDuring('a_b=0', { addParams: { 'a.b': 1 } }, {}, all)).to.equal('/b?a.b=1');
  });

  it('may join any other name that PHP reads alike', async () => {
    expect(await linkDuring('a.b=0', { unknownKeys: 'write' }, { a_b: 1 }, all)).to.equal('/b?a_b=1&a.b=0');
  });

  it('has its ";" escaped if a cut leaves a fixed name after it', async () => {
    const options = { addParams: { k: 1 }, rules: { t: words('comma', { maxItems: 1 }) } };
    expect(await linkDuring('t=a;k,b', options, {}, all)).to.equal('/b?k=1&t=a%3Bk');
  });

  it('keeps its width when its ";" is escaped', async () => {
    const options = { addParams: { k: 1 }, rules: { q: { ...anyLength, maxWidth: 5, unit: 'encoded' } } };
    expect(await linkDuring('q=a;k=0', options, {}, all)).to.equal('/b?k=1&q=a%3Bk');
  });
});

describe('a key of data that PHP reads as a fixed or required name', () => {
  for (const [options, data] of Object.values(RESERVED)) {
    itGives('buildUrl', [
      ...ALIASES.map((name) => [
        { ...options, unknownKeys: 'write' },
        ['/b', { ...data, [name]: 0 }],
        '/b?dry_run=1',
        `ignored ${name}`,
      ]),
      [
        { ...options, patternRules: { 'd*n': anyLength } },
        ['/b', { ...data, 'dry.run': 0 }],
        '/b?dry_run=1',
        'ignored dry.run',
      ],
      [{ ...options, unknownKeys: 'write' }, ['/b?dry.run=0', { ...data, 'dry.run': null }], '/b?dry_run=1'],
    ]);
  }

  it('is written if a rule names it', () => {
    const encoder = new ParamEncoder({ rules: { 'dry.run': anyLength }, addParams: { dry_run: 1 } });
    expect(encoder.buildUrl('/b', { 'dry.run': 0 })).to.equal('/b?dry.run=0&dry_run=1');
  });
});
