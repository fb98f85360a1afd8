import { build } from 'rolldown';

const external = ['iconv-lite', 'path-to-regexp'];

// Node spends most of a start-up finding and opening files, so its build is a few of them. What the entry points have
// in common goes in shared files: `import`, `require` and every subpath load one copy. Nothing is minified.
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
    sourcemap: process.argv.includes('--source-maps') ? 'inline' : false,
  },
});

// A bundler leaves out a whole file more readily than a table inside one, so a browser's build has a file to a module.
await build({
  input: 'src/index.ts',
  platform: 'browser',
  external,
  resolve: { alias: { '../platform/node': '../platform/browser', './legacy-charset': '../platform/browser' } },
  output: { dir: 'dist/browser', entryFileNames: '[name].mjs', preserveModules: true, comments: false },
});
