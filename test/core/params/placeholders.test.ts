import { anyLength, forX, right } from '../../support/rules';
import { itGives } from '../../support/watched';

describe("a receiver's placeholder", () => {
  const options = forX(anyLength);
  itGives('buildUrl', [
    [options, ['/d?id={SESSION_ID}&a b={b2}#{c}', { x: '{X}' }], '/d?id={SESSION_ID}&a%20b={b2}&x=%7BX%7D#%7Bc%7D'],
    [options, '/d?a={{A}}&b={A}1&c={A.b}&d={}&{E}', '/d?a=%7B%7BA%7D%7D&b=%7BA%7D1&c=%7BA.b%7D&d=%7B%7D&%7BE%7D'],
    [options, '/{p}?x={X}&a=b={C}', '/%7Bp%7D?x=%7BX%7D&a=b=%7BC%7D'],
    [{ escapeBrackets: true }, '/d?id={ID}', '/d?id=%7BID%7D'],
    [{ hashRoute: true }, '/#/d?id={ID}', '/#/d?id={ID}'],
    [{ charset: 'shift_jis' }, '/d?a=ホ&id={ID}', '/d?a=%83%7A&id={ID}'],
    [forX(right(9), { maxLength: 14 }), ['/d?id={ID}', { x: 'abc' }], '/d?id={ID}&x=a', 'shortened x'],
  ]);
});
