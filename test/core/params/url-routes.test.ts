import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { forX, right, url } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('a URL value whose fragment is a route', () => {
  for (const [x, width, expected, extras] of [
    ['/#/orders/7?tab=2&utm_id=1', 20, '/#/orders/7?tab=2', { dropFirst: ['utm_*'] }],
    ['/?long=12345#!/o?a=1', 19, '/#!/o?a=1'],
    ['/?a=1#/o?long=12345', 18, '/?a=1#/o'],
    ['/?a=1#/orders/7?b=2', 11, '/#/orders/7'],
    ['/?t=1#/o?t=22&t=33', 17, '/?t=1#/o'],
    ['/#/o?a=1#long-anchor', 19, '/#/o?a=1'],
    ['/app?tenant=7#/orders/2026/invoices/1234', 20, '/app?tenant=7'],
    ['/app?tenant=7&a=1#/orders/2026/invoices', 16, '/app?a=1'],
    ['/?a=1#anchor?b=2', 15, '/?a=1'],
    ['#/orders/7', 9, undefined],
    ['/?a=1#/o?sig=1', 13, undefined],
  ]) {
    it(`cuts ${x} to ${expected} in ${width}`, () => {
      const query = new ParamEncoder(forX(url(width, extras))).encode({ x });
      expect(new URLSearchParams(query).get('x') ?? undefined).to.equal(expected);
    });
  }

  itGives('encode', [[forX(url(99), { maxLength: 12 }), { x: '/?a=1#/o?b=2' }, 'x=%2F%23%2Fo', 'shortened x']]);
});

describe('the signatures of Volcengine and Cloudflare', () => {
  const token = `1790000000-${'Ab9'.repeat(14)}A%3D`;
  itGives('rewriteUrl', [
    [forX(right(1)), '/?x=ab&x-tos-signature=1', '/?x=ab&x-tos-signature=1', 'signed'],
    [forX(right(1)), `/?x=ab&verify=${token}`, `/?x=ab&verify=${token}`, 'signed'],
    [forX(right(1)), '/?x=ab&verify=email', '/?x=a&verify=email', 'truncated x'],
    [{ rules: { verify: right(1) } }, `/?verify=${token}`, '/?verify=1', 'truncated verify'],
  ]);
});
