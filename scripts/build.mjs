import { resolve } from 'node:path';
import { build } from 'rolldown';

const external = ['debug', 'iconv-lite', 'path-to-regexp'];

const NODE_ONLY_FILES = [
  'src/core/platform/node.ts',
  'src/core/percent/legacy-charset.ts',
  'src/core/text/compose.ts',
  'src/core/params/changes/debug-log.ts',
  'src/core/params/operations/decode-short.ts',
].map((path) => resolve(path));

/** Replaces each Node-only file by its resolved path, so the text of the import does not matter. */
const browserPlatform = {
  name: 'browser-platform',
  async resolveId(specifier, importer) {
    const resolved = await this.resolve(specifier, importer);
    return NODE_ONLY_FILES.includes(resolved?.id) ? resolve('src/core/platform/browser.ts') : resolved;
  },
};

// Node spends most of a start-up finding and opening files, so its build has few files. Code that the entry points
// share goes in shared files: `import`, `require` and every subpath load one copy. Nothing is minified.
await build({
  input: {
    index: 'src/index.ts',
    'adapters/express': 'src/adapters/express.ts',
    'adapters/koa': 'src/adapters/koa.ts',
    'adapters/http': 'src/adapters/http.ts',
  },
  platform: 'node',
  external,
  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: 'shared/[name].js',
    format: 'cjs',
    esModule: true,
    strict: true,
    generatedCode: { symbols: false },
    comments: false,
  },
});

// A bundler drops an unused file more reliably than an unused table, so the browser build has one file per module.
await build({
  input: 'src/index.ts',
  platform: 'browser',
  external,
  plugins: [browserPlatform],
  output: { dir: 'dist/browser', entryFileNames: '[name].mjs', preserveModules: true, comments: false },
});
