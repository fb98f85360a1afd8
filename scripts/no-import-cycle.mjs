// An ESLint rule. The existing ones ignore type imports, which couple files just as much for a reader.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

function fileFor(specifier, importer) {
  const path = `${resolve(dirname(importer), specifier)}.ts`;
  return specifier.startsWith('.') && existsSync(path) ? path : undefined;
}

/** The chain of imports from `file` to `target`, if there is one. */
function chainTo(target, file, seen = new Set()) {
  if (file === target) return [file];
  if (!file || seen.has(file)) return undefined;
  seen.add(file);
  for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
    const rest = chainTo(target, fileFor(fileName, file), seen);
    if (rest) return [file, ...rest];
  }
}

export default {
  meta: { type: 'problem' },
  create: (context) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]'(node) {
      const chain = chainTo(context.filename, fileFor(node.source.value, context.filename));
      const names = chain?.map((file) => relative(context.cwd, file));
      if (names) context.report({ node, message: `This import closes a circle: ${names.join(' → ')}` });
    },
  }),
};
