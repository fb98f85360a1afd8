// tsx adds helper code to each file, and c8 counts the helpers' untaken branches against the source. TypeScript adds
// none, but is slower to start, so it compiles src/ only when coverage is measured.

const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');

const root = join(__dirname, '../..');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const compilerOptions = { ...config.compilerOptions, module: 'commonjs', inlineSourceMap: true, inlineSources: true };
const loadWithTsx = require.extensions['.ts'];

require.extensions['.ts'] = (module, fileName) => {
  if (!fileName.startsWith(join(root, 'src/'))) return loadWithTsx(module, fileName);
  const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), { compilerOptions, fileName });
  module._compile(outputText, fileName);
};
