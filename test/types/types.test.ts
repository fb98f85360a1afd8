import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { compileErrors } from '../support/compile';

describe('the published types', () => {
  it('accept and reject the code in this folder as marked', () => {
    const files = ['core', 'express', 'koa', 'http'].map((name) => `${__dirname}/${name}.ts`);
    const flags = [
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'node16',
      '--resolveJsonModule',
    ];
    const tsc = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags, ...files]);
    expect(`${tsc.stdout}${tsc.stderr}`).to.equal('');
    expect(tsc.status).to.equal(0);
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
