import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, forX, ids, int, right, url, words } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('default', () => {
  const page = forX(int(3, { default: 1 }));
  const text = forX(right(3, { default: 'all' }));
  itGives('encode', [
    [page, { x: ' 01' }, ''],
    [page, { x: 2 }, 'x=2'],
    [text, { x: 'all' }, ''],
    [text, { x: 'alley' }, '', 'truncated x'],
    [text, { x: '' }, 'x='],
    [forX({ style: 'BOOLEAN', default: 'off' }), { x: false }, ''],
  ]);
  itGives('buildUrl', [
    [page, ['/?x=7&a=1', { x: 1 }], '/?a=1'],
    [page, ['/?x=1', {}], '/?x=1'],
  ]);
  itGives('decode', [
    [page, '', { x: 1 }],
    [page, 'x=', { x: 1 }],
    [page, 'x=z', { x: 1 }, 'invalid x'],
    [text, 'x=', { x: '' }],
    [{ rules: { constructor: int(1, { default: 0 }) } }, '', { constructor: 0 }],
  ]);

  it('is a new Date for each decode', () => {
    const encoder = new ParamEncoder(forX({ style: 'DATETIME', default: '2026-01-01T00:00Z' }));
    encoder.decode('').x.setFullYear(1999);
    expect(encoder.decode('')).to.eql({ x: new Date('2026-01-01') });
  });

  it('is dropped with the rule that a later one replaces', () => {
    const encoder = new ParamEncoder(page).addFieldTruncationRule('x', 'INTEGER', 3);
    expect(encoder.decode('')).to.eql({});
    expect(encoder.addFieldTruncationRule('x', 'INTEGER', 3, { default: 5 }).decode('')).to.eql({ x: 5 });
  });
});

describe('required', () => {
  const required = true;
  const [amount, list] = [{ style: 'DECIMAL', required }, ids('comma', { required })];
  const refuses = (rule, method, ...args) =>
    expectError(() => new ParamEncoder(forX(rule, { onInvalid: 'omit' }))[method](...args), 'INVALID_VALUE', {
      field: 'x',
    });

  for (const [rule, values] of [
    [amount, [undefined, null, '', ' ', 'ten']],
    [{ ...anyLength, required }, ['', ' \t']],
    [right(1, { required }), ['👍🏽']],
    [url(3, { required }), ['/long']],
    [list, [[], [undefined], '', ',']],
    [words('enclosed', { required }), [[], [' ', '']]],
    [{ style: 'JSON', required }, [[], ' [ ] ']],
  ]) {
    it(`throws for a missing or blank value under ${JSON.stringify(rule)}`, () => {
      for (const x of values) {
        refuses(rule, 'encode', { x, y: 1 });
        refuses(rule, 'buildUrl', '/', { x, y: 1 });
      }
    });
  }

  it('checks what the URL has, and what decode finds', () => {
    for (const query of ['', 'x', 'x=', 'x=z']) {
      for (const rule of [amount, list]) {
        refuses(rule, 'buildUrl', `/?${query}`);
        refuses(rule, 'decode', query);
      }
    }
    refuses(amount, 'buildUrl', '/?x=1', { x: null });
    refuses({ style: 'JSON', required }, 'decode', 'x=[]');
    expect(refuses(amount, 'encode', {}).message).to.match(/^"x" is required.*Expected a finite number/);
  });

  itGives('buildUrl', [
    [forX(list), ['/?x=1', {}], '/?x=1'],
    [forX({ style: 'BOOLEAN', required }), '/?x', '/?x'],
    [forX(amount, { hashRoute: true }), '/#/?x=1', '/#/?x=1'],
  ]);
  itGives('decode', [[forX({ style: 'BOOLEAN', required }), 'x=0', { x: false }]]);
  itGives('rewriteUrl', [
    [forX(list), '/?y=1', '/?y=1'],
    [forX(list), '/?x=1,z', '/?x=1,z', 'unfit x'],
    [forX(amount), '/?x=z', '/?x=z', 'unfit x'],
    [forX(url(3, { required })), '/?x=/long', '/?x=/long', 'unfit x'],
    [forX(words('comma', { required, maxArrayWidth: 2 })), '/?x=abc', '/?x=abc', 'unfit x'],
    [forX(right(3, { required }), { maxLength: 5 }), '/?x=abcd', '/?x=abc', 'tooLong', 'truncated x'],
  ]);

  it('lets splitUrl give no URL for an empty list, but not for a missing one', () => {
    expect(new ParamEncoder(forX(list)).splitUrl('/', { x: [] }, 'x')).to.eql([]);
    expect(new ParamEncoder(forX(list)).splitUrl('/', { x: [1] }, 'x')).to.eql(['/?x=1']);
    refuses(list, 'splitUrl', '/', { y: [1] }, 'x');
    const other = new ParamEncoder({ rules: { x: amount, y: ids('comma') } });
    expectError(() => other.splitUrl('/', { y: [1] }, 'y'), 'INVALID_VALUE', { field: 'x' });
  });
});

describe('a rule with default or required', () => {
  for (const [options, message] of [
    [forX(int(1, { default: 10 })), /"default".*sends unchanged/],
    [forX(int(1, { default: '' })), /"default".*whole number/],
    [forX(int(1, { default: null })), /"default".*whole number/],
    [forX({ style: 'ENUM', values: ['a'], default: 'b' }), /"default".*one of a/],
    [forX(ids('comma', { default: [1] })), /"default".*single value/],
    [{ patternRules: { 'a*': int(1, { default: 1 }) } }, /"default".*single value/],
    [{ patternRules: { 'a*': int(1, { required: true }) } }, /"required".*pattern/],
    [forX(int(1, { default: 1, required: true })), /"required".*beside "default"/],
    [forX(int(1, { overflow: 'omit', required: true })), /"required".*'omit'/],
    [forX(int(1, { required: 1 })), /"required".*true or false/],
  ]) {
    it(`is refused: ${JSON.stringify(options)}`, () => {
      expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { message });
    });
  }
});

describe('a link to the present page', () => {
  const options = { rules: { page: { style: 'INTEGER', default: 1 }, 'f[a]': { style: 'STRING' } } };
  itGives('buildUrl', [
    [options, ['', { page: 1 }], '?'],
    [options, ['#results', { page: null }], '?#results'],
    [options, ['', { f: null }], '?'],
    [options, ['', { page: 2 }], '?page=2'],
    [{ ...options, addParams: { v: 1 } }, ['#results', { page: 1 }], '?v=1#results'],
    [options, ['', { page: undefined }], ''],
    [options, ['#results', { other: null }], '#results', 'ignored other'],
    [{ ...options, hashRoute: true }, ['#/a', { page: 1 }], '#/a'],
  ]);
});

describe('default: []', () => {
  const options = { rules: { t: { elemStyle: 'INTEGER', default: [] } } };
  itGives('decode', [
    [options, '', { t: [] }],
    [options, 't=x', { t: [] }, 'invalid t'],
    [options, 't=[1]', { t: [1] }],
  ]);
  itGives('buildUrl', [
    [options, ['/a?t=[1]', { t: [] }], '/a'],
    [options, ['/a', { t: [null, ' '] }], '/a'],
    [options, ['/a', { t: [1] }], '/a?t=[1]'],
    [options, '/a?t=[]', '/a?t=[]'],
  ]);

  it('gives each call an array of its own', () => {
    const encoder = new ParamEncoder(options);
    encoder.decode('').t.push(1);
    expect(encoder.decode('')).to.eql({ t: [] });
  });

  it('is the only default of an array', () => {
    for (const value of [[1], '', null, {}]) {
      const rules = { t: { elemStyle: 'INTEGER', default: value } };
      expectError(() => new ParamEncoder({ rules }), 'INVALID_OPTION', { message: /must be \[\] or left out/ });
    }
  });
});
