// Node spends most of a start-up finding and opening files, so the build is a few of them. What the entry points have
// in common goes in shared files: `import`, `require` and every subpath load one copy. Nothing is minified.

import { build } from 'rolldown';

await build({
  input: {
    index: 'src/index.ts',
    'adapters/express': 'src/adapters/express.ts',
    'adapters/koa': 'src/adapters/koa.ts',
    'adapters/http': 'src/adapters/http.ts',
  },
  platform: 'node',
  external: ['iconv-lite', 'path-to-regexp'],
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
