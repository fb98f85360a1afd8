import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { codecs, ParamEncoder, Uri } from 'param-encoder';
import { expectError } from '../support/errors';

const LIMIT = 4_194_304;

/** Runs a program on the built package, in a process of its own. */
function output(program, ...flags) {
  const source = `const lib = require('param-encoder'); ${program}`;
  return execFileSync(process.execPath, [...flags, '--eval', source], { encoding: 'utf8' }).trim();
}

describe('the size limit', () => {
  it('lies at 4,194,304 characters', () => {
    const url = 'a'.repeat(LIMIT);
    expect(new ParamEncoder().rewriteUrl(url)).to.have.length(LIMIT);
    expectError(() => new ParamEncoder().rewriteUrl(`${url}a`), 'INPUT_TOO_LARGE', { message: /4194304.*4194305/ });
  });

  it('holds for the result of an edit', () => {
    expectError(() => Uri.parse('a'.repeat(LIMIT)).addParam('b'), 'INPUT_TOO_LARGE');
  });

  it('does not hold for a value', () => {
    expect(codecs.component.encode('a'.repeat(LIMIT + 1))).to.have.length(LIMIT + 1);
  });

  it('refuses 400 million characters within a 128 MB heap, so without reading them', () => {
    const program = `
      const text = 'a=1&'.repeat(1e8);
      const encoder = new lib.ParamEncoder();
      const calls = [
        () => encoder.decode(text), () => encoder.rewriteUrl(text), () => encoder.buildUrl(text),
        () => lib.Uri.parse(text), () => lib.Uri.parse('/').resolve(text), () => lib.encodeUri(text),
        () => lib.uriTemplate(text), () => lib.createLinks().buildUrl(text),
      ];
      for (const call of calls) try { call(); } catch (error) { console.log(error.code); }`;
    expect(output(program, '--max-old-space-size=128').split('\n')).to.eql(Array(8).fill('INPUT_TOO_LARGE'));
  });
});

describe('a query just under the size limit', () => {
  const QUERIES = [
    ['', 'q&', { rules: { q: { style: 'STRING_RIGHT' } } }],
    ['', '+&', { patternRules: { '*': { style: 'STRING_RIGHT', overflow: 'omit' } }, giveWay: 'evenly' }],
    ['q=', ',', { rules: { q: { elemStyle: 'INTEGER', arrayFormat: 'comma' } } }],
    ['q=', '1,', { rules: { q: { elemStyle: 'INTEGER', arrayFormat: 'comma' } }, giveWay: 'evenly' }],
    ['q=[', '1,', { rules: { q: { elemStyle: 'STRING_RIGHT', maxArrayWidth: 50 } } }],
  ];
  for (const [start, unit, options] of QUERIES) {
    it(`is rewritten and decoded within a 256 MB heap, if it is ${start}${unit}${unit}…`, () => {
      const program = `
        const query = '${start}' + '${unit}'.repeat(${LIMIT - 20} / ${unit.length}) + '${start === 'q=[' ? '1]' : ''}';
        const encoder = new lib.ParamEncoder({ ...${JSON.stringify(options)}, maxLength: 3000, onChange() {} });
        encoder.decode(query);
        console.log(encoder.rewriteUrl('/?' + query).length);`;
      expect(Number(output(program, '--max-old-space-size=256'))).to.be.within(1, 3000);
    });
  }
});

describe('loading the package', () => {
  const loads = (name) => `console.log(Object.keys(require.cache).some((path) => /modules.${name}\\W/.test(path)));`;

  it('leaves iconv-lite until a legacy charset is asked for', () => {
    const encodeIn = (charset) => `lib.codecs.form.encode('é', { charset: '${charset}' }); ${loads('iconv-lite')}`;
    expect(output(encodeIn('UTF8') + encodeIn('latin1'))).to.equal('false\ntrue');
  });

  it('leaves path-to-regexp until a route is named', () => {
    const create = (routes) => `lib.createLinks({ routes: ${routes} }); ${loads('path-to-regexp')}`;
    expect(output(create('{}') + create("{ a: '/' }"))).to.equal('false\ntrue');
  });

  it('gives a stack trace with the names of the source', () => {
    const program = `try { new lib.ParamEncoder({ rules: { a: 1 } }); } catch (error) { console.log(error.stack); }`;
    expect(output(program)).to.match(/at compileRule \(.*\n.*at Policy\.addRule /);
  });

  it('loads no framework', () => {
    const program = `require('param-encoder/express'); require('param-encoder/koa'); ${loads('(express|koa)')}`;
    expect(output(program)).to.equal('false');
  });
});
