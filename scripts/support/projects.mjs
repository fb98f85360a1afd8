// Empty projects outside the checkout, in which the package is used as it would be after an install.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');
/** The temporary folder that contains all the projects. */
export const work = mkdtempSync(join(tmpdir(), 'param-encoder-'));

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });
export const runTool = (cwd, name, ...args) => run(cwd, join(root, 'node_modules/.bin', name), ...args);

export function install(project, ...packages) {
  run(project, 'npm', 'install', '--loglevel=error', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return project;
}

export function copyOf(project) {
  const copy = mkdtempSync(join(work, 'project-'));
  cpSync(project, copy, { recursive: true, verbatimSymlinks: true });
  return copy;
}

export function projectWith(...packages) {
  const project = mkdtempSync(join(work, 'project-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  return install(project, ...packages);
}
