// Turns the examples of a Markdown page into a program that asserts the results they show.

import ts from 'typescript';

const RESULT = /^\s*\/\/ (?:→ (?<value>.*)|throws (?<code>[A-Z_]+)(?:: (?<message>.*))?)/;
const REQUEST = /\/\/ GET (\S+) → (.*)/g;
const RULE_TABLE = /^\| Rule +\| Value +\| Query +\|\n.*\n((?:\|.*\n)+)/gm;

function statementOf(statement, source) {
  const text = statement.getText();
  if (ts.isImportDeclaration(statement)) return text.replace(/^import (.*) from (.*);/s, 'const $1 = require($2);');
  const { value, code, message = '' } = RESULT.exec(source.slice(statement.end))?.groups ?? {};
  if (value) return `check.value(${text.slice(0, -1)}, ${value});`;
  return code ? `check.error(() => { ${text} }, '${code}', ${JSON.stringify(message)});` : text;
}

function blockOf(source) {
  const { statements } = ts.createSourceFile('example.js', source, ts.ScriptTarget.Latest, true);
  const requests = Array.from(
    source.matchAll(REQUEST),
    ([, path, answer]) => `await check.request(app, ${JSON.stringify(path)}, ${JSON.stringify(answer)});`,
  );
  return [...statements.map((statement) => statementOf(statement, source)), ...requests].join('\n');
}

function rowOf(row) {
  const [rule, value, query] = Array.from(row.matchAll(/`(.*?)`/g), ([, cell]) => cell);
  return `check.rule(${rule}, ${value}, '${query}');`;
}

/** The body of an async function of `require` and `check`, and how many results the page shows. */
export function programOf(markdown) {
  const blocks = Array.from(markdown.matchAll(/^```js\n(.*?)^```/gms), ([, source]) => source);
  const rows = [...markdown.matchAll(RULE_TABLE)].flatMap(([, body]) => body.trim().split('\n'));
  // Each block lies inside the one before, so it sees earlier names and may declare them again.
  const nested = blocks.reduceRight((inner, source) => `{\n${blockOf(source)}\n${inner}}`, '');
  const shown = rows.length + (blocks.join().match(/→|\/\/ throws/g)?.length ?? 0);
  return { body: [...rows.map(rowOf), nested].join('\n'), shown };
}
