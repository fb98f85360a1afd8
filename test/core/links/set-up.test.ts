import { expect } from 'chai';
import { createLinks, ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { right } from '../../support/rules';

describe('the checks of createLinks at set-up', () => {
  const cutting = (key, publicUrl) => () =>
    createLinks({ addParams: { ref: 'shop' }, publicUrl, destinations: { [key]: { rules: { ref: right(2) } } } });

  for (const [key, publicUrl] of [
    [' https: '],
    ['HTTPS:'],
    ['https://shop.example/app/pay', 'https://shop.example/app'],
  ]) {
    it(`refuse a fixed value that the destination "${key}" would cut`, () => {
      expectError(cutting(key, publicUrl), 'INVALID_OPTION', { field: 'ref' });
    });
  }

  it('accept such a rule for a scheme that is never this site', () => {
    expect(cutting('web+https:')).not.to.throw();
  });

  const conflict = { addParams: { lang: 'en' }, carryParams: ['lang'] };
  for (const [place, options] of Object.entries({
    'at the top level': conflict,
    'beside an encoder': { encoder: new ParamEncoder(), ...conflict },
    'in a destination': { destinations: { 'https://pay.example': conflict } },
  })) {
    it(`refuse a name that is both fixed and carried ${place}`, () => {
      expectError(() => createLinks(options), 'INVALID_OPTION', { field: 'lang' });
    });
  }

  it('let a destination fix a name that the top level carries', () => {
    const { buildUrl } = createLinks({ carryParams: ['lang'], destinations: { '/en': { addParams: { lang: 'en' } } } });
    expect(buildUrl('/en')).to.equal('/en?lang=en');
  });

  it('accept $schema beside an encoder', () => {
    expect(createLinks({ $schema: 'schema.json', encoder: new ParamEncoder() }).buildUrl('/a')).to.equal('/a');
  });

  it("pass on an error from a getter in a destination's options", () => {
    const error = new Error('no configuration');
    const options = {
      get maxLength() {
        throw error;
      },
    };
    expect(() => createLinks({ destinations: { '/a': options } })).to.throw(error);
  });
});
