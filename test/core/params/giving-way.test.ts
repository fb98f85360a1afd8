import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { holds, textOf } from '../../support/property';
import { anyLength, forX, int, url, wholeOrNothing, words } from '../../support/rules';
import { expectIdempotentRewrite, itGives, resultAndChanges } from '../../support/watched';

const catchAll = (maxLength, options = {}) => ({ patternRules: { '*': wholeOrNothing }, maxLength, ...options });
const evenly = { giveWay: 'evenly' };

describe('a list of values that can only be removed entirely', () => {
  const bulk = '/bulk?account_id=7&dry_run=true';
  const manyIds = Array.from({ length: 300 }, (_, n) => `ids=${n}`).join('&');
  itGives('rewriteUrl', [
    [catchAll(900), `${bulk}&${manyIds}`, bulk, 'shortened *'],
    [catchAll(900, evenly), `${bulk}&${manyIds}`, bulk, 'shortened *'],
    [catchAll(20), '/?t=1&long=1234&t[]=2&t%5B7%5D=3', '/?long=1234', 'shortened *'],
    [{ ...forX({ style: 'JSON' }), maxLength: 25 }, '/?x={"a":1}&x={"b":2}&x=+%7B%7D', '/', 'shortened x'],
    [{ ...forX({ style: 'JSON' }, evenly), maxLength: 20 }, '/?x={"a":1}&x={"b":2}', '/', 'shortened x'],
    [{ patternRules: { 'i[*]': { style: 'JSON' } }, maxLength: 15 }, '/?i[0]={}&i[1]={}', '/', 'shortened i[*]'],
    [catchAll(20), '/?f[0][a]=1&f[1][a]=2&p=3', '/?p=3', 'shortened *'],
    [catchAll(24), '/?f[a][0]=1&f[a][1]=2&f[b]=3', '/?f[b]=3', 'shortened *'],
    [catchAll(9, { ignoreCase: true }), '/?t=1&T=2&p=33', '/?p=33', 'shortened *'],
    [{ rules: { n: int(9), q: anyLength }, maxLength: 13 }, '/?n=1&n=2&q=abc', '/?q=abc', 'shortened n'],
    [
      { patternRules: { 'i[*][id]': int(9), 'i[*][to]': wholeOrNothing }, maxLength: 20 },
      '/?i[0][id]=1&i[0][to]=a',
      '/',
      'shortened i[*][id]',
      'shortened i[*][to]',
    ],
    [
      { patternRules: { 'i[*][id]': int(9, { priority: 1 }), 'i[*][to]': wholeOrNothing }, maxLength: 20 },
      '/?i[0][id]=1&i[0][to]=a',
      '/?i[0][id]=1',
      'shortened i[*][to]',
    ],
  ]);
  itGives('encode', [
    [forX(url(20), { unescaped: '/?' }), { x: '/o?me=1&a[]=1&a[]=2&a[]=3' }, 'x=/o?me%3D1', 'truncated x'],
    [forX(url(8), { unescaped: '/?' }), { x: '/o?a&&b&&c' }, 'x=/o?a%26%26b%26', 'truncated x'],
  ]);
});

describe('fields that are shortened or removed', () => {
  for (const maxLength of [5, 1]) {
    it(`are reported longest first, under a maxLength of ${maxLength}`, () => {
      const fields = [];
      const onChange = ({ field }) => fields.push(field);
      new ParamEncoder({ rules: { a: anyLength, b: anyLength }, maxLength, onChange }).rewriteUrl('/?a=12&b=1234');
      expect(fields).to.eql(['b', 'a']);
    });
  }
});

describe('space that is left over', () => {
  const large = { ...wholeOrNothing, priority: 1 };
  const to = `/a?junk=${'j'.repeat(500)}`;
  const link = { rules: { title: anyLength, to: url(Infinity, { priority: 1 }) }, maxLength: 100 };
  itGives('buildUrl', [
    [link, ['/s', { title: 'Hello', to }], '/s?title=Hello&to=%2Fa', 'shortened to'],
    [{ ...link, ...evenly }, ['/s', { title: 'Hello', to }], '/s?title=Hello&to=%2Fa', 'shortened to'],
  ]);
  const data = { a: 'aaaaaaaa', b: 'bbbbbb', z: 'z'.repeat(30) };
  const rules = { a: anyLength, b: anyLength, z: large };
  itGives('encode', [
    [{ rules, maxLength: 13 }, data, 'a=aa&b=bbbbbb', 'shortened a', 'shortened z'],
    [{ rules, maxLength: 13, ...evenly }, data, 'a=aaaa&b=bbbb', 'shortened a', 'shortened b', 'shortened z'],
    [
      { rules: { t: words('comma'), z: large }, maxLength: 6 },
      { t: [1, 2, 3], z: data.z },
      't=1,2',
      'shortened t',
      'shortened z',
    ],
    // The text grows past the length at which the other field had to be removed.
    [
      { rules: { a: anyLength, k: wholeOrNothing }, maxLength: 9, ...evenly },
      { a: data.a, k: 'kkkkk' },
      'a=aaaaaaa',
      'shortened a',
      'shortened k',
    ],
  ]);
  itGives('rewriteUrl', [[catchAll(99, evenly), `/?q=tent&${'n'.repeat(200)}`, '/?q=tent', 'shortened *']]);
});

describe('after shortening to maxLength', () => {
  const priority = fc.constantFrom(0, 0, 1, 2);
  const rule = fc
    .tuple(fc.constantFrom(anyLength, wholeOrNothing, int(Infinity), url(Infinity)), priority)
    .map(([kind, each]) => ({ ...kind, priority: each }));
  const options = fc.record({
    rules: fc.record({ a: rule, bb: rule, ccccccccc: rule, d: rule }, { noNullPrototype: true }),
    patternRules: priority.map((each) => ({ '*': { ...wholeOrNothing, priority: each } })),
    giveWay: fc.constantFrom('longestFirst', 'evenly'),
    maxLength: fc.integer({ min: 2, max: 120 }),
  });
  const digits = textOf([...'123'], 25).map((text) => `1${text}`);
  const list = fc
    .tuple(fc.constantFrom('t', 't[]', 't[#]', 't[#][id]'), fc.array(digits, { minLength: 2, maxLength: 4 }))
    .map(([name, values]) => values.map((value, index) => `${name.replace('#', `${index}`)}=${value}`));
  const pairs = fc
    .tuple(digits, digits, digits, digits, list)
    .map(([a, b, c, d, [first, ...rest]]) => [`a=${a}`, first, `bb=${b}`, `ccccccccc=${c}`, ...rest, `d=${d}`]);
  const read = (text) => qs.parse(text.slice('/?'.length));

  holds(
    'no field is removed that would fit, and qs reads a list as either complete or absent',
    [options, pairs],
    (given, all) => {
      const whole = `/?${all.join('&')}`;
      const [rewritten, ...changes] = resultAndChanges(given, 'rewriteUrl', whole);
      const [before, after] = [read(whole), read(rewritten)];
      expect(rewritten.length).to.be.at.most(given.maxLength);
      expect(after.t ?? before.t).to.eql(before.t);
      for (const name of Object.keys(before)) {
        const length = all.filter((pair) => pair.startsWith(name)).join('&').length + 1;
        if (after[name] === undefined) expect(rewritten.length + length).to.be.above(given.maxLength);
        const isWhole = JSON.stringify(after[name]) === JSON.stringify(before[name]);
        expect(changes.includes(`shortened ${name === 't' ? '*' : name}`)).to.equal(!isWhole);
      }
    },
    3000,
  );

  holds(
    'rewriting twice equals rewriting once',
    [options, pairs.map((all) => `/?${all.join('&')}`)],
    expectIdempotentRewrite,
  );

  holds(
    'texts that were cut evenly are equally long',
    [fc.array(digits), fc.integer({ min: 2, max: 99 })],
    (values, maxLength) => {
      const encoder = new ParamEncoder({
        rules: { z: { ...wholeOrNothing, priority: 1 } },
        patternRules: { '*': anyLength },
        maxLength,
        ...evenly,
      });
      const kept = qs.parse(
        encoder.rewriteUrl(`?${values.map((value, n) => `n${n}=${value}&`).join('')}z=${'z'.repeat(99)}`).slice(1),
      );
      const cut = values.flatMap((value, n) => (kept[`n${n}`]?.length < value.length ? kept[`n${n}`].length : []));
      expect(new Set(cut).size).to.be.at.most(1);
      // Cutting only the longest text would pass the check above.
      for (const text of Object.values(kept)) expect(text.length).to.be.at.most(cut[0] ?? Infinity);
    },
  );
});
