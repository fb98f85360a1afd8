// Turns the examples of a Markdown page into a program that asserts the results they show, and into a module to compile.

import ts from 'typescript';

const RESULT = /^\s*\/\/ (?:→ (?<value>.*)|throws (?<code>[A-Z_]+)(?:: (?<message>.*))?)/;
const REQUEST = /\/\/ (In a browser, )?GET (\S+) → (.*)/g;
const RULE_TABLE = /^\| Rule +\| Value +\| Query +\|.*\n.*\n((?:\|.*\n)+)/gm;

function parse(source) {
  return ts.createSourceFile('example.ts', source, ts.ScriptTarget.Latest, true).statements;
}

function resultAfter(statement, source) {
  return RESULT.exec(source.slice(statement.end))?.groups ?? {};
}

function statementOf(statement, source) {
  const text = statement.getText();
  if (text.startsWith('import type')) return '';
  if (ts.isImportDeclaration(statement)) {
    return text.replace(/, type \w+/g, '').replace(/^import (.*) from (.*);/s, 'const $1 = require($2);');
  }
  const { value, code, message = '' } = resultAfter(statement, source);
  if (value) return `check.value(${text.slice(0, -1)}, ${value});`;
  return code ? `check.error(() => { ${text} }, '${code}', ${JSON.stringify(message)});` : text;
}

/** The requests that comments show, each with its answer. `f×9` stands for nine of that letter. */
export function requestsIn(source) {
  const expanded = (text) => text.replace(/(\w)×(\d+)/g, (_, letter, count) => letter.repeat(count));
  return Array.from(source.matchAll(REQUEST), ([, isClick, path, answer]) => ({
    path: expanded(path),
    answer: expanded(answer),
    isClick: Boolean(isClick),
  }));
}

function blockOf(source) {
  const requests = requestsIn(source).map((request) => `await check.request(app, ${JSON.stringify(request)});`);
  return [...parse(source).map((statement) => statementOf(statement, source)), ...requests].join('\n');
}

export function blocksIn(markdown) {
  return Array.from(markdown.matchAll(/^```[jt]s\n(.*?)^```/gms), ([, source]) => source);
}

export const registersOptions = (source) => source.includes('interface Register');

/** Each block is nested in the previous one, so it sees earlier names and may declare them again. */
function nested(blocks) {
  return blocks.reduceRight((inner, block) => `{\n${block}\n${inner}}`, '');
}

/**
 * The page as a module for the compiler, without the statements that are meant to be wrong. Of a block that registers
 * its options only the imports are kept, since `Register` would change the types of every other example.
 */
export function moduleOf(markdown) {
  const typed = (statement, source) => {
    if (!ts.isImportDeclaration(statement)) {
      return registersOptions(source) || resultAfter(statement, source).code ? '' : statement.getText();
    }
    const { name, namedBindings, isTypeOnly } = statement.importClause;
    const from = `import(${statement.moduleSpecifier.getText()})`;
    if (name) return `const { default: ${name.text} } = await ${from};`;
    const declared = namedBindings.elements.map(({ name: { text }, isTypeOnly: isType }) =>
      isTypeOnly || isType || ['EncodingMode', 'ParamEncoder'].includes(text) ? `type ${text} = ${from}.${text};` : '',
    );
    const values = isTypeOnly ? [] : namedBindings.elements.filter((each) => !each.isTypeOnly);
    return `${declared.join('')} const { ${values.map((each) => each.name.text)} } = await ${from};`;
  };
  return `export {};\n${nested(
    blocksIn(markdown).map((source) =>
      parse(source)
        .map((statement) => typed(statement, source))
        .join('\n'),
    ),
  )}`;
}

function rowOf(row) {
  const [rule, value, query] = Array.from(row.matchAll(/`(.*?)`/g), ([, cell]) => cell);
  return `check.rule(${rule}, ${value}, '${query}');`;
}

/** The body of an async function of `require`, `fetch` and `check`, and how many results the page shows. */
export function programOf(markdown) {
  const blocks = blocksIn(markdown);
  const rows = [...markdown.matchAll(RULE_TABLE)].flatMap(([, body]) => body.trim().split('\n'));
  const code = ts.transpile(nested(blocks.map(blockOf)), { target: ts.ScriptTarget.ESNext });
  const shown = rows.length + (blocks.join().match(/→|\/\/ throws/g)?.length ?? 0);
  return { body: [...rows.map(rowOf), code].join('\n'), shown };
}
