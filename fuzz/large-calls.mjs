// Every public call with input just under the size limit, made of the smallest parts that the call takes apart.

import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { codecs, createLinks, encodeUri, isLocalUrl, ParamEncoder, Uri, uriTemplate } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';

const SIZE = 4_194_304 - 100;

/** Repeats the `(unit)` in a shape up to the limit. `@` stands for a name that counts up, so no two are the same. */
function textOf(shape) {
  const [start, unit, end] = shape.split(/[()]/);
  if (!unit.includes('@')) return start + unit.repeat(SIZE / unit.length) + end;
  const chunks = [];
  for (let count = 0, length = 0; length < SIZE - 20_000; length += chunks.at(-1).length) {
    chunks.push(Array.from({ length: 1000 }, () => unit.replaceAll('@', (count++).toString(36))).join(''));
  }
  return start + chunks.join('') + end;
}

const elementsOf = (shape) => textOf(shape).split(',');
const recordOf = (shape) => Object.fromEntries(elementsOf(shape).map((name) => [name, '']));

export const LARGE_CALLS = [];

/** Adds each call with each shape. A call takes the text of the shape, unless `inputOf` makes something else of it. */
function add(group, calls, shapes, inputOf = textOf) {
  for (const [name, call] of Object.entries(calls)) {
    for (const shape of shapes) LARGE_CALLS.push([`${group} ${name} ${shape}`, () => call(inputOf(shape))]);
  }
}

const expand = (template, values, options) => uriTemplate(template, { missing: 'empty', ...options }).expand(values);
add('template', { expand: (text) => expand(text, { a: '.' }, { baseUrl: '/b' }) }, [
  ...['({a})', '({a}/)', '({b})', '({@})', '({@}é)', '({?@})', '{(a,)a}', '{(@,)a}', '({a:1})', '(/.){a}'],
]);
add('template', { byPart: (text) => expand(text, { a: '1' }, { encoding: 'URI_COMPONENT' }) }, ['//({a})', '({@}/)']);
for (const template of ['{/a*}', '{a}', '{.a*}', '{?a*}', '{+a}{a}']) {
  add('template', { [template]: (a) => expand(template, { a }) }, ['(1,)1', '(,)'], elementsOf);
}
add('template', { record: (a) => [expand('{a*}', { a }), expand('{a}', { a })] }, ['(@,)'], recordOf);

const ESCAPES = ['(%)', '(%41)', '(%é)', '(%41ホ)', '(+ホ)', '(ホ)', '(%FF)'];
add(
  'codec',
  {
    encode: (text) => [codecs.form.encode(text), codecs.path.encode(text, { keepEscapes: true })],
    decode: (text) => [codecs.form.decode(text), codecs.form.decode(text, { strict: true })],
    legacy: (text) => [codecs.form.decode(text, { charset: 'sjis' }), encodeUri(text, { charset: 'sjis' })],
  },
  ESCAPES,
);

const URI_CALLS = {
  read: (uri) => [uri.path, uri.host, uri.pathSegments, uri.paramNames, uri.getParams('a'), isLocalUrl(uri)],
  print: (uri) => [uri.toAscii(), uri.toSafeString(), encodeUri(uri), Uri.parse(uri, { strict: true })],
  normalize: (uri) => [uri.normalize(), uri.resolve('../a'), uri.relativize(uri), Uri.parse('/a/b').resolve(uri)],
  edit: (uri) => [uri.addParam('b', 1), uri.setParam('a', 1), uri.with({ port: null }), uri.appendSegments('a')],
};
add(
  'Uri',
  URI_CALLS,
  [
    '(/a)',
    '/a(/)/.',
    '(/ホ)',
    '(:/)',
    '?(&)',
    '?(a&)',
    '?(=&)',
    '?(@&)',
    '?(ホ&)',
    '//(Aa)',
    '//(\\)',
    '/(%41)',
    '?(%ホ)',
  ],
  (shape) => Uri.parse(textOf(shape)),
);
const ROOT = Uri.parse('/');
add('Uri', { with: (text) => ROOT.with({ host: text }), fromFile: Uri.fromFile }, ['(%)', '(/a)', '(\\)']);
const SET_PARAMS = { addParams: (params) => ROOT.addParams(params), setParams: (params) => ROOT.setParams(params) };
add('Uri', SET_PARAMS, ['(1,)', '(,)'], (shape) => ({ a: elementsOf(shape) }));
add('Uri record', SET_PARAMS, ['(@,)'], recordOf);

const { urlFor } = createLinks({ routes: { all: '/*a', two: '/*a/x/:b{/c}' } });
add(
  'urlFor',
  { all: (a) => urlFor('all', { a }), two: (a) => urlFor('two', { a, b: 1 }) },
  ['(1,)1', '(é,)1', '(1,)..'],
  elementsOf,
);

const TEXT = { style: 'STRING_RIGHT', maxWidth: 3, ellipsis: '.' };
const q = (rule, options) => ({ rules: { q: rule }, ...options });
const any = (rule, options) => ({ patternRules: { '*': rule }, ...options });
const EVENLY = { giveWay: 'evenly' };
const encoderOf = (options) => new ParamEncoder({ maxLength: 3000, onChange() {}, ...options });

/** Options, and the queries that are hardest under them. */
const QUERIES = {
  noRules: [
    { sortParams: true, addParams: { ref: 1 } },
    '(&)',
    '(a&)',
    '(@&)',
    '(ホ&)',
    '(ホ&é&)',
    '(ホ@&)',
    '(a={b}&)',
  ],
  ellipsis: [q(TEXT), '(q=abcd&)', '(q=@&)'],
  ellipsisEvenly: [any({ ...TEXT, maxWidth: 2 }, EVENLY), '(=abc&)', '(@=abc&)'],
  pattern: [any({ style: 'STRING' }, { sortParams: true, ignoreCase: true, ...EVENLY }), '(A&)', '(@&)', '(@[]&)'],
  omit: [any({ style: 'STRING', overflow: 'omit' }, { escapeBrackets: true }), '(@&)', '([&)', 'q=([)'],
  legacy: [{ charset: 'latin1' }, '(@ホ&)'],
  boolean: [q({ style: 'BOOLEAN', required: true }), '(q&)', '(q=0&)'],
  date: [any({ style: 'DATE' }, EVENLY), '(=2026.1.1&)'],
  time: [q({ elemStyle: 'DATETIME', timeFormat: 'unix', arrayFormat: 'comma' }), 'q=(1,)'],
  enumList: [q({ elemStyle: 'ENUM', values: ['a'], required: true }), 'q=[(A,)a]', '(q=A&)'],
  booleanList: [q({ elemStyle: 'BOOLEAN', arrayFormat: 'comma' }, EVENLY), 'q=(0,)'],
  repeat: [q({ elemStyle: 'STRING_RIGHT', arrayFormat: 'indices' }, EVENLY), '(q&)', '(q[]=1&)', 'q=[(,)]'],
  pipe: [q({ elemStyle: 'STRING_LEFT', maxElemWidth: 1, arrayFormat: 'pipe' }), 'q=(|)', 'q=(ab|)', 'q=(ホ|)'],
  url: [q({ style: 'URL', maxWidth: 5000, dropFirst: ['a*'] }), 'q=/?(%26)', 'q=/%23/?(@%26)'],
  urls: [any({ style: 'URL' }, EVENLY), '(=?a&)'],
  urlList: [q({ elemStyle: 'URL', arrayFormat: 'comma' }, EVENLY), 'q=(?,)'],
  json: [q({ style: 'JSON', maxWidth: 5000 }), 'q=[(1,)1]', 'q=([)', 'q=[([],)1]'],
  middle: [q({ style: 'STRING_MIDDLE', ellipsis: '.' }, { unit: 'bytes' }), 'q=(e\u0301)', 'q=(🇫)'],
};
for (const [name, [options, ...shapes]] of Object.entries(QUERIES)) {
  const calls = {
    decode: (query) => encoderOf(options).decode(query),
    rewriteUrl: (query) => encoderOf(options).rewriteUrl(`/?${query}`),
    buildUrl: (query) => encoderOf(options).buildUrl(`/?${query}`, { z: 1 }),
  };
  add(name, calls, shapes);
}
add(
  'URLSearchParams',
  {
    value: (params) => encoderOf(q(TEXT)).decode(params),
    list: (params) => encoderOf(q({ elemStyle: 'STRING' }, { charset: 'sjis' })).decode(params),
  },
  ['(q&)', 'q=[(,)]', 'q=(aホ)'],
  (shape) => new URLSearchParams(textOf(shape)),
);

const WRITES = { unknownKeys: 'write', sortParams: true };
const writersUnder = (options) => ({
  encode: (data) => encoderOf(options).encode(data),
  buildUrl: (data) => encoderOf(options).buildUrl('/?a=1', data),
});
const listOf = (shape) => ({ q: elementsOf(shape) });
for (const arrayFormat of ['enclosed', 'repeat', 'indices']) {
  const options = q({ elemStyle: 'STRING_RIGHT', arrayFormat }, WRITES);
  const splitUrl = (data) => encoderOf(options).splitUrl('/', data, 'q');
  add(`list ${arrayFormat}`, { ...writersUnder(options), splitUrl }, ['(1,)1'], listOf);
}
const splitSingly = (data) => encoderOf(q({ elemStyle: 'STRING', maxItems: 1 })).splitUrl('/path/to/a/list', data, 'q');
add('list singly', { splitUrl: splitSingly }, ['(1,)1'], listOf);
add('list unknown', writersUnder(WRITES), ['(1,)1', '(,)'], listOf);
add('list pattern', writersUnder(any({ ...TEXT, arrayFormat: 'indices' }, WRITES)), ['(1,)1', '(abcd,)'], listOf);
add('list json', writersUnder(q({ style: 'JSON' })), ['(1,)1'], listOf);
add('keys ignored', writersUnder({}), ['(@,)'], recordOf);
add('keys unknown', writersUnder(WRITES), ['(@,)'], recordOf);
add('keys of a query', writersUnder(WRITES), ['(@=&)'], (shape) =>
  Object.fromEntries(new URLSearchParams(textOf(shape))),
);
add('keys pattern', writersUnder({ patternRules: { 'a*': TEXT } }), ['(a@,)'], recordOf);
add('keys nested', writersUnder(WRITES), ['(@,)'], (shape) => ({ f: recordOf(shape) }));
add('value url', writersUnder(q({ style: 'URL' })), ['/?(&)', '/#/?(@&)', '/?(a&)'], (shape) => ({ q: textOf(shape) }));

/** Calls `handle` during a request for `path`, on a server of its own that accepts the longest URL. */
async function duringRequest(options, path, handle) {
  const middleware = paramEncoder({ onReport() {}, ...options });
  const server = createServer({ maxHeaderSize: 2 * SIZE }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = get({ host: '127.0.0.1', port: server.address().port, path }).on('error', () => {});
  const [req, res] = await once(server, 'request');
  try {
    middleware(req, res);
    handle(req, res);
  } finally {
    client.destroy();
    server.close().closeAllConnections();
  }
}

const REDIRECTS = { rewriteRedirects: true, maxResponseHeaderSize: 4096, addParams: { ref: 1 } };
const redirectUnder = (options) => (query) =>
  duringRequest({ ...REDIRECTS, ...options }, '/', (req, res) => res.writeHead(302, { Location: `/?${query}` }).end());
add('redirect', { noRules: redirectUnder({}), pattern: redirectUnder(any(TEXT)) }, ['(&)', '(a&)', '(@&)', '(=abcd&)']);

const CARRIES = { ...REDIRECTS, ...q({ elemStyle: 'STRING' }), carryParams: ['q', 'a*'], carryInRedirects: true };
const withQuery = (handle) => (query) => duringRequest(CARRIES, `/?${query}`, handle);
add(
  'request',
  {
    carry: withQuery((req, res) => [req.decodeParams(), res.currentUri(), res.buildUrl('/a', { q: '[a]', b: 1 })]),
    forward: withQuery((req, res) => res.buildUrl('/a', { q: [1] }, { carry: 'all' })),
    redirect: withQuery((req, res) => res.writeHead(302, { Location: req.url }).end()),
  },
  ['(a&)', '(a@&)', '(@&)', '(@]a]a]a]a&)', '(q=[@]&)', 'q=[(,)]'],
);
