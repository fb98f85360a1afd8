import { execFileSync } from 'node:child_process';
import { median, printTable, times } from './measure.mjs';

const ROUNDS = 41;
const MODULES = ['param-encoder/express', 'helmet'];

/** In a new process. The first `require` of any file sets up Node's loader, so another file goes first. */
function coldLoad(name) {
  const program = `
    require('param-encoder/package.json');
    const [files, start] = [Object.keys(require.cache).length, process.hrtime.bigint()];
    require('${name}');
    console.log(Number(process.hrtime.bigint() - start) / 1e6, Object.keys(require.cache).length - files);`;
  return execFileSync(process.execPath, ['--eval', program], { encoding: 'utf8', env: { NO_COLOR: '1' } })
    .split(' ')
    .map(Number);
}

export default function benchStartup() {
  const rounds = Array.from({ length: ROUNDS }, () => MODULES.map(coldLoad));
  const ms = MODULES.map((_, index) => median(rounds.map((round) => round[index][0])));
  printTable(
    'A cold `require`',
    ['', 'files', 'milliseconds', "over helmet's"],
    MODULES.map((name, index) => [name, rounds[0][index][1], ms[index].toFixed(1), times(ms[index] / ms[1])]),
  );
}
