// Packs the package, and uses it from empty projects outside the checkout.

import { deepEqual, ok } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkBundlers } from './support/bundlers.mjs';
import { copyOf, install, projectWith, root, run, runTool, work } from './support/projects.mjs';

function pack() {
  run(root, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', work);
  const tarball = join(work, readdirSync(work)[0]);
  const files = execFileSync('tar', ['-tzf', tarball], { encoding: 'utf8' }).trim().split('\n');
  const besideTheBuild = files.filter((file) => !/^package\/(dist\/.*\.(m?js|d\.ts)|docs\/.*\.md)$/.test(file));
  deepEqual(besideTheBuild.sort(), [
    'package/LICENSE',
    'package/README.md',
    'package/package.json',
    'package/schema.json',
  ]);
  ok(files.includes('package/docs/recipes.md'), "the README's links work where it is installed");
  runTool(root, 'publint', 'run', '--strict', tarball);
  runTool(root, 'attw', '--format', 'table-flipped', tarball);
  return tarball;
}

/** A repository of the working tree, so that changes are checked before they are committed. */
function gitUrl() {
  const repository = join(work, 'repository');
  cpSync(root, repository, { recursive: true, filter: (path) => !['.git', 'node_modules'].includes(basename(path)) });
  const git = (...args) => run(repository, 'git', '-c', 'user.name=check', '-c', 'user.email=check@localhost', ...args);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'The working tree');
  return `git+${pathToFileURL(repository)}`;
}

/**
 * @param installed - a project that has only the package installed, from `source`
 * @param peer - such as `express@4`; `http` for Node's own server; without one, only the core is used
 */
function consume(installed, source, peer) {
  const adapter = peer?.split('@')[0];
  const framework = peer === 'http' ? undefined : adapter;
  const peers = framework ? [peer, `@types/${peer}`] : peer ? ['@types/node@26'] : [];
  const project = install(copyOf(installed), ...peers);
  const frameworks = readdirSync(join(project, 'node_modules')).filter((name) => name === 'express' || name === 'koa');
  deepEqual(frameworks, framework ? [framework] : []);

  copyFileSync(join(root, 'scripts/consumer.cjs'), join(project, 'consumer.cjs'));
  for (const system of ['import', 'require']) run(project, process.execPath, 'consumer.cjs', system, adapter ?? '');
  compile(project, adapter ?? 'core');
  console.log(`ok: ${peer ?? 'the core alone'} from ${source}`);
}

/** With no DOM, no ambient types and no skipLibCheck, so the package's types must stand on their own. */
function compile(project, name) {
  for (const file of ['same.ts', 'stored.ts', 'options.json']) {
    copyFileSync(join(root, 'test/types', file), join(project, file));
  }
  for (const extension of ['mts', 'cts']) {
    copyFileSync(join(root, `test/types/${name}.ts`), join(project, `main.${extension}`));
  }
  const strict = ['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--resolveJsonModule', '--lib', 'es2022'];
  if (name === 'http') strict.push('--types', 'node');
  runTool(project, 'tsc', ...strict, '--module', 'node16', '--moduleResolution', 'node16', 'main.mts', 'main.cts');
  runTool(project, 'tsc', ...strict, '--module', 'preserve', '--moduleResolution', 'bundler', 'main.mts');
}

/** The programs that were written against earlier releases must still compile and run. */
function runReleases(tarball) {
  const project = projectWith(tarball, 'express@5', 'koa@3', '@types/express@5', '@types/koa@3', '@types/node@26');
  for (const file of readdirSync(join(root, 'test/releases'))) {
    copyFileSync(join(root, 'test/releases', file), join(project, file));
    // Koa's types do not compile beside the content-disposition that Express brings.
    const strict = ['--strict', '--skipLibCheck', '--module', 'node16', '--target', 'es2022', '--types', 'node'];
    runTool(project, 'tsc', ...strict, file);
    run(project, process.execPath, file.replace('.cts', '.cjs'));
    console.log(`ok: the program written against ${basename(file, '.cts')}`);
  }
}

try {
  const tarball = pack();
  runReleases(tarball);
  await checkBundlers(tarball);
  const fromTarball = projectWith(tarball);
  for (const peer of [undefined, 'http', 'express@4', 'express@5', 'koa@2', 'koa@3']) {
    consume(fromTarball, 'the tarball', peer);
  }
  // npm builds the package when it installs from git, so that is done only once.
  const fromGit = projectWith(gitUrl());
  for (const peer of ['express@5', 'koa@3']) consume(fromGit, 'a git URL', peer);
} finally {
  rmSync(work, { recursive: true, force: true });
}
