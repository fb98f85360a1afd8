import { defineConfig } from 'rolldown';

// Node spends most of a start-up finding and opening files, so the build is a few of them. What the entry points
// have in common goes in shared files: `import`, `require` and every subpath load one copy. Nothing is minified.
export default defineConfig({
  input: {
    index: 'src/index.ts',
    'adapters/express': 'src/adapters/express.ts',
    'adapters/koa': 'src/adapters/koa.ts',
  },
  platform: 'node',
  external: ['iconv-lite', 'path-to-regexp', '@std-uritemplate/std-uritemplate'],
  output: {
    dir: 'dist',
    cleanDir: true,
    comments: false,
    format: 'cjs',
    esModule: true,
    strict: true,
    generatedCode: { symbols: false },
    chunkFileNames: 'shared/[name].js',
  },
});
