import { expect } from 'chai';
import { expectError } from '../../support/errors';
import { anyLength, decimal, ids, right, words } from '../../support/rules';
import { stateOf, tents, withX } from './tents';

describe('toggle', () => {
  const boolean = { style: 'BOOLEAN' };
  const narrow = { elemStyle: 'STRING', arrayFormat: 'comma', maxElemWidth: 3, unit: 'encoded' };

  for (const [query, rule, value, expected, ...changes] of [
    ['x=a', words('repeat'), 'b', '?x=a&x=b'],
    ['', words('enclosed'), 'a,b', '?x=[a%2Cb]'],
    ['x=a&x=b&x=a', words('repeat'), 'a', '?x=b'],
    ['x=[a]', words('enclosed'), 'a', ''],
    ['x=007,8', ids('comma'), 7, '?x=8'],
    ['x=10.50,8', { elemStyle: 'DECIMAL', arrayFormat: 'comma' }, 10.5, '?x=8'],
    ['x=a', words('repeat', { maxElemWidth: 2 }), 'bcd', '?x=a&x=bc', 'truncated x'],
    ['x=a&x=bc', words('repeat', { maxElemWidth: 2 }), 'bcd', '?x=a'],
    ['x=a', words('repeat', { maxItems: 1 }), 'b', '?x=a'],
    ['x=a', words('comma', { maxArrayWidth: 3, overflow: 'throw' }), 'bc', '?x=a'],
    ['x=a', words('repeat'), '', '?x=a'],
    ['x=a', { ...narrow, overflow: 'omit' }, 'abcd', '?x=a', 'omitted x'],
    ['x=a', words('repeat', { required: true }), 'a', '?x=a'],
    ['x=a+b,c+d', narrow, 'a b', '?x=c+d'],
    ['x=a+b', narrow, 'c', '?x=a+b,c'],
    ['x=true', { elemStyle: 'BOOLEAN', arrayFormat: 'repeat' }, false, '?x=true&x=false'],
    ['x=a', anyLength, 'b', '?x=b'],
    ['x=a', anyLength, 'a', ''],
    ['x=ab', right(2), 'abc', ''],
    ['x=10.50', decimal(9), '010.5', ''],
    ['x=2026-07-09T08:30Z', { style: 'DATETIME' }, new Date('2026-07-09T10:30+02:00'), ''],
    ['x=a', { style: 'STRING', required: true }, 'a', '?x=a'],
    ['', boolean, undefined, '?x=true'],
    ['x=on', boolean, undefined, '?x=false'],
    ['x=on', { ...boolean, default: false }, undefined, ''],
    ['', { ...boolean, default: true }, undefined, '?x=false'],
  ]) {
    it(`turns "${query}" into "${expected}" for ${JSON.stringify(value)} under ${JSON.stringify(rule)}`, () => {
      const state = withX(query, rule);
      expect([state.toggle('x', value), ...state.changes]).to.eql([`/t${expected}`, ...changes]);
    });
  }

  it('resets the page, unless nothing changes', () => {
    const { toggle } = tents('/t?tag=a&tag=b&tag=c&page=2');
    expect([toggle('tag', 'b'), toggle('tag', 'd')]).to.eql(['/t?tag=a&tag=c', '/t?page=2&tag=a&tag=b&tag=c']);
  });

  it('changes nothing if the reset would remove a required field', () => {
    const rules = { s: { ...anyLength, required: true }, t: boolean };
    const { toggle } = stateOf('/t?s=1', { rules }, { resetOnChange: ['s'] });
    expect([toggle('t'), toggle('s', '2')]).to.eql(['/t?s=1', '/t?s=2']);
  });

  it('leaves the fixed value when it empties a list, as url does', () => {
    const { toggle, url } = withX('x=b', words('repeat'), { addParams: { x: ['a'] } });
    expect([toggle('x', 'b'), url({ x: [] })]).to.eql(['/t?x=a', '/t?x=a']);
  });

  it('treats an invalid value as url does', () => {
    expectError(() => withX('x=a', narrow).toggle('x', 'abcd'), 'INVALID_VALUE', { field: 'x' });
    expectError(() => withX('x=1', ids('comma')).toggle('x', 'a'), 'INVALID_VALUE', { field: 'x' });
    expectError(() => withX('x=1', words('comma')).toggle('x', 'a,b'), 'INVALID_VALUE', { field: 'x' });
    const { toggle, changes } = withX('x=1', ids('comma'), { onInvalid: 'omit' });
    expect([toggle('x', 'a'), ...changes]).to.eql(['/t?x=1', 'invalid x']);
  });

  it('names a mistake in its arguments', () => {
    expectError(() => tents('/t').toggle('tags', 'a'), 'INVALID_OPTION', { message: /nearest is "tag"/ });
    expectError(() => tents('/t').toggle('sort'), 'INVALID_OPTION', { message: /needs a value for "sort"/ });
  });
});
