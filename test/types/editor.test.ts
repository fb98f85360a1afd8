import { resolve } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const FILE = resolve('edited.ts');
const OPTIONS = { strict: true, module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ES2023, types: ['node'] };
const SETUP = `
  import { ParamEncoder } from 'param-encoder';
  import { paramEncoder } from 'param-encoder/http';
  const options = { rules: { amount: { style: 'DECIMAL' }, ids: { elemStyle: 'INTEGER' } }, carryParams: ['lang'] } as const;
  const encoder = new ParamEncoder(options);
  declare const req: import('node:http').IncomingMessage, res: import('node:http').ServerResponse;
`;
const REGISTER = "declare module 'param-encoder' { interface Register { options: typeof options } }";

describe('an editor', () => {
  let text = '';
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => OPTIONS,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptVersion: (path) => (path === FILE ? text : ''),
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(path === FILE ? text : (ts.sys.readFile(path) ?? '')),
  });
  after(() => service.dispose());

  /** Opens the code, and returns the position of the cursor, which is written as `|`. */
  function open(code) {
    text = SETUP + code.replace('|', '');
    return SETUP.length + code.indexOf('|');
  }
  const completions = (code) => service.getCompletionsAtPosition(FILE, open(code), {})?.entries.map(({ name }) => name);
  const hover = (code) => ts.displayPartsToString(service.getQuickInfoAtPosition(FILE, open(code)).documentation);

  for (const call of ['encode({ | })', "buildUrl('/', { | })", "splitUrl('/', { | }, 'ids')"]) {
    it(`completes the names of the rules in encoder.${call}`, () => {
      expect(completions(`encoder.${call}`)).to.eql(['amount', 'ids']);
    });
  }

  it('completes the registered names in the data of a helper', () => {
    expect(completions(`res.buildUrl('/', { | }); ${REGISTER}`)).to.eql(['amount', 'ids', 'lang']);
  });

  it('completes the names of the rules in the changes of a page', () => {
    expect(completions('req.queryState(encoder).url({ | })')).to.eql(['amount', 'ids']);
  });

  const DESCRIBED = {
    'req.query|State(encoder)': /^Reads the query of this request/,
    'req.queryState(encoder, { keep|Defaults: true })': /Default: false/,
    "req.queryState(encoder).tog|gle('ids', 1)": /^A link that adds a value/,
    "res.build|Url('/')": /^Sets the fields of `data`/,
    'req.decode|Params(encoder)': /^Reads the parameters of this request/,
    "encoder.de|code('')": /^Reads the parameters of a raw query/,
    "paramEncoder({ patternRules: { '*': { style: 'STRING', over|flow: 'omit' } } })": /Default: `'truncate'`/,
    'paramEncoder({ desti|nations: {} })': /https:\/\/\*\.partner\.example/,
  };
  for (const [code, description] of Object.entries(DESCRIBED)) {
    it(`describes ${code}`, () => {
      expect(hover(code)).to.match(description);
    });
  }
});
