import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, wellFormedText } from '../../support/property';
import { ARRAY_FORMATS, forX } from '../../support/rules';
import { itGives } from '../../support/watched';

const [string, boolean, date, dateTime] = ['STRING', 'BOOLEAN', 'DATE', 'DATETIME'].map((style) => ({ style }));
const sort = { style: 'ENUM', values: ['price', 'name'] };

const encode = (rule, x) => decodeURIComponent(new ParamEncoder(forX(rule)).encode({ x }).slice(2));

function itWrites(rule, cases) {
  for (const [values, expected] of cases) {
    it(`writes "${expected}" under ${JSON.stringify(rule)}`, () => {
      expect(values.map((x) => encode(rule, x))).to.eql(values.map(() => expected));
    });
  }
}

function itRefuses(rule, values, message) {
  it(`says what ${JSON.stringify(rule)} takes`, () => {
    for (const x of values) expectError(() => encode(rule, x), 'INVALID_VALUE', { field: 'x', message });
  });
}

describe('STRING', () => {
  itWrites(string, [
    [[' a b '], ' a b '],
    [[7, '7', 7n], '7'],
  ]);
  itRefuses({ ...string, maxWidth: 2 }, ['abc'], /at most 2 characters/);
  itRefuses({ elemStyle: 'STRING', maxItems: 1 }, [['a', 'b']], /at most 1 elements/);
  itGives('encode', [[forX({ ...string, maxWidth: 2, overflow: 'omit' }), { x: 'abc' }, '', 'omitted x']]);
  itGives('rewriteUrl', [[forX({ ...string, maxWidth: 2 }), '/?x=abc', '/?x=abc', 'unfit x']]);

  it('is never shortened for maxLength', () => {
    expectError(() => new ParamEncoder(forX(string, { maxLength: 3 })).encode({ x: 'abc' }), 'TOO_LONG');
  });
});

describe('BOOLEAN', () => {
  itWrites(boolean, [
    [[true, 1, ' ON ', 'Yes', '1', ['0', '1'], ['', true], new Set([true])], 'true'],
    [[false, 0, 'off', 'NO', 'False', ['0']], 'false'],
    [['', ' ', [], ['']], ''],
  ]);
  itWrites({ ...boolean, values: ['Y', 'N'] }, [
    [[true, 'y', 'on'], 'Y'],
    [[false, 'N'], 'N'],
  ]);
  itRefuses(boolean, [2, 'y', {}, ['1', 'maybe'], NaN], /a boolean, or one of true, 1, on, yes, false, 0, off, no$/);
  itGives('decode', [
    [forX(boolean), 'x', { x: true }],
    [forX(boolean), 'x=0&x=1', { x: true }],
    [forX(boolean), 'x=0&x=maybe', { x: false }, 'invalid x'],
    [forX(boolean), 'x=', {}],
    [forX({ elemStyle: 'BOOLEAN', arrayFormat: 'comma' }), 'x=1,off', { x: [true, false] }],
  ]);
  itGives('encode', [
    [forX(boolean), new URLSearchParams('x=0&x=1'), 'x=true'],
    [{ patternRules: { 'f[*]': boolean } }, { f: { a: ['0', 'on'] } }, 'f%5Ba%5D=true'],
  ]);
  itGives('rewriteUrl', [
    [forX({ ...boolean, values: ['1', '0'] }), '/?x=on&x&x=%30&x=2', '/?x=1&x&x=%30', 'invalid x'],
  ]);
});

describe('ENUM', () => {
  itWrites(sort, [
    [['name', ' NAME '], 'name'],
    [[''], ''],
  ]);
  itWrites({ style: 'ENUM', values: ['10', 'a', 'A'] }, [
    [[10, 10n], '10'],
    [['A'], 'A'],
  ]);
  itRefuses(sort, ['pri', true, ['name'], 'constructor'], /one of price, name$/);
  itRefuses({ style: 'ENUM', values: ['ab', 'AB'] }, ['Ab'], /one of ab, AB$/);
  itGives('rewriteUrl', [
    [forX(sort), '/?x=Name&x=bogus', '/?x=name', 'invalid x'],
    [forX(sort, { maxLength: 8 }), '/?x=price', '/', 'shortened x'],
    [forX({ elemStyle: 'ENUM', values: ['a', 'b'] }), '/?x=[B,a]', '/?x=[b,a]'],
  ]);
});

describe('DATE', () => {
  itWrites(date, [
    [['2026-07-09', '2026/7/9', ' 2026.07.09'], '2026-07-09'],
    [['0024-2-29'], '0024-02-29'],
  ]);
  itRefuses(date, ['2026-02-29', '2026-13-01', '2026-1-0', '09/07/2026', '26-07-09', '2026-07/09'], /real day/);
  itRefuses(date, ['2026-07-09T08:30:00Z', 20260709], /such as 2026-07-09$/);
  itWrites({ ...date, timeZone: 'Europe/Paris' }, [
    [[new Date('2026-07-31T22:00Z'), '2026-07-31T18:00-04:00', '2026-08-01'], '2026-08-01'],
    [['2026-07-31T21:59:59.999Z'], '2026-07-31'],
  ]);
  itWrites({ ...date, timeZone: 'Pacific/Honolulu' }, [[[new Date('2026-01-01T09:59Z')], '2025-12-31']]);
  itRefuses({ ...date, timeZone: 'Asia/Tokyo' }, [new Date(NaN), '2026-07-09T08:30', '9999-12-31T23:00Z'], /a Date/);

  it('does not guess the zone of a Date', () => {
    expectError(() => encode(date, new Date(0)), 'INVALID_OPTION', { message: /"timeZone"/ });
  });
});

describe('DATETIME', () => {
  const instant = new Date('2026-07-09T08:30:00.657Z');
  const forms = [
    instant,
    runInNewContext(`new Date(${+instant})`),
    '2026-07-09T10:30:00.657999+02:00',
    '2026-07-09T10:30:00.657 0200',
    '2026-07-08t23:30:00,657-09',
  ];
  itWrites(dateTime, [[forms, '2026-07-09T08:30:00.657Z']]);
  for (const [timeFormat, text] of Object.entries({
    seconds: '2026-07-09T08:30:00Z',
    compact: '20260709T083000Z',
    unix: '1783585800',
  })) {
    itWrites({ ...dateTime, timeFormat }, [[[...forms, text], text]]);
  }
  itWrites({ ...dateTime, timeFormat: 'unix' }, [[[-0.5, new Date(-1)], '-1']]);
  itRefuses(dateTime, ['2026-07-09', '2026-07-09T08:30', '2026-02-30T08:30Z', '2026-07-09T24:00Z', 1783585800], /ISO/);
  itRefuses({ ...dateTime, timeFormat: 'unix' }, [+instant, '1e9', new Date(8e15)], /seconds since 1970/);
  itGives('decode', [[forX(dateTime), 'x=2026-07-09T10:30:00.657+02:00', { x: instant }]]);

  describe('as databases and other languages print it', () => {
    const printed = [
      ...['2026-07-09 08:30:00+00', '2026-07-09 14:00:00.000000+05:30', '2026-07-09 08:30:00Z'],
      ...['2026-07-09 10:30:00 +0200', '2026-07-09 01:30:00.0000000 -07:00', '2026-07-09T10:30 +02:00'],
      ...['2026-07-09 08:30:00 UTC', '2026-07-09T08:30 GMT', '2026-07-09T08:30Z[UTC]'],
      ...['2026-07-09T10:30+02:00[Europe/Paris]', '2026-07-09T06:30-02:00[Etc/GMT+2]'],
      ...['2026-07-09T09:30+01:00[GMT+01:00]', '2026-07-09T10:30+02:00[+02:00]', '2026-07-09T08:30Z[!Europe/Paris]'],
      '2026-07-09T10:30+02:00[Asia/Tokyo]',
    ];
    itWrites(dateTime, [[printed, '2026-07-09T08:30:00.000Z']]);
    itWrites({ ...date, timeZone: 'Pacific/Honolulu' }, [[printed, '2026-07-08']]);

    it('is read from a query in which its "+" was not escaped', () => {
      const encoder = new ParamEncoder(forX(dateTime));
      for (const text of printed) expect(encoder.decode(`x=${text}`).x, text).to.eql(new Date('2026-07-09T08:30Z'));
    });

    const noOffset = ['2026-07-09 08:30:00', '2026-07-09T08:30[Europe/Paris]', '2026-07-09 08:30:00 CET'];
    itRefuses(dateTime, [...noOffset, '2026-07-09 08:30-17:00', '2026-07-09 08:30 17:00', '2026-07-09 08:30Z'], /ISO/);
    itRefuses(date, printed, /real day/);
  });

  itGives('rewriteUrl', [[forX({ ...dateTime, timeFormat: 'unix' }), '/?x=2026-07-09T08:30Z', '/?x=1783585800']]);
});

describe('a rule for one of these styles', () => {
  for (const [options, message] of [
    [forX({ ...string, overflow: 'truncate' }), /'throw' or 'omit' under STRING/],
    [forX({ ...string, ellipsis: '…' }), /left out under STRING/],
    [forX({ style: 'ENUM' }), /"values".*strings that an ENUM takes/],
    [forX({ style: 'ENUM', values: [1] }), /"values".*an array of strings/],
    [forX({ ...sort, maxWidth: 3 }), /"maxWidth".*at least 5/],
    [forX({ elemStyle: 'DATETIME', maxElemWidth: 24, unit: 'encoded' }), /"maxElemWidth".*at least 28/],
    [forX({ elemStyle: 'ENUM', values: ['a,b'], arrayFormat: 'comma' }), /without ","/],
    [forX({ style: 'ENUM', values: ['😀'] }, { charset: 'latin1' }), /that the charset has/],
    ...[['1'], ['0', '1'], ['a', 'A'], ['Y', 'Yes']].map((values) => [forX({ ...boolean, values }), /true first/]),
    [forX({ ...date, timeZone: 'Mars/Base' }), /IANA/],
    [forX({ ...dateTime, timeFormat: 'unx' }), /one of iso, seconds, compact, unix. Did you mean "unix"/],
    [forX({ ...dateTime, timeZone: 'UTC' }), /it is for DATE$/],
  ]) {
    it(`is refused: ${JSON.stringify(options)}`, () => {
      expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { message });
    });
  }
});

describe('decode(encode(x))', () => {
  const anyDate = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const wholeSeconds = anyDate.map((each) => new Date(Math.floor(each / 1000) * 1000));
  const values = ['a', 'A', 'é&=', '[x]', '10'];
  for (const [extras, value] of [
    [string, wellFormedText.filter((text) => /^[^, |]+$/.test(text))],
    [boolean, fc.boolean()],
    [{ ...boolean, values: ['Y', 'N'] }, fc.boolean()],
    [{ style: 'ENUM', values }, fc.constantFrom(...values)],
    [date, anyDate.map((each) => each.toISOString().slice(0, 10))],
    [dateTime, anyDate],
    ...['seconds', 'compact', 'unix'].map((timeFormat) => [{ ...dateTime, timeFormat }, wholeSeconds]),
  ]) {
    const { style, ...rest } = extras;
    const arbitraries = [
      value,
      fc.array(value, { minLength: 1 }),
      fc.constantFrom(...ARRAY_FORMATS),
      fc.constantFrom('rfc3986', 'form'),
    ];
    holds(
      `is x under ${JSON.stringify(extras)}`,
      arbitraries,
      (one, many, arrayFormat, format) => {
        const encoder = new ParamEncoder({
          rules: { one: extras, many: { elemStyle: style, ...rest } },
          arrayFormat,
          format,
        });
        const query = encoder.encode({ one, many });
        expect(encoder.decode(query)).to.eql({ one, many });
        expect(encoder.rewriteUrl(`/?${query}`)).to.equal(`/?${query}`);
      },
      100,
    );
  }

  const zones = ['UTC', 'Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Asia/Kathmandu', 'America/Sao_Paulo'];
  holds(
    'is the day that Intl prints, for an instant under DATE',
    [
      fc.date({ min: new Date('1800-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
      fc.constantFrom(...zones),
    ],
    (x, timeZone) => expect(encode({ ...date, timeZone }, x)).to.equal(x.toLocaleDateString('sv', { timeZone })),
    200,
  );
});

describe('the calendar', () => {
  holds(
    'has the days that Date has',
    [
      fc.constantFrom(0, 1900, 2000, 2024, 2026, 2100),
      fc.oneof(fc.constant(2), fc.nat(13)),
      fc.constantFrom(0, 1, 28, 29, 30, 31, 32),
    ],
    (year, month, day) => {
      const real = new Date(new Date(0).setUTCFullYear(year, month - 1, day));
      const expected = real.getUTCMonth() === month - 1 ? real.toISOString().slice(0, 10) : undefined;
      const query = `x=${`${year}`.padStart(4, '0')}/${month}/${day}`;
      expect(new ParamEncoder(forX(date)).decode(query).x).to.equal(expected);
    },
  );
});
