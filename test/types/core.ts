import {
  codecs,
  createLinks,
  EncodingMode,
  type FieldRule,
  isLocalUrl,
  ParamEncoder,
  ParamEncoderError,
  type ParamEncoderOptions,
  type Rules,
  TruncationStyle,
  Uri,
  uriTemplate,
  type Width,
} from 'param-encoder';
import { stored } from './stored.js';
import { typeOf } from './same.js';

const encoder = new ParamEncoder({
  rules: {
    q: { style: TruncationStyle.STRING_RIGHT, maxWidth: 5 },
    page: { style: 'INTEGER', maxWidth: 2 },
    id: { style: 'INTEGER', maxWidth: 19 },
    tags: { maxArrayWidth: 10, elemStyle: 'STRING_LEFT', maxElemWidth: 3 },
    sizes: { maxArrayWidth: 'Infinity', elemStyle: 'INTEGER', maxElemWidth: 2, priority: Infinity },
  },
});

const decoded = encoder.decode('');
typeOf(decoded.q).is<string | undefined>();
typeOf(decoded.page).is<number | undefined>();
typeOf(decoded.id).is<number | bigint | undefined>();
typeOf(decoded.tags).is<string[] | undefined>();
typeOf(decoded.sizes).is<number[] | undefined>();
// @ts-expect-error -- a field with no rule
void decoded.other;

// @ts-expect-error -- a misspelt style
new ParamEncoder({ rules: { q: { style: 'string_left', maxWidth: 5 } } });
// @ts-expect-error -- a misspelt style
encoder.addFieldTruncationRule('q', 'STRING_RIGTH', 5);
// @ts-expect-error -- a misspelt key
new ParamEncoder({ rules: { q: { style: 'INTEGER', maxwidth: 5 } } });
// @ts-expect-error -- an unknown unit
new ParamEncoder({ unit: 'chars' });

interface Search {
  q: string;
}
declare const search: Search;
typeOf(encoder.encode(search)).is<string>();
typeOf(encoder.buildUrl(Uri.parse('/'), new Map([['q', 'a']]), { maxLength: 9 })).is<string>();

const links = createLinks({
  encoder,
  destinations: { '/a': encoder, '/b': { maxLength: 9 } },
  routes: { home: '/', booking: '/hotels/:hotel/bookings/:id', file: '/files{/:lang}/*path', range: '/:from-:to' },
});
links.urlFor('home');
links.urlFor('booking', { hotel: 'ritz', id: 7 }, { q: 'a' });
links.urlFor('file', { path: ['a', 'b'] });
links.urlFor('file', { lang: 'en', path: 'a' });
links.urlFor('range', { from: 1, to: 2 });
// @ts-expect-error -- an unknown route
links.urlFor('bookings');
// @ts-expect-error -- no parameters
links.urlFor('booking');
// @ts-expect-error -- a missing parameter
links.urlFor('booking', { hotel: 'ritz' });
// @ts-expect-error -- an unknown parameter
links.urlFor('booking', { hotel: 'ritz', id: 7, room: 1 });
// @ts-expect-error -- only a wildcard takes an array
links.urlFor('booking', { hotel: ['a'], id: 7 });

typeOf(Uri.parse('/').with({ port: null }).addParam('a', 1).port).is<number | undefined>();
typeOf(uriTemplate('/{a}', { encoding: EncodingMode.NONE }).expand({ a: 1 })).is<string>();
typeOf(codecs.form.decode('a+b', { strict: true })).is<string>();
// @ts-expect-error -- a Uri is immutable
Uri.parse('/').path = '/a';

declare const error: unknown;
if (error instanceof ParamEncoderError) typeOf(error.field).is<string | undefined>();

const styled = new ParamEncoder({
  arrayFormat: 'repeat',
  maxLength: '2000',
  rules: {
    amount: { style: 'DECIMAL' },
    limit: { style: 'INTEGER', min: 1, max: 50 },
    count: { style: 'INTEGER' },
    next: { style: 'URL', maxWidth: 300 },
    points: { elemStyle: 'DECIMAL', maxItems: 3 },
    lines: { elemStyle: 'STRING_MIDDLE', ellipsis: '…' },
  },
  patternRules: { '*': { style: 'STRING_RIGHT', overflow: 'omit' } },
}).decode('');
typeOf(styled.amount).is<number | undefined>();
typeOf(styled.limit).is<number | undefined>();
typeOf(styled.count).is<number | bigint | undefined>();
typeOf(styled.next).is<string | undefined>();
typeOf(styled.points).is<number[] | undefined>();
typeOf(styled.lines).is<string[] | undefined>();
// @ts-expect-error -- a pattern cannot have an array rule
new ParamEncoder({ patternRules: { '*': { elemStyle: 'URL' } } });
// @ts-expect-error -- a misspelt format
new ParamEncoder({ rules: { t: { elemStyle: 'URL', arrayFormat: 'commas' } } });

// Options that have lost their literal types are checked at start-up.
const rules = { q: { style: 'STRING_RIGHT', maxWidth: 5 } };
const plain = new ParamEncoder({ rules });
typeOf(plain.decode('').q).is<string | number | bigint | undefined>();
createLinks({ encoder: plain, destinations: { '/a': { rules }, '/b': new ParamEncoder(stored), '/c': stored } });
createLinks(stored).buildUrl('/');
createLinks({ rules, routes: { user: '/users/:id' } }).urlFor('user', { id: 7 });
// @ts-expect-error -- a misspelt style
createLinks({ destinations: { '/a': { rules: { q: { style: 'STRING_END', maxWidth: 5 } } } } });

// Code that is written against the exported types.
export const open: Rules = { q: { style: 'URL' } };
export const anyEncoder: ParamEncoder = encoder;
export const widthOf = (rule: FieldRule): Width => rule.maxWidth;
export const fromRules = <R extends Rules>(given: R): ParamEncoder<R> => new ParamEncoder({ rules: given });
export const fromOptions = <R extends Rules>(given: ParamEncoderOptions<R>): ParamEncoder<R> => new ParamEncoder(given);
export class Own<R extends Rules> extends ParamEncoder<R> {
  constructor(given: ParamEncoderOptions<R>) {
    super(given);
  }
}

declare const text: string;
declare const maybe: string | undefined;
declare const either: string | Uri;
if (!isLocalUrl(text)) typeOf(text).is<string>();
if (isLocalUrl(maybe)) maybe.startsWith('/');
else typeOf(maybe).is<string | undefined>();
if (isLocalUrl(error)) error.startsWith('/');
if (isLocalUrl(either) && typeof either !== 'string') typeOf(either.path).is<string>();
typeOf([text].filter(isLocalUrl)).is<string[]>();

const whole = new ParamEncoder({
  $schema: 'schema.json',
  hashRoute: true,
  rules: {
    amount: { style: 'DECIMAL', maxWidth: 8, overflow: 'throw' },
    returnTo: { style: 'URL', dropFirst: ['utm_*'] },
    cart: { style: TruncationStyle.JSON },
    'f[ids]': { elemStyle: 'INTEGER', maxElemWidth: 9 },
  },
});
typeOf(whole.splitUrl('/items', { f: { ids: [1] } }, 'f[ids]', { maxLength: 99 })).is<string[]>();
typeOf(whole.decode(Uri.parse('/#/?cart=[]')).cart).is<string | undefined>();
typeOf(whole.decode('')['f[ids]']).is<number[] | undefined>();
// @ts-expect-error -- a misspelt overflow
new ParamEncoder({ rules: { q: { style: 'URL', overflow: 'throws' } } });
// @ts-expect-error -- dropFirst takes a list
new ParamEncoder({ rules: { q: { style: 'URL', dropFirst: 'utm_*' } } });
