// Checks which build of the installed package each tool loads: the browser build for a page, and the full build on Node.

import { equal } from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { resultsOf } from '../../test/browser/seeded-calls.mjs';
import { launchChromium } from './chromium.mjs';
import { projectWith, root, run, runTool } from './projects.mjs';
import { serve, stopAll } from './servers.mjs';

const CALLS = 600;

const FILES = {
  'main.js': `
    import * as library from 'param-encoder';
    import { resultsOf } from './seeded-calls.mjs';
    window.results = resultsOf(library, ${CALLS});`,
  'index.html': '<script type="module" src="/main.js"></script>',
  // An adapter refuses an encoder of another copy.
  'full-build.cjs': `
    const { equal } = require('node:assert');
    const { ParamEncoder } = require('param-encoder');
    const encoder = new ParamEncoder({ rules: { q: { style: 'STRING_RIGHT' } }, charset: 'latin1' });
    equal(encoder.encode({ q: 'é' }), 'q=%E9');
    for (const name of ['express', 'koa', 'http']) require('param-encoder/' + name).paramEncoder({ encoder });
    module.exports = { ParamEncoder };`,
  'full-build.mjs': `
    import { equal } from 'node:assert';
    import { ParamEncoder } from 'param-encoder';
    import required from './full-build.cjs';
    equal(ParamEncoder, required.ParamEncoder);`,
  // jsdom has no TextEncoder, and the package must load without one.
  'jsdom.test.js': `test('the full build', () => { expect(window.document).toBeDefined(); require('./full-build.cjs'); });`,
  'jsdom-esm.test.mjs': `
    import { ParamEncoder } from 'param-encoder';
    import required from './full-build.cjs';
    test('the full build', () => expect(ParamEncoder).toBe(required.ParamEncoder));`,
};

export async function checkBundlers(tarball) {
  const project = projectWith(tarball, 'vite@8', 'jest@30', 'jest-environment-jsdom@30');
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
  copyFileSync(join(root, 'test/browser/seeded-calls.mjs'), join(project, 'seeded-calls.mjs'));
  const runInstalled = (name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args);

  runTool(project, 'esbuild', 'main.js', '--bundle', '--outdir=esbuild', '--log-level=warning');
  copyFileSync(join(project, 'index.html'), join(project, 'esbuild/index.html'));
  runInstalled('vite', 'build', '--outDir=vite', '--logLevel=warn');
  const expected = resultsOf(createRequire(join(project, 'main.js'))('param-encoder'), CALLS);
  for (const bundler of ['esbuild', 'vite']) {
    const actual = await resultsInChromium(join(project, bundler));
    for (const [index, line] of expected.entries()) equal(actual[index], line);
    console.log(`ok: ${CALLS} calls give in Chromium what they do in Node, bundled by ${bundler}`);
  }

  run(project, process.execPath, '--conditions=browser', 'full-build.mjs');
  const jest = ['node_modules/jest/bin/jest.js', '--env=jsdom', '--silent', '--runInBand', '--testTimeout=600000'];
  run(project, process.execPath, '--experimental-vm-modules', '--no-warnings', ...jest);
  console.log('ok: node --conditions=browser and Jest under jsdom get the full build, as one copy');
}

async function resultsInChromium(folder) {
  const origin = await serve(({ url }, res) => {
    if (url !== '/' && !url.endsWith('.js')) return res.writeHead(404).end();
    res.setHeader('Content-Type', `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`);
    res.end(readFileSync(join(folder, url === '/' ? 'index.html' : url)));
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.on('pageerror', console.error);
    await page.goto(origin);
    return await page.evaluate('window.results');
  } finally {
    await browser.close();
    stopAll();
  }
}
