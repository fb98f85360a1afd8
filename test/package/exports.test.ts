import { expect } from 'chai';
import { buildSync } from 'esbuild';

const BROWSER_BUILD = 'dist/browser/index.mjs';
const NODE_BUILD = 'dist/index.js';

/** The file that `import 'param-encoder'` resolves to, with these options of esbuild. */
function entryFileFor(options) {
  const stdin = { contents: "export * from 'param-encoder'", resolveDir: __dirname };
  const { metafile } = buildSync({
    stdin,
    bundle: true,
    external: ['node:*', 'debug', 'iconv-lite', 'path-to-regexp'],
    metafile: true,
    write: false,
    logLevel: 'silent',
    ...options,
  });
  return metafile.inputs['<stdin>'].imports[0].path;
}

describe('the exports of package.json', () => {
  // esbuild drops its `module` condition as soon as it is given any other.
  for (const conditions of [undefined, ['production'], ['development'], ['my-app', 'production']]) {
    it(`give the browser build to a bundler with the conditions: ${conditions ?? 'its defaults'}`, () => {
      expect(entryFileFor({ platform: 'browser', conditions })).to.equal(BROWSER_BUILD);
    });
  }

  for (const [runtime, conditions] of Object.entries({
    'Node in production': ['node', 'browser', 'production'],
    'a Cloudflare worker': ['workerd', 'worker', 'browser', 'production'],
    "Jest's ESM mode under jsdom": ['browser'],
  })) {
    it(`give the Node build to ${runtime}`, () => {
      expect(entryFileFor({ platform: 'neutral', conditions })).to.equal(NODE_BUILD);
    });
  }
});
