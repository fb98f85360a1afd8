import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { ParamEncoder, Uri } from 'param-encoder';
import { expectError } from '../../support/errors';
import { int, left, list, right } from '../../support/rules';
import { resultAndChanges } from '../../support/watched';

/** Each case is a rule for `x`, its value, and the query followed by the kinds of change. */
function itWrites(cases, options = {}) {
  for (const [rule, x, query, ...kinds] of cases) {
    it(`writes ${inspect(x)} under ${Object.values(rule).join(' ')} as ${query || 'nothing'}`, () => {
      expect(resultAndChanges({ ...options, rules: { x: rule } }, 'encode', { x })).to.eql([
        query,
        ...kinds.map((k) => `${k} x`),
      ]);
    });
  }
}

function itRefuses(rule, values, message) {
  for (const x of values) {
    it(`refuses ${inspect(x)}, or omits it if told to`, () => {
      const rules = { x: rule, y: int(1) };
      expectError(() => new ParamEncoder({ rules }).encode({ x }), 'INVALID_VALUE', {
        field: 'x',
        status: 400,
        message,
      });
      expect(resultAndChanges({ rules, onInvalid: 'omit' }, 'encode', { x, y: 1 })).to.eql(['y=1', 'invalid x']);
    });
  }
}

describe('encode', () => {
  describe('INTEGER', () => {
    itWrites([
      [int(2), 99, 'x=99'],
      [int(2), 123, 'x=99', 'clamped'],
      [int(2), -9, 'x=-9'],
      [int(2), -12, 'x=-9', 'clamped'],
      [int(1), -5, 'x=0', 'clamped'],
      [int(1), -0, 'x=0'],
      [int(3), ' +007 ', 'x=7'],
      [int(3), '-007', 'x=-7'],
      [int(3), '-00', 'x=0'],
      [int(3), '12.00', 'x=12'],
      [int(3), '', ''],
      [int(3), ' \t', ''],
      [int(19), '9007199254740993123', 'x=9007199254740993123'],
      [int(19), 9007199254740993123n, 'x=9007199254740993123'],
      [int(Infinity), 1e21, `x=1${'0'.repeat(21)}`],
      [int(25), -(10n ** 30n), `x=-${'9'.repeat(24)}`, 'clamped'],
      [int(2, { unit: 'encoded' }), -1, 'x=-1'],
      [int(2, { overflow: 'omit' }), 123, '', 'omitted'],
    ]);
    itRefuses(
      int(9),
      [1.5, NaN, Infinity, '1,234', '1e3', '0x10', '1.01', '1.', 'a1', '1 2', '-', true, [1], new Date(0)],
      /^The value of "x" must be a whole number/,
    );
  });

  describe('strings', () => {
    itWrites([
      [right(2), 'ABC', 'x=AB', 'truncated'],
      [left(2), 'ABC', 'x=BC', 'truncated'],
      [right(3), 'ABC', 'x=ABC'],
      [right(3), '', 'x='],
      [right(3), null, ''],
      [right(3), undefined, ''],
      [right(99), "a-._~ &=#+%/[,]!'()*\r\n", 'x=a-._~%20%26%3D%23%2B%25%2F%5B%2C%5D%21%27%28%29%2A%0D%0A'],
      [right(9), -1.5, 'x=-1.5'],
      [right(9), 5n, 'x=5'],
      [right(9), false, 'x=false'],
      [right(10), new Date(0), 'x=1970-01-01', 'truncated'],
      [right(99), new URL('http://a.example'), 'x=http%3A%2F%2Fa.example%2F'],
      [right(99), Uri.parse('/a?b'), 'x=%2Fa%3Fb'],
      [right(9), 'a\ud83d', 'x=a%EF%BF%BD', 'replaced'],
      [right(1), 'a\ud83d', 'x=a', 'truncated'],
      [right(2, { overflow: 'omit' }), 'AB', 'x=AB'],
      [right(2, { overflow: 'omit' }), 'ABC', '', 'omitted'],
    ]);
    itRefuses(
      right(9),
      [{}, ['a'], new Set(), NaN, -Infinity, new Date(NaN), Symbol('s'), () => 'a', { toString: () => 'a' }],
      /^The value of "x" must be a string, finite number/,
    );
  });

  describe('arrays', () => {
    itWrites([
      [list(10, right(3)), ['ABC', 'EF'], 'x=[ABC,EF]'],
      [list(10, right(3)), ['ABCD', 'EF'], 'x=[ABC,EF]', 'truncated'],
      [list(10, right(3)), ['ABC', 'EF', 'I'], 'x=[ABC,EF,I]'],
      [list(10, right(3)), ['ABC', 'EF', 'IJ', 'K'], 'x=[ABC,EF]', 'truncated'],
      [list(4, right(3)), ['ABC'], 'x=[]', 'truncated'],
      [list(10, left(2)), new Set(['ABC', 'D']), 'x=[BC,D]', 'truncated'],
      [list(7, int(2)), [123, -45, 6], 'x=[99,-9]', 'clamped', 'truncated'],
      [list(10, int(2)), [null, ' ', 1, undefined, 2], 'x=[1,2]'],
      [list(10, right(3)), 'AB', 'x=[AB]'],
      [list(10, right(3)), [], 'x=[]'],
      [list(10, right(3)), null, ''],
      [list(10, right(3)), ['', 'a', ''], 'x=[,a,]'],
      [list(12, right(5)), ['a,b', '[c]'], 'x=[a%2Cb,%5Bc%5D]'],
      [list(6, right(2)), ['😀😀', '😀', '😀'], 'x=[%F0%9F%98%80%F0%9F%98%80,%F0%9F%98%80]', 'truncated'],
      [list(5, int(1)), [1, 2, 3, 'never read'], 'x=[1,2]', 'truncated'],
      [list(9, right(3)), ['a', '\udc00'], 'x=[a,%EF%BF%BD]', 'replaced'],
      [list(5, int(1), { overflow: 'omit' }), [1, 2], 'x=[1,2]'],
      [list(5, int(1), { overflow: 'omit' }), [1, 2, 3], '', 'omitted'],
      [list(9, int(1), { overflow: 'omit' }), [12, 1], '', 'omitted'],
    ]);
    itRefuses(list(99, int(2)), [[1, 'a'], [[1]], {}], /must be an array in which each element is a whole number/);

    describe('with escapeBrackets', () => {
      itWrites(
        [
          [list(5, right(1)), ['A', 'B'], 'x=%5BA,B%5D'],
          [list(8, right(1), { unit: 'encoded' }), ['A', 'B'], 'x=%5BA%5D', 'truncated'],
        ],
        { escapeBrackets: true },
      );
    });

    it('reads no further than the first element that it drops', () => {
      const x = Array(1e6).fill(1);
      let furthest = 0;
      const get = (target, key) => ((furthest = Math.max(furthest, Number(String(key)) || 0)), target[key]);
      expect(new ParamEncoder({ rules: { x: list(5, int(1)) } }).encode({ x: new Proxy(x, { get }) })).to.equal(
        'x=[1,1]',
      );
      expect(furthest).to.equal(2);
    });
  });

  describe('units', () => {
    itWrites([
      [right(2), '😀😀😀', 'x=%F0%9F%98%80%F0%9F%98%80', 'truncated'],
      [right(3, { unit: 'utf16' }), '😀😀', 'x=%F0%9F%98%80', 'truncated'],
      [right(5, { unit: 'bytes' }), 'aé한', 'x=a%C3%A9', 'truncated'],
      [left(5, { unit: 'bytes' }), 'aé한', 'x=%C3%A9%ED%95%9C', 'truncated'],
      [right(3, { unit: 'encoded' }), 'a b', 'x=a', 'truncated'],
      [right(4, { unit: 'encoded' }), 'a b', 'x=a%20', 'truncated'],
      [left(3, { unit: 'encoded' }), 'a b', 'x=b', 'truncated'],
    ]);

    it('sends 100 Korean characters as 900, unless the width counts what is sent', () => {
      const sent = (unit) =>
        new ParamEncoder({ rules: { x: right(100) }, unit }).encode({ x: '한'.repeat(100) }).length - 2;
      expect(['characters', 'utf16', 'bytes', 'encoded'].map(sent)).to.eql([900, 900, 297, 99]);
    });
  });

  describe('the form format', () => {
    itWrites(
      [
        [right(9), 'a b*~+', 'x=a+b*%7E%2B'],
        [right(3, { unit: 'encoded' }), 'a b c', 'x=a+b', 'truncated'],
      ],
      { format: 'form' },
    );
  });

  describe('in Shift_JIS', () => {
    itWrites(
      [
        [right(4, { unit: 'bytes' }), 'ホテル', 'x=%83%7A%83%65', 'truncated'],
        [right(7, { unit: 'encoded' }), 'aホテ', 'x=a%83%7A', 'truncated'],
        [right(2, { unit: 'bytes' }), 'a😀', 'x=a%3F', 'replaced'],
      ],
      { charset: 'Shift_JIS' },
    );
  });

  describe('in a charset with four bytes to a character', () => {
    itWrites([[right(3, { unit: 'bytes' }), '\u0080', 'x=', 'truncated']], { charset: 'gb18030' });
  });

  describe('names', () => {
    it('are sorted in UTF-16 order, and escaped', () => {
      const names = ['a', 'Z', '9', '10', 'é &=', '\uffff', '😀'];
      const encoder = new ParamEncoder({ rules: Object.fromEntries(names.map((name) => [name, int(1)])) });
      expect(encoder.encode(new Map(names.map((name) => [name, 1])))).to.equal(
        '10=1&9=1&Z=1&a=1&%C3%A9%20%26%3D=1&%F0%9F%98%80=1&%EF%BF%BF=1',
      );
    });

    it('may be those of Object.prototype', () => {
      const rules = { toString: right(9), constructor: right(9), ['__proto__']: right(9) };
      expect(resultAndChanges({ rules }, 'encode', {})).to.eql(['']);
      expect(resultAndChanges({ rules }, 'encode', { toString: 'a', ['__proto__']: 'b' })).to.eql([
        '__proto__=b&toString=a',
      ]);
    });
  });

  describe('data', () => {
    const rules = { q: right(3), t: list(9, right(1)) };

    for (const [kind, data] of Object.entries({
      'an object': { t: ['a', 'b'], q: 'x', other: 1 },
      'an object with no prototype': Object.assign(Object.create(null), { t: ['a', 'b'], q: 'x', other: 1 }),
      'a Map': new Map(Object.entries({ t: ['a', 'b'], q: 'x', other: 1 })),
      URLSearchParams: new URLSearchParams('t=a&q=x&other=1&t=b&q=y&other=2'),
    })) {
      it(`may be ${kind}`, () => {
        expect(resultAndChanges({ rules }, 'encode', data)).to.eql(['q=x&t=[a,b]', 'ignored other']);
      });
    }

    it('writes no array for a name that URLSearchParams does not have', () => {
      expect(resultAndChanges({ rules }, 'encode', new URLSearchParams())).to.eql(['']);
    });

    it('has its ignored keys reported, whatever their type', () => {
      const data = new Map().set(1, 'a').set({}, 'b');
      expect(resultAndChanges({ rules }, 'encode', data)).to.eql(['', 'ignored 1', 'ignored an object']);
    });

    it("includes a class's getters but not its methods", () => {
      class Row {
        get q() {
          return 'got';
        }
        t() {}
      }
      expect(resultAndChanges({ rules }, 'encode', new (class extends Row {})())).to.eql(['q=got']);
    });

    it('includes nothing from a polluted Object.prototype', () => {
      const encoder = new ParamEncoder({ rules });
      Object.prototype.q = 'bad';
      try {
        expect(encoder.encode({})).to.equal('');
      } finally {
        delete Object.prototype.q;
      }
    });

    for (const data of [
      undefined,
      null,
      'q=1',
      [],
      new Set(),
      Promise.resolve({}),
      new FormData(),
      new URL('x:?q=1'),
    ]) {
      it(`may not be ${inspect(data).split(/\s/)[0]}`, () => {
        expectError(() => new ParamEncoder().encode(data), 'INVALID_OPTION', {
          message: /^The data must be an object/,
        });
      });
    }
  });

  it('writes a query that is larger than its buffer', () => {
    const names = Array.from({ length: 3000 }, (_, index) => `name${1000 + index}`);
    const encoder = new ParamEncoder({ rules: Object.fromEntries(names.map((name) => [name, list(99, right(99))])) });
    expect(encoder.encode(new Map(names.map((name) => [name, ['a b', '한']])))).to.equal(
      names.map((name) => `${name}=[a%20b,%ED%95%9C]`).join('&'),
    );
  });
});

describe('a Map', () => {
  const encoder = new ParamEncoder({ rules: { 10: right(1), '07': right(1) } });

  it('may have a number for a name', () => {
    expect(encoder.encode(new Map().set(10, 'a').set(7, 'b'))).to.equal('10=a');
  });

  it('may come from another realm', () => {
    expect(encoder.encode(runInNewContext('new Map([["10", "a"]])'))).to.equal('10=a');
  });
});

describe('at the boundaries of the output buffer', () => {
  it('U+0080 counts as two escapes', () => {
    expect(new ParamEncoder({ rules: { a: right(5, { unit: 'encoded' }) } }).encode({ a: '\x80' })).to.equal('a=');
  });

  it('a long run of escapes may start at any place near the end of the buffer', () => {
    const encoder = new ParamEncoder({ rules: { a: right(Infinity), b: right(Infinity) } });
    for (let length = 16_370; length < 16_390; length++) {
      const a = 'x'.repeat(length);
      expect(encoder.encode({ a, b: ' '.repeat(4096) })).to.equal(`a=${a}&b=${'%20'.repeat(4096)}`);
    }
  });
});
