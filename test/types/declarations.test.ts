import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expectCompilersToPass } from '../support/compile';

const LIBRARY = `
  import type { IncomingMessage, ServerResponse } from 'node:http';
  import { createLinks, ParamEncoder, queryState, type Rules } from 'param-encoder';
  import type { HttpOptions } from 'param-encoder/http';

  const encoder = new ParamEncoder({ rules: { q: { style: 'STRING', required: true } } });
  export const { buildUrl, urlFor } = createLinks({ routes: { user: '/users/:id' } });
  export const bound = { encode: encoder.encode.bind(encoder), decode: encoder.decode.bind(encoder) };
  export const state = queryState(encoder, '/');
  export const { values, url, toggle } = state;
  export const pageHelper = ({ queryState }: IncomingMessage) => queryState;
  export const decoded = encoder.decode('q=a');
  export const read = <R extends Rules>(given: ParamEncoder<R>) => given.decode('');
  export const limited = (options: HttpOptions) => ({ ...options, maxLength: 2000 });
  export const helpers = ({ decodeParams }: IncomingMessage, { buildUrl }: ServerResponse) => ({ decodeParams, buildUrl });
`;

describe('a library that is built on the published types', () => {
  let project;
  before(() => (project = mkdtempSync(join(tmpdir(), 'param-encoder-'))));
  after(() => rmSync(project, { recursive: true }));

  // Only an installed package hides its inner files from the compiler.
  it('can emit declarations for the types that it infers', () => {
    for (const path of ['dist', 'package.json']) {
      cpSync(path, join(project, 'node_modules/param-encoder', path), { recursive: true });
    }
    writeFileSync(join(project, 'library.ts'), LIBRARY);
    const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node', '--skipLibCheck'];
    const flags = ['--strict', '--module', 'node16', '--declaration', '--emitDeclarationOnly', ...types];
    expectCompilersToPass([...flags, 'library.ts'], project);
  });
});
