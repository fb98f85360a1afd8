import { expect } from 'chai';
import { codecs, createLinks, ParamEncoder } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { expectError } from '../support/errors';
import { decimal, forX, int, right, url } from '../support/rules';

describe('options that come from the environment or a shared file', () => {
  it('reads "true" and "false" as booleans', () => {
    const rewritten = (ignoreCase) => new ParamEncoder(forX(right(1), { ignoreCase })).rewriteUrl('/?X=ab');
    expect(['true', 'false', ' True\r', 'FALSE'].map(rewritten)).to.eql(['/?X=a', '/?X=ab', '/?X=a', '/?X=ab']);
    expect(codecs.path.encode('%41', { keepEscapes: 'true' })).to.equal('%41');
    expectError(() => rewritten('yes'), 'INVALID_OPTION', { message: /"ignoreCase".*true or false/ });
  });

  it('treats "false" as off in the options that need each other', () => {
    expect(paramEncoder({ rewriteRedirects: 'false', reportOnly: 'false' })).to.be.a('function');
    expect(paramEncoder({ rewriteRedirects: 'true', redirectHeaders: [' Refresh'] })).to.be.a('function');
    expectError(() => paramEncoder({ rewriteRedirects: 'false', maxResponseHeaderSize: 4096 }), 'INVALID_OPTION');
  });

  it('trims the names in a list', () => {
    const signed = new ParamEncoder(forX(right(1), { extraSignatureParams: 'mac, tok\r, '.split(',') }));
    expect(['/?x=ab&tok=1', '/?x=ab&=1'].map((each) => signed.rewriteUrl(each))).to.eql(['/?x=ab&tok=1', '/?x=a&=1']);
    const inner = new ParamEncoder(forX(url(9, { dropFirst: [' a '] })));
    expect(decodeURIComponent(inner.encode({ x: '/?a=1&b=222' }))).to.equal('x=/?b=222');
  });

  it('trims publicUrl and the key of a destination', () => {
    const { buildUrl, urlFor } = createLinks({
      publicUrl: '\ufeff https://shop.example\r\n',
      routes: { search: '/s' },
      destinations: { ' /s ': forX(right(1)), 'https://pay.example\r': forX(right(2)), 'mailto: ': forX(right(3)) },
    });
    const data = { x: 'abcd' };
    expect([urlFor('search', {}, data), buildUrl('https://pay.example/', data), buildUrl('mailto:a', data)]).to.eql([
      'https://shop.example/s?x=a',
      'https://pay.example/?x=ab',
      'mailto:a?x=abc',
    ]);
  });

  it('refuses an INTEGER bound with a point before three digits', () => {
    for (const bound of [{ max: '1.000' }, { min: '-2.000 ' }, { max: '１．０００' }]) {
      expectError(() => new ParamEncoder(forX(int(9, bound))), 'INVALID_OPTION', { message: /ambiguous/ });
    }
    expect(new ParamEncoder(forX(int(9, { max: '1.0' }))).encode({ x: 5 })).to.equal('x=1');
    expect(new ParamEncoder(forX(decimal(9, { max: '1.000' }))).encode({ x: 5 })).to.equal('x=1.000');
  });

  it("lets createLinks ignore the middleware's options, but not a misspelt one", () => {
    const shared = {
      ...forX(right(1)),
      rewriteRedirects: 'known',
      redirectByPage: true,
      maxResponseHeaderSize: 4096,
      redirectHeaders: ['Refresh'],
      reportOnly: true,
      viewHelpers: false,
      onError() {},
    };
    expect(createLinks(shared).encodeParams({ x: 'ab' })).to.equal('x=a');
    expectError(() => createLinks({ redirectByPag: true }), 'INVALID_OPTION');
  });
});
