import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
};

/** The errors of modules, given by name, that are compiled under `strict` as if they were files in the project. */
export function compileErrors(modules) {
  const sources = new Map(Object.entries(modules).map(([name, text]) => [resolve(`${name}.ts`), text]));
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => sources.get(resolve(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...sources.keys()], OPTIONS, host);
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file?.text.slice(file.text.lastIndexOf('\n', start) + 1).split('\n', 1)[0];
    return `${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
}

/** Runs TypeScript 7 and 6, since users have both. */
export function expectCompilersToPass(args, cwd = '.') {
  for (const compiler of ['tsc', 'tsc6']) {
    const { stdout, stderr, status } = spawnSync(resolve('node_modules/.bin', compiler), args, { cwd });
    expect(`${stdout}${stderr}`, compiler).to.equal('');
    expect(status, compiler).to.equal(0);
  }
}
