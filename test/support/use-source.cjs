// Loaded by Mocha before any test. It makes `param-encoder` resolve to src/, so an edit is tested without a build.

process.env.TSX_TSCONFIG_PATH = require.resolve('../../tsconfig.test.json');
require('tsx/cjs');

if (process.env.NODE_V8_COVERAGE) require('./compile-for-coverage.cjs');
