import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, decimal, forX, ids, right, words } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('decode of a whole URL', () => {
  itGives('decode', [
    [forX(anyLength), 'https://h.example/r&d?x=a#top', { x: 'a' }],
    [forX(anyLength), 'HTTP://h.example/r&x=a', {}],
    [forX(anyLength), '/p;id=1&x=b?x=a', { x: 'a' }],
    [forX(anyLength), '/go&x=a', { x: 'a' }],
    [forX(anyLength, { hashRoute: true }), 'https://h.example/?x=b#/s?x=a', { x: 'a' }],
  ]);
});

describe('decode of URLSearchParams', () => {
  const params = (x) => new URLSearchParams([['other', '1'], ...[x].flat().map((value) => ['x', value])]);
  itGives('decode', [
    [forX(anyLength), params('a+b %41&é'), { x: 'a+b %41&é' }],
    [forX(right(2)), params('abc'), { x: 'ab' }, 'truncated x'],
    [forX(right(7, { unit: 'encoded' })), params('éé'), { x: 'é' }, 'truncated x'],
    [forX(anyLength, { charset: 'shift_jis' }), params('東京 😀¥'), { x: '東京 😀¥' }],
    [forX(words('enclosed'), { escapeBrackets: true }), params('[a,%2C]'), { x: ['a', '%2C'] }],
    [forX(words('repeat')), params(['[a,b]', 'c']), { x: ['[a,b]', 'c'] }],
    [forX(ids('space')), params('1 2'), { x: [1, 2] }],
  ]);
});

describe('a decimal that a number cannot hold', () => {
  const long = '12345678901234567.89';
  const elements = (extras) => forX({ elemStyle: 'DECIMAL', arrayFormat: 'repeat', ...extras });
  itGives('decode', [
    [forX(decimal(30)), `x=${long}`, { x: Number(long) }, 'clamped x'],
    [forX(decimal(30)), 'x=0.10000000000000000000', { x: 0.1 }],
    [elements(), `x=1&x=${long}`, { x: [1, Number(long)] }, 'clamped x'],
    [elements(), `x=${long}&x=z`, {}, 'invalid x'],
  ]);
});

describe("text that would become U+FFFD under overflow: 'throw'", () => {
  const overflow = 'throw';
  const [single, list] = [{ ...anyLength, overflow }, words('repeat', { overflow })];
  const refuses = (options, method, ...args) =>
    expectError(() => new ParamEncoder({ onInvalid: 'omit', ...options })[method](...args), 'INVALID_VALUE');

  it('throws for a lone surrogate in data', () => {
    refuses(forX(single), 'encode', { x: 'a\ud83d' });
    refuses(forX(list), 'buildUrl', '/', { x: ['a', '\ude00'] });
    refuses(forX(list), 'splitUrl', '/', { x: ['\ude00'] }, 'x');
    refuses(forX({ style: 'URL', overflow }), 'encode', { x: '/\ud83d' });
    refuses({ patternRules: { 'x*': single } }, 'encode', { 'x\ud83d': 'a' });
  });

  it('throws for bytes that are no character in decode', () => {
    refuses(forX(single), 'decode', 'x=caf%E9');
    refuses(forX(list), 'decode', 'x=a&x=%FF');
    refuses(forX(single, { charset: 'shift_jis' }), 'decode', 'x=%FF');
  });

  itGives('decode', [[forX(single), 'x=%EF%BF%BD', { x: '\ufffd' }]]);
  itGives('rewriteUrl', [[forX(single), '/?x=caf%E9', '/?x=caf%E9']]);
});
