// Compares the built package's public API with the reports in api/. With --update, rewrites the reports.

import { dirname } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ENTRY_POINTS = {
  index: 'dist/index.d.ts',
  express: 'dist/adapters/express.d.ts',
  koa: 'dist/adapters/koa.d.ts',
  http: 'dist/adapters/http.d.ts',
};

const projectFolder = dirname(import.meta.dirname);

for (const [reportFileName, entryPoint] of Object.entries(ENTRY_POINTS)) {
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder,
      mainEntryPointFilePath: `<projectFolder>/${entryPoint}`,
      compiler: { tsconfigFilePath: '<projectFolder>/tsconfig.json' },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: '<projectFolder>/api',
        reportTempFolder: '<projectFolder>/reports/api',
        // A type that is only reached through an export is public all the same.
        includeForgottenExports: true,
      },
    },
    packageJsonFullPath: `${projectFolder}/package.json`,
  });
  const { succeeded } = Extractor.invoke(config, { localBuild: process.argv.includes('--update') });
  if (!succeeded) {
    console.error(`The API of ${entryPoint} differs from its report. If that is meant, run: npm run api -- --update`);
    process.exitCode = 1;
  }
}
