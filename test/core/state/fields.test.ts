import { expect } from 'chai';
import { expectError } from '../../support/errors';
import { anyLength, words } from '../../support/rules';
import { tents, withX } from './tents';

const pairsOf = (fields) => fields.map(({ name, value }) => `${name}=${value}`);

describe('the hidden fields of a form', () => {
  const list = () => tents('/t?q=a%26b+%22c&tag=x&page=3&lang=fr&junk=1');

  it('are the decoded pairs of the link', () => {
    expect(list().fields('tag')).to.eql([
      { name: 'q', value: 'a&b "c' },
      { name: 'lang', value: 'fr' },
    ]);
  });

  for (const [inputs, ...expected] of [
    [[], 'page=3', 'q=a&b "c', 'tag=x', 'lang=fr'],
    [['lang'], 'page=3', 'q=a&b "c', 'tag=x'],
    [['page'], 'q=a&b "c', 'tag=x', 'lang=fr'],
    [['q', 'tag[]', 'submit'], 'lang=fr'],
  ]) {
    it(`leave out the inputs ${JSON.stringify(inputs)}`, () => {
      expect(pairsOf(list().fields(...inputs))).to.eql(expected);
    });
  }

  it('may leave out a required field, in any letter case under ignoreCase', () => {
    expect(withX('x=a', { style: 'STRING', required: true }, { ignoreCase: true }).fields('X')).to.eql([]);
  });

  it('leave out an input that a pattern matches, and give a bare name no value', () => {
    const { fields } = tents('/t?f[a][]=1&f[a]=3&f[b]', { patternRules: { 'f[*]': anyLength } });
    expect(pairsOf(fields('f[a][]'))).to.eql(['f[b]=']);
  });

  it('have one field for each element of an enclosed list, which a form gives back', () => {
    const { fields, values } = withX('x=[a%2Cb,%5Bdraft%5D,c]', words('enclosed'));
    expect(pairsOf(fields())).to.eql(['x=a,b', 'x=[[draft]]', 'x=c']);
    const submitted = new URLSearchParams(fields().map(({ name, value }) => [name, value]));
    expect(withX(submitted, words('enclosed')).values).to.eql(values);
  });

  it('have the defaults under keepDefaults, but not for an input', () => {
    expect(pairsOf(tents('/t?page=3', {}, { keepDefaults: true }).fields('q', 'tag[]'))).to.eql([
      'inStock=false',
      'page=1',
      'sort=name',
    ]);
    expect(pairsOf(withX('', words('enclosed', { default: [] }), {}, { keepDefaults: true }).fields())).to.eql(['x=']);
  });

  it('take only names', () => {
    expectError(() => list().fields(['q']), 'INVALID_OPTION', { message: /must be a string, not an array/ });
  });
});
