import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import noImportCycle from './scripts/no-import-cycle.mjs';

// Each layer may import only those after it.
const LAYERS = ['adapters', 'redirects', 'state', 'links', 'params', 'text', 'uri', 'percent', 'input', 'platform'];
// The same for the folders of core/params.
const PARAMS_LAYERS = [
  ...['param-encoder', 'operations', 'additions', 'pipeline', 'data', 'max-length', 'call', 'policy', 'rules'],
  ...['styles', 'formats', 'pairs', 'names', 'changes'],
];
const FRAMEWORKS = { regex: '^(express|koa)', message: 'The core knows no framework.' };
const NODE_GLOBALS = Object.keys(globals.node).filter((name) => !(name in globals.browser));
const ONLY_ON_NODE = 'The core runs in a browser too: take this from core/platform.';

function mayNotImport(files, layers) {
  const upward = {
    regex: `(^|\\.\\./|core/)(${[...layers, 'index'].join('|')})(/|$)`,
    message: 'Imports run one way.',
  };
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [FRAMEWORKS, upward] }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', 'reports', '.stryker-tmp'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', curly: ['error', 'multi-line'] } },
  {
    files: ['src/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  mayNotImport(['src/core/*.ts'], LAYERS),
  LAYERS.slice(1).map((layer, index) => mayNotImport([`src/core/${layer}/**`], LAYERS.slice(0, index + 1))),
  PARAMS_LAYERS.slice(1).map((layer, index) =>
    mayNotImport(
      [`src/core/params/${layer}/**`],
      [...LAYERS.slice(0, LAYERS.indexOf('params')), ...PARAMS_LAYERS.slice(0, index + 1)],
    ),
  ),
  {
    files: ['src/core/**'],
    ignores: ['src/core/platform/node.ts'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS.map((name) => ({ name, message: ONLY_ON_NODE }))],
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(node:.*|iconv-lite|${builtinModules.join('|')})$`, message: ONLY_ON_NODE }] },
      ],
    },
  },
  mayNotImport(['src/adapters/response/**'], ['request']),
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'local/no-import-cycle': 'error' },
  },
  {
    files: ['src/adapters/**'],
    rules: {
      // Wrapping a method means taking it off its object.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ ...FRAMEWORKS, allowTypeImports: true, message: 'A framework is never loaded at run time.' }] },
      ],
    },
  },
  { files: ['examples/shop/browser/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.cjs', '**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
