import { spawnSync } from 'node:child_process';
import { expect } from 'chai';

describe('the published types', () => {
  it('take and refuse what the files in this folder say', () => {
    const files = ['core', 'express', 'koa'].map((name) => `${__dirname}/${name}.ts`);
    const flags = ['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--module', 'node16'];
    const tsc = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags, ...files]);
    expect(`${tsc.stdout}${tsc.stderr}`).to.equal('');
    expect(tsc.status).to.equal(0);
  }).timeout(60_000);
});
