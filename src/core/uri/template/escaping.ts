import { ALPHABETS } from '../../percent/alphabet';
import { percentEncode, percentEncodeKeepingEscapes } from '../../percent/encode';
import { writeHost } from '../host';
import { authorityOf } from '../join';
import { outlineOf, splitUri } from '../split';
import { isReserved, type Operator, type Piece } from './parse';

/** What a template escapes. Plain strings work too. */
export const EncodingMode = Object.freeze({
  /** Escapes illegal characters in the template's text, and fully escapes values. The default. */
  TEMPLATE_AND_VALUES: 'TEMPLATE_AND_VALUES',
  /** Fully escapes values, and leaves the template's text unchanged. */
  VALUES_ONLY: 'VALUES_ONLY',
  /** Escapes only the characters that are illegal in their part of the URL, in both text and values. */
  URI_COMPONENT: 'URI_COMPONENT',
  /** Escapes nothing. */
  NONE: 'NONE',
});

/** What a template escapes. */
export type EncodingMode = (typeof EncodingMode)[keyof typeof EncodingMode];

export type Escape = (text: string) => string;

const asIs: Escape = (text) => text;
const whereIllegal: Escape = (text) => percentEncodeKeepingEscapes(text, ALPHABETS.uri);
const inHost: Escape = (text) => writeHost(text, fully('host'));

/** One function for each part, since `ExpressionWriter` keeps a writer for each function. */
const fullEscapes: Partial<Record<keyof typeof ALPHABETS, Escape>> = {};

function fully(part: keyof typeof ALPHABETS): Escape {
  const alphabet = ALPHABETS[part];
  return (fullEscapes[part] ??= (text) => percentEncode(text, alphabet));
}

export function escapeLiteral(text: string, mode: EncodingMode): string {
  return mode === 'VALUES_ONLY' || mode === 'NONE' ? text : whereIllegal(text);
}

/** The text of a piece in the skeleton, which is the template with a placeholder letter for each value. */
export function skeletonOf(piece: Piece): string {
  if (typeof piece === 'string') return piece;
  return `${piece.operator === '+' ? '' : piece.operator}x`;
}

/** Returns the escape function for the values of the expression whose placeholder is at `offset` in the skeleton. */
export function valueEscapes(skeleton: string, mode: EncodingMode): (operator: Operator, offset: number) => Escape {
  const escapeAt = mode === 'URI_COMPONENT' ? escapesByPart(skeleton) : (): Escape => fully('component');
  return (operator, offset) => {
    if (mode === 'NONE') return asIs;
    if (isReserved(operator)) return whereIllegal;
    // {&x} is in a query even where the "?" comes from a value or from the base URL.
    return operator === '&' && mode === 'URI_COMPONENT' ? fully('queryParam') : escapeAt(offset);
  };
}

function escapesByPart(skeleton: string): (offset: number) => Escape {
  const parts = splitUri(skeleton);
  const pathEnd = outlineOf(skeleton).beforeQuery.length;
  const queryEnd = pathEnd + (parts.query === undefined ? 0 : parts.query.length + 1);
  const pathStart = pathEnd - parts.path.length;
  const authorityStart = pathStart - (authorityOf(parts)?.length ?? 0);
  const userInfoEnd = authorityStart + (parts.userInfo?.length ?? 0);
  return (offset) => {
    if (offset >= queryEnd) return fully('fragment');
    if (offset >= pathEnd) return fully('queryParam');
    if (offset >= pathStart || parts.host === undefined) return fully('path');
    // A "+" is not escaped in a scheme, nor in a host.
    if (offset < authorityStart) return fully('host');
    // In [{address}] the template has the brackets, and the colons must not be escaped.
    if (offset < userInfoEnd || skeleton[offset - 1] === '[') return fully('userInfo');
    return inHost;
  };
}
