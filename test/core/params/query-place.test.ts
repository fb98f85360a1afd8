// Which part of a URL the rules apply to, and how it is read.

import { ParamEncoder, Uri } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, ids, right, words } from '../../support/rules';
import { itGives } from '../../support/watched';

const plain = { rules: { q: right(3) } };
const routed = (options = {}) => ({ ...plain, hashRoute: true, ...options });

describe('hashRoute', () => {
  itGives('buildUrl', [
    [routed(), ['https://app.example/?q=long#/search', { q: 'a b' }], 'https://app.example/?q=long#/search?q=a%20b'],
    [routed(), ['/#/s?x=%2f&q=a#top', { q: 'b' }], '/#/s?x=%2f&q=b#top'],
    [routed(), ['/app?q=long', { q: 'a' }], '/app?q=long#/?q=a'],
    [routed(), ['/a b', { q: null }], '/a%20b'],
    [routed(), ['/#/s?q=a', { q: null }], '/#/s'],
    [routed({ maxLength: 9 }), ['/app', { q: 'a' }], '/app', 'shortened q'],
    [routed({ maxLength: 10 }), ['/app', { q: 'abc' }], '/app#/?q=a', 'shortened q'],
    [routed({ charset: 'latin1' }), '/é#/é?q=é', '/%C3%A9#/%C3%A9?q=%E9'],
  ]);
  itGives('rewriteUrl', [
    [routed(), '/?q=long', '/?q=long'],
    [routed(), '/?sig=1&q=long#/?q=long#?q=long', '/?sig=1&q=long#/?q=lon#?q=long', 'truncated q'],
    [routed(), '/#/?q=long&sig=1', '/#/?q=long&sig=1', 'signed'],
    [routed({ maxLength: 12 }), '/?q=ab#/?q=abc', '/?q=ab#/?q=a', 'shortened q'],
  ]);
  itGives('splitUrl', [
    [routed({ rules: { t: ids('comma') }, maxLength: 10 }), ['/', { t: [1, 2, 3] }, 't'], ['/#/?t=1,2', '/#/?t=3']],
  ]);
  itGives('decode', [
    [routed(), 'https://app.example/?q=no#/s?q=yes#top', { q: 'yes' }],
    [routed(), '#/s?q=a', { q: 'a' }],
    [routed(), '/?q=no', {}],
    [routed(), '?q=a', { q: 'a' }],
  ]);
});

describe('decode of a whole URL', () => {
  itGives('decode', [
    ...['/p?q=a#top', '//h?q=a', 'HTTPS://h/?q=a', 'sms:+1?q=a', new URL('http://h/a=b?q=a'), Uri.parse('p?q=a')].map(
      (url) => [plain, url, { q: 'a' }],
    ),
    [plain, Uri.parse('q=a'), {}],
    [plain, '/p#f?x&q=a', {}],
    [plain, '/go&q=a?', {}],
    [plain, '#?x&q=a', { q: 'a' }],
    [{ rules: { 'p?q': anyLength } }, 'p?q=a', { 'p?q': 'a' }],
  ]);

  it('throws for input that is neither a query nor a URL', () => {
    expectError(() => new ParamEncoder().decode(new Date()), 'INVALID_OPTION', { message: /must be a string/ });
  });
});

describe('a "+" in a mailto: or sms: URL', () => {
  const list = { rules: { t: words('space', { maxItems: 1 }), 'a+b': right(1) } };
  itGives('rewriteUrl', [
    [plain, 'mailto:a@b.example?q=C++20', 'mailto:a@b.example?q=C%2B%2B', 'truncated q'],
    [{ ...plain, format: 'form' }, 'mailto:?q=a+bc', 'mailto:?q=a+b', 'truncated q'],
    [{ rules: { q: anyLength }, maxLength: 11 }, 'SMS:?q=1+2345', 'SMS:?q=1%2B', 'shortened q'],
    [list, 'sms:?t=a+b%20c&a+b=12', 'sms:?t=a+b&a+b=1', 'truncated a+b', 'truncated t'],
    [list, '/?t=a+b%20c&a+b=12', '/?t=a&a+b=12', 'truncated t'],
  ]);
  itGives('buildUrl', [[list, ['sms:?a+b=1', { 'a+b': 2 }], 'sms:?a%2Bb=2']]);
  itGives('decode', [[plain, 'mailto:a@b.example?q=C++', { q: 'C++' }]]);
});
