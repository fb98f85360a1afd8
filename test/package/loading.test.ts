import { expect } from 'chai';
import { outputOf } from '../support/built';

describe('loading the package', () => {
  const loads = (name) => `console.log(Object.keys(require.cache).some((path) => /modules.${name}\\W/.test(path)));`;

  it('does not load iconv-lite until a legacy charset is used', () => {
    const encodeIn = (charset) => `lib.codecs.form.encode('é', { charset: '${charset}' }); ${loads('iconv-lite')}`;
    expect(outputOf(encodeIn('UTF8') + encodeIn('latin1'))).to.equal('false\ntrue');
  });

  it('does not load path-to-regexp until a route is defined', () => {
    const create = (routes) => `lib.createLinks({ routes: ${routes} }); ${loads('path-to-regexp')}`;
    expect(outputOf(create('{}') + create("{ a: '/' }"))).to.equal('false\ntrue');
  });

  it('gives a stack trace with the names of the source', () => {
    const program = `try { new lib.ParamEncoder({ rules: { a: 1 } }); } catch (error) { console.log(error.stack); }`;
    expect(outputOf(program)).to.match(/at compileRule \(.*\n.*at Policy\.addRule /);
  });

  for (const [title, readable] of Object.entries({ 'no variable': {}, 'only DEBUG': { DEBUG: 'param-encoder' } })) {
    it(`works where ${title} of the environment may be read`, () => {
      const program = `
        const refuse = () => { throw new Error('NotCapable'); };
        const readable = ${JSON.stringify(readable)};
        process.env = new Proxy({}, {
          get: (_, name) => readable[name] ?? (/^(DEBUG|NODE_ENV)$/.test(name) ? refuse() : undefined),
          ownKeys: refuse,
        });
        for (const path in require.cache) delete require.cache[path];
        require('param-encoder/express').paramEncoder();
        console.log(require('param-encoder').createLinks({ addParams: { a: 1 } }).buildUrl('/'));`;
      expect(outputOf(program)).to.equal('/?a=1');
    });
  }

  it('loads no framework', () => {
    const program = `require('param-encoder/express'); require('param-encoder/koa'); ${loads('(express|koa)')}`;
    expect(outputOf(program)).to.equal('false');
  });
});
