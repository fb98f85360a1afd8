import {
  codecs,
  createLinks,
  EncodingMode,
  ParamEncoder,
  ParamEncoderError,
  TruncationStyle,
  Uri,
  uriTemplate,
} from 'param-encoder';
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
