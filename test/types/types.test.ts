import { expect } from 'chai';
import { compileErrors, expectCompilersToPass } from '../support/compile';

const FLAGS = ['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--resolveJsonModule'];

function expectToCompile(...names) {
  const files = names.map((name) => `${__dirname}/${name}.ts`);
  expectCompilersToPass([...FLAGS, ...files]);
}

describe('the published types', () => {
  it('accept and reject the code in this folder as marked', () => {
    expectToCompile(
      'core',
      'express',
      'koa',
      'http',
      'values',
      'wrappers',
      'list-page',
      'query-state',
      'list-app/on-express',
      'list-app/on-koa',
    );
  });

  it('refuse a misspelt literal with an error that points at it', () => {
    const calls = ['new ParamEncoder', 'createLinks', 'paramEncoder'].flatMap((call) => [
      `${call}({ rules: { q: { style: 'STRING_RIGTH', maxWidth: 5 } } });`,
      `${call}({ rules: { q: { style: 'URL', maxwidth: 5 } } });`,
    ]);
    const imports =
      "import { createLinks, ParamEncoder } from 'param-encoder'; import { paramEncoder } from 'param-encoder/express';";
    const errors = compileErrors({ misspelt: [imports, ...calls].join('\n') });
    expect(errors).to.have.length(calls.length);
    for (const error of errors) {
      expect(error).to.match(/Did you mean '"STRING_RIGHT"'\?$|'maxwidth' does not exist in type [^{]*$/);
    }
  });
});

describe('Register', () => {
  it('makes the compiler check the helpers of all three adapters', () => {
    expectToCompile('registered');
  });

  /** The errors of a handler, in a program that has registered these options. */
  function errorsWith(options, ...lines) {
    const source = `
      import type { IncomingMessage, ServerResponse } from 'node:http';
      import { type Links, ParamEncoder } from 'param-encoder';
      import type { HttpOptions } from 'param-encoder/http';
      import { typeOf } from './test/types/same';
      const encoder = new ParamEncoder({ rules: { on: { style: 'BOOLEAN', default: false } } });
      const options = ${options};
      declare module 'param-encoder' { interface Register { options: typeof options } }
      declare const req: IncomingMessage, res: ServerResponse;
      export const links: Links = res;
      ${lines.join('\n')}`;
    return compileErrors({ app: source });
  }

  const UNCHECKED = {
    'an encoder': ['{ encoder }', '{ on: boolean }'],
    'an encoder as a destination': ["{ destinations: { '/a': encoder } }", '{}'],
    "unknownKeys: 'write'": ["{ unknownKeys: 'write', rules: { q: { style: 'URL' } } } as const", '{ q?: string }'],
    "unknownKeys: 'write' in a destination": ["{ destinations: { '/a': { unknownKeys: 'write' } } } as const", '{}'],
    'carryParams that are not literals': [
      "{ carryParams: ['lang'], rules: { q: { style: 'URL' } } }",
      '{ q?: string | number | bigint }',
    ],
    'options whose keys are not known': ['{} as HttpOptions', "import('param-encoder').Decoded"],
  };
  for (const [title, [options, decoded]] of Object.entries(UNCHECKED)) {
    it(`accepts any key of data with ${title}`, () => {
      const lines = ["res.buildUrl('/', { other: 1 });", `typeOf(req.decodeParams()).is<${decoded}>();`];
      expect(errorsWith(options, ...lines)).to.eql([]);
    });
  }

  it('names the misspelt key in its error', () => {
    const errors = errorsWith(
      "{ rules: { amount: { style: 'DECIMAL' } } } as const",
      'res.encodeParams({ ammount: 1 });',
    );
    expect(errors).to.have.length(1);
    expect(errors[0]).to.include("'ammount' does not exist in type");
  });

  it('checks the keys when only patterns name any, and refuses urlFor with no routes', () => {
    const lines = ["res.buildUrl('/', { utm_id: 1 });", "res.buildUrl('/', { id: 1 });", "res.urlFor('home');"];
    const errors = errorsWith("{ carryParams: ['utm_*'] } as const", ...lines);
    expect(errors.map((error) => error.split(';')[0])).to.eql(["res.buildUrl('/', { id: 1 })", "res.urlFor('home')"]);
  });
});
