import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { printTable } from './measure.mjs';

const IMPORTS = {
  '`ParamEncoder`': "export { ParamEncoder } from 'param-encoder'",
  '`ParamEncoder` and `queryState`': "export { ParamEncoder, queryState } from 'param-encoder'",
  '`isLocalUrl`': "export { isLocalUrl } from 'param-encoder'",
  '`Uri`': "export { Uri } from 'param-encoder'",
  'all of param-encoder': "export * from 'param-encoder'",
  qs: "export { default } from 'qs'",
  'query-string': "export { default } from 'query-string'",
};

function kilobytesOf(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  return [bundle.contents, gzipSync(bundle.contents)].map(({ length }) => (length / 1000).toFixed(1));
}

export default function benchSizes() {
  printTable(
    'In a page, bundled by esbuild',
    ['Imported', 'minified, KB', 'and gzipped, KB'],
    Object.entries(IMPORTS).map(([name, contents]) => [name, ...kilobytesOf(contents)]),
  );
}
