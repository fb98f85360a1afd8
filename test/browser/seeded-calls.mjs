// Seeded calls of every root export, to compare one build with another. It imports nothing, so any
// bundler and any engine can run it.

const PIECES = [
  ...'abcXY019 ,|&=#?%+[]/:."é한ホ😀\u0301\u200d\ufeff\ud83d',
  ...['🇫🇷', '👩‍💻', '%20', '%2C', '%C3%A9', '%EF%BB%BF', '%FF', '%26', '１２', '-1.50', '...', 'long-enough-'.repeat(3)],
];
const NAMES = ['q', 'Q', 't', 't[]', 't[1]', 'n', 'utm_a', 'f[a]', 'f[b][0]', 'x', 'sig'];
const STYLES = ['INTEGER', 'DECIMAL', 'STRING_LEFT', 'STRING_RIGHT', 'STRING_MIDDLE', 'URL', 'JSON'];
const FORMATS = ['enclosed', 'repeat', 'brackets', 'indices', 'comma', 'space', 'pipe'];
const HOSTS = ['a.example', '[::1]', '[1::2::3]', '[::ffff:1.2.3.4]', '[::1.2.3.04]', '[1:2:3:4:5:6:7::]', '[:]'];

/** Seeded random choices, using xorshift32. */
function choicesFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  const below = (bound) =>
    ((state ^= state << 13), (state ^= state >>> 17), (state ^= state << 5), state >>> 0) % bound;
  const pick = (list) => list[below(list.length)];
  const several = (most, make) => Array.from({ length: below(most + 1) }, make);
  const some = (choices) =>
    Object.fromEntries(Object.entries(choices).flatMap(([key, list]) => (below(4) === 0 ? [[key, pick(list)]] : [])));
  return { below, pick, several, some };
}

function inputsFrom({ below, pick, several, some }) {
  const text = () => several(8, () => pick(PIECES)).join('');
  const value = () =>
    pick([
      text,
      text,
      () => below(2000) - 500,
      () => below(2000) / 7,
      () => new Date(below(1e9)),
      () => new Set(several(4, () => below(200))),
      () => several(4, text),
      () => `/s?a=${below(99)}&utm_b=${text()}&c[]=1&c[]=2#top`,
      () => JSON.stringify(several(4, () => ({ a: text() }))),
      () => null,
    ])();
  const query = () =>
    several(6, () => `${pick(NAMES)}=${pick([text, () => encodeURIComponent(String(value()).toWellFormed())])()}`).join(
      '&',
    );
  const rule = (isArray) => {
    const style = pick(STYLES);
    const extras = style.startsWith('STRING')
      ? { ellipsis: ['…', '...'] }
      : { INTEGER: { min: [1], max: [9] }, URL: { dropFirst: [['utm_*']] } }[style];
    const widths = [3, 8, 20];
    return {
      ...some({ ...extras, overflow: ['omit', 'throw'], priority: [1, -1, 'Infinity'] }),
      ...(isArray
        ? {
            elemStyle: style,
            arrayFormat: pick(FORMATS),
            ...some({ maxArrayWidth: widths, maxElemWidth: widths, maxItems: [2] }),
          }
        : { style, maxWidth: pick([...widths, Infinity]) }),
    };
  };
  const options = () => ({
    rules: { q: rule(), n: rule(), t: rule(true), 'f[a]': rule() },
    onInvalid: pick(['omit', 'omit', 'throw']),
    ...some({
      patternRules: [{ '*': rule(), 'utm_*': rule(), 'f[*]': rule() }],
      unit: ['utf16', 'bytes', 'encoded'],
      format: ['form'],
      giveWay: ['evenly'],
      maxLength: [20, 40, 80],
      ignoreCase: [true],
      escapeBrackets: [true],
      hashRoute: [true],
      unescaped: [',/:'],
    }),
    ...(below(50) === 0 && { maxlength: 1 }),
  });
  const data = () => ({
    q: value(),
    t: value(),
    utm_a: value(),
    ...some({ n: [value()], f: [{ a: value(), b: [{ c: value() }] }, null] }),
  });
  const url = () => `${pick(['/p', `https://${pick(HOSTS)}/a/../b`, '/#/r', 'mailto:a'])}?${query()}`;
  return { text, query, options, data, url };
}

function callFrom(library, choices, onChange) {
  const { codecs, createCodec, createLinks, encodeUri, isLocalUrl, ParamEncoder, Uri, uriTemplate } = library;
  const { pick } = choices;
  const { text, query, options, data, url } = inputsFrom(choices);
  const encoder = () => new ParamEncoder({ ...options(), onChange });
  const links = () =>
    createLinks({
      ...options(),
      routes: { user: '/u/:id{/*rest}' },
      destinations: { '/p': options() },
      onReport: onChange,
    });
  const codec = () => pick([...Object.values(codecs), createCodec({ keep: '/', plusIsSpace: true })]);
  return pick([
    () => encoder().encode(data()),
    () => encoder().encode(data(), { maxLength: 30 }),
    () => encoder().decode(pick([query, url])()),
    () => encoder().buildUrl(url(), data()),
    () => encoder().rewriteUrl(url()),
    () => encoder().rewriteUrl(Uri.parse(url()), { maxLength: 50 }),
    () => encoder().decode(data()),
    () => {
      const { values, invalid, url: link, toggle, fields } = library.queryState(encoder(), pick([query, url, data])());
      return [values, invalid, link(), fields('q'), toggle('t', text())];
    },
    () => encoder().splitUrl('/p', data(), 't'),
    () => [links().buildUrl(url(), data()), links().urlFor('user', { id: text(), rest: [1, 2] }, data())],
    () => [codec().encode(text().repeat(pick([1, 2000]))), codec().decode(text(), { strict: pick([true, false]) })],
    () => [encodeUri(url()), isLocalUrl(text()), Uri.parse(url().split('?')[0], { strict: true }).raw],
    () =>
      Uri.parse(url())
        .normalize()
        .resolve(text())
        .setParam('q', text())
        .with({ host: pick(HOSTS) })
        .appendPath(text())
        .toAscii(),
    () => uriTemplate('/{a}{/b*}{?c:3,d}', { baseUrl: '/base' }).expand({ a: text(), b: [1, text()], c: text() }),
  ]);
}

/** For each call, a line with its result or its error, and its changes. */
export function resultsOf(library, count) {
  return Array.from({ length: count }, (_, seed) => {
    const changes = [];
    let result;
    try {
      result = callFrom(library, choicesFrom(seed), (change) => changes.push(change))();
    } catch (error) {
      if (!(error instanceof library.ParamEncoderError)) throw error;
      result = { ...error, message: error.message };
    }
    return JSON.stringify([seed, result, changes], (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
  });
}
