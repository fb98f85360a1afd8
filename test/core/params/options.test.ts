import { expect } from 'chai';
import { ParamEncoder, TruncationStyle } from 'param-encoder';
import { expectError } from '../../support/errors';
import { int, list, right } from '../../support/rules';

describe('ParamEncoder options', () => {
  for (const [options, message] of [
    [null, /an object for the options of ParamEncoder, not null/],
    [[], /not an array/],
    [Promise.resolve({}), /not an instance of Promise/],
    [{ maxlength: 5 }, /Unknown key "maxlength".*Did you mean "maxLength"\?/],
    [{ rule: {} }, /Did you mean "rules"\?/],
    [{ colour: 1 }, /Expected one of rules, unit, format/],
    [new ParamEncoder(), /not an instance of ParamEncoder/],
    [{ rules: new Map() }, /"rules".*a plain object/],
    [{ rules: { *[Symbol.iterator]() {} } }, /"rules".*a plain object/],
    [{ rules: [] }, /"rules".*a plain object/],
    [{ unit: 'byte' }, /"unit".*Did you mean "bytes"\?/],
    [{ unit: 8 }, /one of characters, utf16, bytes, encoded$/],
    [{ format: 'RFC-3986' }, /Did you mean "rfc3986"\?/],
    [{ charset: 'utf-16' }, /"charset".*ASCII-compatible/],
    [{ charset: 8 }, /"charset".*a string/],
    [{ escapeBrackets: 'yes' }, /"escapeBrackets".*true or false/],
    [{ maxLength: 0 }, /"maxLength".*from 1 up/],
    [{ maxLength: null }, /"maxLength".*"Infinity" in JSON/],
    [{ onInvalid: 'skip' }, /one of throw, omit/],
    [{ onChange: 'log' }, /"onChange".*a function/],
    [{ signatureParams: 'sig' }, /"signatureParams".*an array of parameter names/],
    [{ signatureParams: ['sig', ''] }, /an array of parameter names/],
    [{ signatureParams: [1] }, /an array of parameter names/],
    [{ rules: { '': right(1) } }, /must not be empty/],
    [{ rules: { 한: right(1) }, charset: 'latin1' }, /characters that the charset has/],
  ]) {
    it(`refuses ${JSON.stringify(options)}: ${message}`, () => {
      expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { message });
    });
  }

  for (const [rule, message] of [
    [undefined, /an object for the rule for "x", not undefined/],
    [5, /an object for the rule for "x", not a number/],
    [{ maxWidth: 5 }, /"style" in the rule for "x" must be one of INTEGER, STRING_LEFT, STRING_RIGHT/],
    [{ style: 'string_left', maxWidth: 5 }, /Did you mean "STRING_LEFT"\?/],
    [{ style: 'INTEGER', maxwidth: 5 }, /Did you mean "maxWidth"\?/],
    ...[undefined, 0, -1, 1.5, NaN, '5k', -Infinity, '-Infinity'].map((width) => [int(width), /"maxWidth".*from 1 up/]),
    [{ ...list(9, int(1)), style: 'INTEGER' }, /"style".*an array takes maxArrayWidth, elemStyle, maxElemWidth/],
    [{ maxArrayWidth: 9, maxElemWidth: 1 }, /"elemStyle"/],
    [{ elemStyle: 'INTEGER', maxArrayWidth: undefined }, /"maxArrayWidth"/],
    [list(9, int(0)), /"maxElemWidth"/],
    [list(1, int(1)), /"maxArrayWidth".*at least 2, for its brackets/],
    [int(1, { unit: 'chars' }), /"unit"/],
    [int(1, { overflow: 'drop' }), /one of truncate, omit/],
    [int(1, { priority: NaN }), /"priority".*a number/],
    [int(1, { priority: 'high' }), /"priority".*a number/],
  ]) {
    it(`refuses the rule ${JSON.stringify(rule)}`, () => {
      expectError(() => new ParamEncoder({ rules: { x: rule } }), 'INVALID_OPTION', { field: 'x', message });
    });
  }

  it('accepts each default when it is passed explicitly', () => {
    const options = { format: 'rfc3986', onInvalid: 'throw', rules: { a: right(2, { overflow: 'truncate' }) } };
    expect(new ParamEncoder(options).encode({ a: ' * ' })).to.equal('a=%20%2A');
    expectError(() => new ParamEncoder(options).encode({ a: NaN }), 'INVALID_VALUE');
  });

  it('counts escaped brackets as sent', () => {
    const make = (width) =>
      new ParamEncoder({ rules: { x: list(width, int(1)) }, unit: 'encoded', escapeBrackets: true });
    expectError(() => make(5), 'INVALID_OPTION', { message: /at least 6/ });
    expect(make(6).encode({ x: [1] })).to.equal('x=%5B%5D');
  });

  it('checks the options of a call', () => {
    const encoder = new ParamEncoder();
    expectError(() => encoder.encode({}, { maxLenght: 5 }), 'INVALID_OPTION', { message: /a call.*"maxLength"/ });
    expectError(() => encoder.rewriteUrl('/', { maxLength: 0 }), 'INVALID_OPTION');
    expectError(() => encoder.buildUrl('/', {}, { onChange: 1 }), 'INVALID_OPTION');
  });

  it('reads rules that were stored as JSON', () => {
    const stored = `{ "maxLength": 31, "unit": "bytes", "format": "form", "rules": {
      "state": { "style": "STRING_RIGHT", "maxWidth": "Infinity", "priority": "Infinity" },
      "note": { "style": "STRING_LEFT", "maxWidth": 9, "priority": "-Infinity", "unit": "characters" },
      "ids": { "maxArrayWidth": "Infinity", "elemStyle": "INTEGER", "maxElemWidth": 2, "overflow": "omit" },
      "__proto__": { "style": "INTEGER", "maxWidth": 1 } } }`;
    const data = JSON.parse('{ "state": "a b", "note": "xyz", "ids": [1, 22], "__proto__": 12 }');
    expect(new ParamEncoder(JSON.parse(stored)).encode(data, { maxLength: 39 })).to.equal(
      '__proto__=9&ids=[1,22]&note=z&state=a+b',
    );
  });

  it('is not affected by later changes to its options', () => {
    const options = { rules: { q: right(2) }, signatureParams: ['mac'], maxLength: 99 };
    const encoder = new ParamEncoder(options);
    Object.assign(options, { maxLength: 1, format: 'form' });
    Object.assign(options.rules, { extra: right(9) }).q.maxWidth = 9;
    options.signatureParams.pop();
    expect(encoder.encode({ q: 'a bc', extra: 'x' })).to.equal('q=a%20');
    expect(encoder.rewriteUrl('?q=abc&mac=1')).to.equal('?q=abc&mac=1');
  });
});

describe('adding rules', () => {
  it('chains, and takes effect after earlier calls', () => {
    const encoder = new ParamEncoder().addFieldTruncationRule('b', TruncationStyle.STRING_LEFT, 2);
    const data = { a: [123, 4], b: 'ABC' };
    expect(encoder.encode(data)).to.equal('b=BC');
    expect(encoder.addArrayTruncationRule('a', 10, TruncationStyle.INTEGER, 2)).to.equal(encoder);
    expect(encoder.encode(data)).to.equal('a=[99,4]&b=BC');
  });

  it('replaces an earlier rule for the name', () => {
    const encoder = new ParamEncoder({ rules: { a: list(9, int(1)) } }).addFieldTruncationRule('a', 'INTEGER', 2);
    expect(encoder.encode({ a: 123 })).to.equal('a=99');
  });

  it('takes extras', () => {
    const encoder = new ParamEncoder()
      .addFieldTruncationRule('a', 'STRING_RIGHT', 2, { unit: 'bytes' })
      .addArrayTruncationRule('b', 3, 'INTEGER', 1, { overflow: 'omit' });
    expect(encoder.encode({ a: 'éé', b: [1, 2] })).to.equal('a=%C3%A9');
  });

  it('refuses a bad name and bad extras, and keeps the earlier rule', () => {
    const encoder = new ParamEncoder({ rules: { a: int(1) } });
    expectError(() => encoder.addFieldTruncationRule(5, 'INTEGER', 1), 'INVALID_OPTION', {
      message: /name of a field/,
    });
    expectError(() => encoder.addFieldTruncationRule('a', 'INTEGER', 2, { maxWidth: 3 }), 'INVALID_OPTION', {
      field: 'a',
      message: /the extras of the rule for "a"/,
    });
    expect(encoder.encode({ a: 12 })).to.equal('a=9');
  });
});
