import { expect } from 'chai';
import * as fc from 'fast-check';
import { isLocalUrl, ParamEncoder, queryState } from 'param-encoder';
import { holds, textOf } from '../../support/property';
import { ARRAY_FORMATS } from '../../support/rules';

const RUNS = 1500;

const limits = fc.record(
  { width: fc.integer({ min: 2, max: 8 }), overflow: fc.constantFrom('truncate', 'omit', 'throw') },
  { requiredKeys: [] },
);
const kind = fc.oneof(
  fc.tuple(fc.constantFrom('STRING_RIGHT', 'STRING_LEFT', 'STRING_MIDDLE', 'URL', 'DECIMAL', 'INTEGER'), limits),
  fc.constantFrom(
    ['STRING', { width: 5 }],
    ['STRING_RIGHT', { width: 4, ellipsis: '.' }],
    ['BOOLEAN', {}],
    ['ENUM', { values: ['a', 'é', '1'] }],
    ['DATE', { timeZone: 'UTC' }],
    ['DATETIME', { timeFormat: 'seconds' }],
  ),
);
const valueRule = kind.map(([style, { width = Infinity, ...rest }]) => ({ style, maxWidth: width, ...rest }));
const listRule = fc
  .tuple(
    kind,
    fc.constantFrom(...ARRAY_FORMATS),
    fc.constantFrom(Infinity, Infinity, 7, 12),
    fc.constantFrom(Infinity, 2),
  )
  .map(([[elemStyle, { width = Infinity, ...rest }], arrayFormat, maxArrayWidth, maxItems]) => ({
    ...{ elemStyle, maxElemWidth: width, arrayFormat, maxArrayWidth, maxItems, default: [] },
    ...rest,
  }));
const options = fc.record({
  rules: fc.record({
    a: valueRule,
    'f[b]': valueRule,
    t: listRule,
    q: fc.constant({ style: 'STRING_RIGHT', maxWidth: 9, default: '' }),
    page: fc.constant({ style: 'INTEGER', min: 1, default: 1 }),
  }),
  patternRules: fc.constantFrom(
    {},
    { 'f[*]': { style: 'STRING', maxWidth: 3 } },
    { '*': { style: 'STRING_RIGHT', maxWidth: 3 } },
  ),
  unit: fc.constantFrom('characters', 'utf16', 'bytes', 'encoded'),
  charset: fc.constantFrom('utf-8', 'utf-8', 'latin1', 'gbk'),
  format: fc.constantFrom('rfc3986', 'form'),
  maxLength: fc.constantFrom(Infinity, Infinity, 30),
  addParams: fc.constantFrom({}, { v: 1 }),
  carryParams: fc.constantFrom([], ['lang', 'utm_*']),
  ignoreCase: fc.boolean(),
  escapeBrackets: fc.boolean(),
  sortParams: fc.boolean(),
});

const word = fc.oneof(
  fc.constantFrom('a', '1', '07', '.5', '10.50', '-0', 'on', '', '9'.repeat(20), '2026/7/9', '2026-07-09+08:30:00+00'),
  textOf([...'ab1+/,[]|{%=', '%20', '%2C', '%5B', '%26', '%FF', '%81', '%C3%A9', '%F0%9F%98%80'], 6),
);
const value = fc.oneof(
  word,
  word,
  fc.array(word, { maxLength: 3 }).chain((words) => fc.constantFrom(`[${words}]`, `${words}`, words.join('+'))),
);
const NAMES = [
  'a',
  'A',
  'f[b]',
  'f[c]',
  't',
  't',
  't[]',
  'q',
  'page',
  'page[]',
  'lang',
  'utm_a',
  'v',
  'sig',
  'x',
  '%FF',
];
const pair = fc
  .tuple(fc.constantFrom(...NAMES), fc.option(value, { freq: 10 }))
  .map(([name, text]) => (text === null ? name : `${name}=${text}`));
const target = fc
  .tuple(
    fc.constantFrom('/t', '/t', '//other.example', '/\\other.example', '/\t/a b'),
    fc.array(pair, { maxLength: 7, size: 'max' }),
  )
  .map(([path, pairs]) => `${path}?${pairs.join('&')}`);

/** Checks a page whose query can be read. `read` gives the state of one of its links. */
function holdsOnAnyPage(title, more, check, stateOptions = {}) {
  holds(
    title,
    [options, target, ...more],
    (given, url, ...rest) => {
      const encoder = new ParamEncoder(given);
      const read = (link, others) => queryState(encoder, link, { resetOnChange: ['page'], ...stateOptions, ...others });
      let state;
      try {
        state = read(url);
      } catch (error) {
        expect(error.code).to.equal('INVALID_VALUE');
        fc.pre(false);
      }
      check(state, read, given, ...rest);
    },
    RUNS,
  );
}

describe("for any rules and any visitor's query", () => {
  holdsOnAnyPage("a page's own link gives the same values, and the same link again", [], (state, read) => {
    const again = read(state.url());
    expect([again.values, again.invalid, again.url()]).to.eql([state.values, {}, state.url()]);
  });

  holdsOnAnyPage(
    'a link under keepDefaults overrides stored values',
    [],
    (state, read, { rules }) => {
      const link = state.url();
      const stored = `${link.slice(link.indexOf('?') + 1)}&q=stored&page=7`;
      expect([read(link, { query: stored }).values, read(link).url()]).to.eql([state.values, link]);
      const names = [...new URLSearchParams(link.slice(link.indexOf('?'))).keys()];
      expect(names).to.include({ brackets: 't[]', indices: 't[0]' }[rules.t.arrayFormat] ?? 't');
    },
    { keepDefaults: true },
  );

  holdsOnAnyPage('a change changes its field, resets the page, and leaves the rest', [], (state, read) => {
    expect(read(state.url({ q: 'new' })).values).to.eql({ ...state.values, q: 'new', page: 1 });
    expect(read(state.url({ t: null })).values).to.eql({ ...state.values, t: [], page: 1 });
  });

  const NEW_ELEMENTS = { BOOLEAN: false, ENUM: 'é', DATE: '2001-02-03', DATETIME: new Date(0) };
  holdsOnAnyPage('toggling a new element twice gives the first values', [], (state, read, { rules }) => {
    const element = NEW_ELEMENTS[rules.t.elemStyle] ?? '42';
    // A list of one empty element cannot be written: `t=[]` has none.
    fc.pre(!state.values.t.includes(element) && !state.values.t.includes(''));
    const twice = read(read(state.toggle('t', element)).toggle('t', element));
    expect({ ...twice.values, page: 1 }).to.eql({ ...state.values, page: 1 });
  });

  holdsOnAnyPage('no link throws or leaves the site, and the next page is never lost', [], (state, read) => {
    const { values, url, toggle, fields } = state;
    const next = url({ page: values.page + 1 });
    expect(read(next).values).to.eql({ ...values, page: values.page + 1 });
    const links = [next, url({}, { carry: false }), toggle('q', 'a'), ...values.t.map((each) => toggle('t', each))];
    expect(links.filter((link) => !isLocalUrl(link))).to.eql([]);
    expect(fields('q', 't[]').filter(({ name }) => /^(?:q|t|page)$/.test(name))).to.eql([]);
  });
});
