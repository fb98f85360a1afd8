// The fast paths of a request's links, beside the general path that the other side is forced onto.

import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { listen, rawGet } from '../support/http';
import { holdsAsync } from '../support/property';
import { anyLength, int, right, words } from '../support/rules';
import { describeChange } from '../support/watched';

const RUNS = 250;

const some = (choices) =>
  fc.record(Object.fromEntries(Object.entries(choices).map(([key, list]) => [key, fc.constantFrom(...list)])), {
    requiredKeys: [],
  });
const encoderOptions = fc
  .tuple(
    some({ q: [right(4)], page: [int(2, { default: 1 })], t: [words('repeat'), words('enclosed')], sig: [anyLength] }),
    some({
      patternRules: [{ 'utm_*': right(3) }, { '*': right(6) }],
      addParams: [{ k: 1 }, { k: 1, q: 'x' }, { 'f[z]': [1, 2] }],
      carryParams: [['lang'], ['lang', 'utm_*', 't']],
      maxLength: [30, 45],
      unknownKeys: ['write', 'ignore'],
      sortParams: [false, false, true],
    }),
  )
  .map(([rules, options]) => ({ rules: { ...rules, n: int(1) }, ...options }));

const NAMES = ['q', 'page', 't', 'n', 'lang', 'LANG', 'utm_a', 'utm_b', 'k', 'k', 'f', 'sig', 'z'];
const name = fc.constantFrom(...NAMES);
const text = fc.constantFrom('', '1', '7', 'fr', 'hiking', 'a+b', 'a~', '%FF', 'x'.repeat(1100));
const query = fc
  .array(fc.tuple(name, text), { maxLength: 6, size: 'max' })
  .map((pairs) => pairs.map((pair) => pair.join('=')).join('&'));
const value = fc.constantFrom(
  null,
  null,
  null,
  undefined,
  1,
  2,
  'fr',
  'hiking',
  '',
  [],
  ['a', 'b'],
  { z: null },
  'x'.repeat(1100),
);
const carry = fc.constantFrom(undefined, undefined, { carry: false }, { carry: 'all' });
const lateRule = fc.constantFrom('lang', 'utm_a', 'z', 'page');

/**
 * Runs `makeLinks` under each side in two requests, and adds a rule halfway through the second.
 * Each link must be the same on both sides, with the same changes, or throw the same error.
 */
async function expectAgreement(optionsOf, queries, late, makeLinks) {
  const sides = ['fast', 'general'].map((side) => {
    const changes = [];
    const { page, ...options } = optionsOf(side);
    const encoder = page ?? options.encoder;
    const middleware = paramEncoder({ ...options, onChange: (change) => changes.push(describeChange(change)) });
    const outcomeOf = (link) => {
      try {
        return [link(), ...changes.splice(0).sort()];
      } catch ({ code, field }) {
        changes.length = 0;
        return { code, field };
      }
    };
    return (req, res, addsRule) => {
      middleware(req, res);
      const links = makeLinks(side, req, res, encoder);
      const before = links.map(outcomeOf);
      if (addsRule) encoder.addFieldTruncationRule(late, 'STRING_LEFT', 1);
      return [before, links.map(outcomeOf)];
    };
  });
  let count = 0;
  const origin = await listen((req, res) => res.end(JSON.stringify(sides.map((side) => side(req, res, count === 1)))));
  for (; count < queries.length; count++) {
    const [fast, general] = JSON.parse((await rawGet(origin, `/p?${queries[count]}`, 'Host: shop.example')).body);
    expect(fast).to.eql(general);
  }
}

describe('a link with no query of its own', () => {
  const url = fc.constantFrom(
    ...['/a', '/s', '/s/', '/s/x/y', '/sx', '/%73', '/x/../s', '/a%', 'a', 'tel:1'],
    ...['http://shop.example/a', 'http://shop.example.net/a', 'https://a.b.p.example/x', 'https://p.example/'],
  );
  const data = fc.option(fc.dictionary(name, value, { maxKeys: 3, noNullPrototype: true }), {
    nil: undefined,
    freq: 2,
  });
  holdsAsync(
    'is what the general path makes of it, across requests and after a rule is added',
    [
      encoderOptions,
      encoderOptions,
      fc.tuple(query, query),
      lateRule,
      fc.array(fc.tuple(url, data, carry), { minLength: 8, maxLength: 8 }),
    ],
    (top, other, queries, late, calls) => {
      // The general side has a fragment, which takes one more character, and a transformUrl.
      const optionsOf = (side) => {
        const widened = ({ maxLength = Infinity, ...rest }) => ({
          ...rest,
          maxLength: maxLength + Number(side === 'general'),
        });
        const encoder = new ParamEncoder(widened(top));
        const destinations = {
          '/s': { ...widened(other), addParams: { k: 2 } },
          'https://*.p.example': widened(other),
        };
        const transformUrl = side === 'general' ? (path) => path : undefined;
        return { encoder, destinations, transformUrl };
      };
      return expectAgreement(optionsOf, queries, late, (side, req, res) =>
        calls.map(
          ([to, ...rest]) =>
            () =>
              res.buildUrl(side === 'fast' ? to : `${to}#`, ...rest).replace('#', ''),
        ),
      );
    },
    RUNS,
  );
});

describe("a page's link that changes one field", () => {
  const options = fc.record({ keepDefaults: fc.boolean(), resetOnChange: fc.constantFrom([], ['n']) });
  const linkOptions = fc.oneof(carry, fc.constant({ path: '/p.csv' }));
  holdsAsync(
    'is what the general path makes of a Map, across requests and after a rule is added',
    [
      encoderOptions,
      options,
      fc.tuple(query, query),
      lateRule,
      fc.array(fc.tuple(fc.constantFrom('q', 'page', 't', 'n', 'lang'), value, linkOptions), {
        minLength: 8,
        maxLength: 8,
      }),
    ],
    (page, stateOptions, queries, late, calls) =>
      expectAgreement(
        () => ({ page: new ParamEncoder(page), carryParams: ['utm_*'] }),
        queries,
        late,
        (side, req, res, encoder) => {
          const { url } = req.queryState(encoder, stateOptions);
          return calls.map(
            ([key, to, rest]) =>
              () =>
                url(side === 'fast' ? { [key]: to } : new Map([[key, to]]), rest),
          );
        },
      ),
    RUNS,
  );
});
