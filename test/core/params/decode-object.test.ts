import { IncomingMessage } from 'node:http';
import querystring from 'node:querystring';
import { parse } from 'node:url';
import { expect } from 'chai';
import * as fc from 'fast-check';
import qs from 'qs';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';
import { anyLength, ARRAY_FORMATS, forX, ids, int, right, words } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('decode of an object', () => {
  const json = { style: 'JSON' };
  const day = { style: 'DATE', timeZone: 'Asia/Tokyo' };

  itGives('decode', [
    [forX(int(2)), { x: '123', other: 1 }, { x: 99 }, 'clamped x'],
    [forX(int(2, { default: 1 }), { unknownKeys: 'throw' }), { x: null, other: 1 }, { x: 1 }],
    [forX(int(2)), { x: 1.5 }, {}, 'invalid x'],
    [forX(int(2)), { x: ['z', '2', '3'] }, { x: 2 }, 'invalid x'],
    [forX(anyLength), { x: 'a+b%20&c' }, { x: 'a+b%20&c' }],
    [forX(anyLength), { x: { $ne: '' } }, {}, 'invalid x'],
    [forX(anyLength), { x: 'a\ud83d😀' }, { x: 'a\ufffd😀' }, 'replaced x'],
    [forX(anyLength, { charset: 'latin1' }), { x: 'ホ%' }, { x: 'ホ%' }],
    [forX({ style: 'BOOLEAN' }), { x: ['0', 'on'] }, { x: true }],
    [forX({ style: 'DECIMAL' }), { x: 1e-7 }, { x: 1e-7 }],
    [forX(day), { x: new Date('2026-07-09T20:00Z') }, { x: '2026-07-10' }],
    [forX({ style: 'DATETIME' }), { x: new Date(NaN) }, {}, 'invalid x'],
    [forX(json), { x: ['a', 'b'] }, { x: '["a","b"]' }],
    [forX(words('enclosed')), { x: '[a,b]' }, { x: ['a', 'b'] }],
    [forX(words('enclosed')), { x: ['[draft]', 'a,b'] }, { x: ['[draft]', 'a,b'] }],
    [forX(words('enclosed')), { x: [] }, { x: [] }],
    [forX(words('repeat')), { x: '[a,b]' }, { x: ['[a,b]'] }],
    [forX(words('comma')), { x: ['a,b', 'c'] }, { x: ['a', 'b', 'c'] }],
    [forX(words('repeat', { maxItems: 1 })), { 'x[]': ['a', 'b'] }, { x: ['a'] }, 'truncated x'],
    [forX(words('repeat')), { x: { 0: 'a', 25: 'b' } }, { x: ['a', 'b'] }],
    [forX(words('repeat')), { x: ['a', {}] }, {}, 'invalid x'],
    [forX(ids('enclosed')), { x: ['[1,2]', 3] }, { x: [1, 2, 3] }],
    [{ rules: { 'f[a]': int(1), 'f[b]': int(1) } }, { f: { a: 1, b: 2 }, 'f[b]': 3 }, { 'f[a]': 1, 'f[b]': 3 }],
    [forX(int(1)), new Map([['x', 1]]), { x: 1 }],
  ]);

  it('reads no key that only a pattern matches, or nothing', () => {
    const encoder = new ParamEncoder({
      rules: { 'f[a]': int(1) },
      patternRules: { 'f[*]': json, 'g[*]': json, 'u*': json },
    });
    const unread = { get: expect.fail, enumerable: true };
    const f = Object.defineProperties({ a: 1 }, { b: unread });
    expect(encoder.decode(Object.defineProperties({ f }, { g: unread, utm: unread, z: unread }))).to.eql({ 'f[a]': 1 });
  });

  it('throws for a value that must not be lost', () => {
    const encoder = new ParamEncoder(forX({ style: 'STRING', maxWidth: 2, required: true }));
    for (const x of ['abc', {}, '\ud83d', undefined]) {
      expectError(() => encoder.decode({ x }), 'INVALID_VALUE', { field: 'x' });
    }
  });

  it('refuses an object that is not a query, in which it would find no field', () => {
    const encoder = new ParamEncoder(forX(int(5)));
    for (const given of [parse('/a?x=1'), new IncomingMessage(null), Object('x=1'), /x/, new Date()]) {
      expectError(() => encoder.decode(given), 'INVALID_OPTION');
    }
    expect(encoder.decode({ x: '1', href: '/', headers: 'a' })).to.eql({ x: 1 });
  });

  const word = textOf([...'ab1é%+&'], 4).filter(Boolean);
  holds(
    'gives what decode of the query gives, whichever parser made the object, and again for its own result',
    [fc.constantFrom(...ARRAY_FORMATS), word, fc.array(word, { minLength: 1, maxLength: 25 }), fc.integer()],
    (format, q, t, n) => {
      const encoder = new ParamEncoder({ rules: { q: right(3), t: words(format), 'f[n]': int(5) } });
      const query = encoder.encode({ q, t, 'f[n]': n });
      const values = encoder.decode(query);
      for (const object of [qs.parse(query), querystring.parse(query), values]) {
        expect(encoder.decode(object)).to.eql(values);
      }
    },
  );
});
