import { ALPHABETS } from '../../percent/alphabet';
import { percentEncode, percentEncodeKeepingEscapes } from '../../percent/encode';
import { writeHost } from '../host';
import { authorityOf } from '../join';
import { outlineOf, splitUri } from '../split';
import { isReserved } from './expression';
import type { Operator, Piece } from './parse';

/** What a template escapes. Plain strings work too. */
export const EncodingMode = Object.freeze({
  /** The template's text where it is illegal, and values fully. The default. */
  TEMPLATE_AND_VALUES: 'TEMPLATE_AND_VALUES',
  /** Values fully; the template's text stays as it is. */
  VALUES_ONLY: 'VALUES_ONLY',
  /** Text and values, only where they are illegal in their part of the URL. */
  URI_COMPONENT: 'URI_COMPONENT',
  /** Nothing. */
  NONE: 'NONE',
});

/** What a template escapes. */
export type EncodingMode = (typeof EncodingMode)[keyof typeof EncodingMode];

export type Escape = (text: string) => string;

const asIs: Escape = (text) => text;
const whereIllegal: Escape = (text) => percentEncodeKeepingEscapes(text, ALPHABETS.uri);

function fully(part: keyof typeof ALPHABETS): Escape {
  const alphabet = ALPHABETS[part];
  return (text) => percentEncode(text, alphabet);
}

export function escapeLiteral(text: string, mode: EncodingMode): string {
  return mode === 'VALUES_ONLY' || mode === 'NONE' ? text : whereIllegal(text);
}

/** A piece as it stands in the template's skeleton: the template with a letter for each value. */
export function skeletonOf(piece: Piece): string {
  if (typeof piece === 'string') return piece;
  return `${piece.operator === '+' ? '' : piece.operator}x`;
}

/** Gives the escape for the values of an expression, whose letter is at `offset` in the skeleton. */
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
    // The "+" of a scheme stays, as it does in a host.
    if (offset < authorityStart) return fully('host');
    // In [{address}] the template has the brackets, and the colons must stay.
    if (offset < userInfoEnd || skeleton[offset - 1] === '[') return fully('userInfo');
    return (text) => writeHost(text, fully('host'));
  };
}
