import { execFileSync } from 'node:child_process';

/** Runs a program on the built package, in a process of its own. The package is in `lib`. */
export function outputOf(program, ...flags) {
  const source = `const lib = require('param-encoder'); ${program}`;
  return execFileSync(process.execPath, [...flags, '--eval', source], { encoding: 'utf8' }).trim();
}
