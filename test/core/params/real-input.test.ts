// Values and options as people and other systems really write them.

import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, decimal, forX, ids, int, left, middle, right, url, words } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('a number', () => {
  itGives('encode', [
    ...Object.entries({
      '1e-7': '0.0000001',
      '1E+03': '1000',
      '-1.50e1': '-15.0',
      '.012e2': '1.2',
      '12.e-1': '1.2',
      '-0e5': '0',
      '－１２．５': '-12.5',
      '＋５': '5',
    }).map(([x, digits]) => [forX(decimal(Infinity)), { x }, `x=${digits}`]),
    [forX(decimal(3)), { x: '1e99' }, 'x=999', 'clamped x'],
    [forX(int(9)), { x: '－５．０' }, 'x=-5'],
    [forX(decimal(9), { onInvalid: 'omit' }), { x: '1e100' }, '', 'invalid x'],
    [forX(int(9), { onInvalid: 'omit' }), { x: '1e3' }, '', 'invalid x'],
  ]);
  itGives('rewriteUrl', [
    [forX(decimal(9)), '/?x=1E%2B03', '/?x=1000'],
    [forX(decimal(4)), '/?x=1e-7', '/?x=0.00', 'clamped x'],
    [forX({ elemStyle: 'DECIMAL', arrayFormat: 'pipe' }), '/?x=01|1e1', '/?x=01|10'],
    [forX(ids('comma')), '/?x=%EF%BC%8D5,2', '/?x=-5,2'],
  ]);
});

describe('an option', () => {
  for (const [options, message] of [
    [{ maxLength: '2.000' }, /"maxLength".*ambiguous/],
    [forX(right(' 1.000 ')), /"maxWidth".*ambiguous/],
    [forX(words('comma', { maxItems: '1.000' })), /"maxItems".*ambiguous/],
    [forX(right(9, { ellipsis: '\ufffd' })), /wrong encoding/],
  ]) {
    it(`is refused with ${message}`, () => expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { message }));
  }
  itGives('encode', [[forX(right('2.0', { priority: '1.000' })), { x: 'abc' }, 'x=ab', 'truncated x']]);
});

describe('decomposed text in a legacy charset', () => {
  const [japanese, latin] = [{ charset: 'Shift_JIS' }, { charset: 'latin1' }];
  itGives('encode', [
    [forX(anyLength, japanese), { x: 'カ\u3099' }, 'x=%83%4B'],
    [forX(right(2, { overflow: 'throw' }), latin), { x: 'e\u0301a\u0300' }, 'x=%E9%E0'],
    [forX(left(1), latin), { x: `${'a'.repeat(999)}e\u0301` }, 'x=%E9', 'truncated x'],
    [forX(words('comma'), { charset: 'euc-kr' }), { x: ['한'.normalize('NFD')] }, 'x=%C7%D1'],
    [forX(anyLength, latin), { x: 'x\u0301e\u0301' }, 'x=x%3F%E9', 'replaced x'],
    [forX(url(99), latin), { x: '%2e\u0301e\u0301' }, 'x=%252e%3F%E9', 'replaced x'],
    [forX(anyLength, { charset: 'windows-1258' }), { x: 'e\u0301' }, 'x=e%EC'],
    [forX(anyLength), { x: 'e\u0301' }, 'x=e%CC%81'],
  ]);
  itGives('buildUrl', [[forX(anyLength, latin), '/?x=e\u0301&y=e\u0301', '/?x=%E9&y=e%3F', 'replaced y']]);
});

describe('STRING_MIDDLE, where the first cluster is wider than half the limit,', () => {
  const x = '🇫🇷a👍🏽';
  const flag = encodeURIComponent('🇫🇷');
  itGives('encode', [
    [forX(middle(3, { unit: 'bytes' })), { x: '€uro 😀' }, 'x=%E2%82%AC', 'truncated x'],
    [forX(middle(4, { unit: 'utf16' })), { x: '🇫🇷a👨‍👩‍👧' }, `x=${flag}`, 'truncated x'],
    [forX(middle(5, { unit: 'utf16', ellipsis: '~' })), { x: '🇫🇷a👨‍👩‍👧' }, `x=${flag}~`, 'truncated x'],
    [forX(middle(1)), { x }, 'x=', 'truncated x'],
  ]);
});

describe('a signature with an ordinary name', () => {
  const hex = '0123456789abcdef'.repeat(2);
  const base64 = `${'k'.repeat(41)}+/`;
  itGives('rewriteUrl', [
    ...[`_hash=${base64}`, `_hash=${base64}%3D`, `hm=${hex}${hex}&`, `signed=e_1-r_2-${hex}`].map((mark) => [
      forX(right(1)),
      `/?x=ab&${mark}`,
      `/?x=ab&${mark}`,
      'signed',
    ]),
    ...['_hash=top', `_hash=${base64}kk`, `hm=${hex.slice(1)}`, 'signed=true'].map((mark) => [
      forX(right(1)),
      `/?x=ab&${mark}`,
      `/?x=a&${mark}`,
      'truncated x',
    ]),
    [{ rules: { hm: right(1) } }, `/?hm=${hex}`, '/?hm=0', 'truncated hm'],
    [forX(right(1), { signatureParams: ['mac'] }), `/?x=ab&hm=${hex}`, `/?x=a&hm=${hex}`, 'truncated x'],
  ]);
});
