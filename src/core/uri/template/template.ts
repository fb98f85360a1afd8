import { checkInput } from '../../input/arguments';
import { invalidOption, missingVariable, ParamEncoderError } from '../../errors';
import { Options } from '../../input/options';
import { isSearchParams, readerFor } from '../../input/record';
import { type Parts, splitUri } from '../split';
import { checkUrl, type TextValue, type UrlInput, urlTextOf } from '../../input/values';
import { appendToBase, standsAlone, templateStandsAlone } from './base-url';
import { EncodingMode, escapeLiteral, skeletonOf, valueEscapes } from './escaping';
import { type Chunk, compileExpression, EXPANSION, isReserved, liesInSegment } from './expression';
import { parseTemplate, type Piece } from './parse';
import { checkShape } from './shape';
import { isComposite, isDefined, toValue, type Value } from './value';

/** Options of `uriTemplate`. One object can serve many templates. */
export interface TemplateOptions {
  /** A template with no scheme or host is appended to this URL's path. */
  readonly baseUrl?: UrlInput | undefined;
  /** Values for the variables that `expand` leaves `undefined`. */
  readonly defaults?: object | undefined;
  /** Default: `TEMPLATE_AND_VALUES`. */
  readonly encoding?: EncodingMode | undefined;
  /** What a missing variable in `{x}` or `{+x}` does. Default: `'throw'`. */
  readonly missing?: 'throw' | 'empty' | undefined;
}

/** The value of a variable: text, a list, or an object or `Map` of text. */
export type TemplateValue = TextValue | object | null | undefined;

/** A parsed RFC 6570 template. */
export interface UriTemplate {
  /** The distinct variable names, in order. */
  readonly variables: readonly string[];
  /** Takes one object or `Map` of values by name, or the values in the order of `variables`. Works unbound. */
  readonly expand: (...values: TemplateValue[]) => string;
}

type Lookup = (name: string) => Value | undefined;
type Step = (valueOf: Lookup) => readonly Chunk[];
type TemplateOptionsReader = Options<keyof TemplateOptions>;

/**
 * Parses and checks an RFC 6570 template, to be expanded any number of times.
 * @example uriTemplate('/hotels/{city}{?q}').expand({ city: 'New York', q: 'spa' }) // '/hotels/New%20York?q=spa'
 */
export function uriTemplate(template: string, options?: TemplateOptions): UriTemplate {
  const pieces = parseTemplate(checkInput(template, 'A template'));
  const given = new Options(options, ['baseUrl', 'defaults', 'encoding', 'missing'], 'the options of uriTemplate');
  const mode = given.choice('encoding', Object.values(EncodingMode), 'TEMPLATE_AND_VALUES');
  const mayBeMissing = given.choice('missing', ['throw', 'empty'], 'throw') === 'empty';
  const names = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.variables.map(({ name }) => name)));
  const variables = Object.freeze([...new Set(names)]);
  const defaults = readDefaults(given, variables);

  const skeleton = pieces.map(skeletonOf).join('');
  const steps = compileSteps(pieces, skeleton, mode, mayBeMissing);
  const baseUrl = readBaseUrl(given, mode);
  const base = templateStandsAlone(pieces, skeleton) ? undefined : baseUrl;
  const mayBringOrigin = template.startsWith('{+');
  const continuesQuery = base?.query !== undefined && template.includes('{&');
  const guardsShape = mode === 'TEMPLATE_AND_VALUES' || mode === 'VALUES_ONLY';

  const expand = (...values: TemplateValue[]): string => {
    const valueOf = lookupIn(values, variables, defaults);
    const origins = new Map<number, string>();
    let expansion = '';
    for (const step of steps) {
      for (const { text, name } of step(valueOf)) {
        if (name !== undefined && !origins.has(expansion.length)) origins.set(expansion.length, name);
        expansion = checkInput(expansion + text, EXPANSION);
      }
    }
    const isAppended = base !== undefined && !(mayBringOrigin && standsAlone(expansion));
    if (guardsShape) checkShape(expansion, origins, isAppended);
    return isAppended ? checkInput(appendToBase(base, expansion, continuesQuery), EXPANSION) : expansion;
  };
  return Object.freeze({ variables, expand });
}

function compileSteps(pieces: readonly Piece[], skeleton: string, mode: EncodingMode, mayBeMissing: boolean): Step[] {
  const escapeFor = valueEscapes(skeleton, mode);
  let offset = -1;
  return pieces.map((piece): Step => {
    offset += skeletonOf(piece).length;
    if (typeof piece === 'string') {
      const chunks = [{ text: escapeLiteral(piece, mode) }];
      return () => chunks;
    }

    const { operator, variables } = piece;
    const expand = compileExpression(piece, escapeFor(operator, offset));
    const isRequired = !mayBeMissing && (operator === '' || operator === '+');
    return (valueOf) => {
      const missing = isRequired && variables.find(({ name }) => !isDefined(valueOf(name)));
      if (missing) throw missingVariable(missing.name, 'the template');
      const chunks = expand(valueOf);
      // Only a chunk with a name answers for the URL's shape: never {+x}, and {x} even when it gives nothing.
      if (isReserved(operator)) return chunks.map(({ text }) => ({ text }));
      return chunks.length === 0 && liesInSegment(operator) ? [{ text: '', name: variables[0]!.name }] : chunks;
    };
  });
}

function lookupIn(values: readonly unknown[], variables: readonly string[], defaults: Lookup): Lookup {
  const [first] = values;
  const isNamed = values.length === 1 && isComposite(first);
  if (!isNamed && values.slice(variables.length).some((value) => value !== undefined)) {
    throw invalidOption(`Expected at most ${variables.length} values for the template, not ${values.length}`);
  }
  const found = new Map(
    variables.map((name, position) => {
      const given = isNamed ? readNamed(first, name) : values[position];
      return [name, given === undefined ? defaults(name) : toValue(given, name)];
    }),
  );
  return (name) => found.get(name);
}

/** A name that URLSearchParams holds once is text, and one that it repeats is a list. */
function readNamed(record: object, name: string): unknown {
  return readerFor(record)(record, name, isSearchParams(record) && record.getAll(name).length > 1);
}

function readDefaults(given: TemplateOptionsReader, variables: readonly string[]): Lookup {
  const defaults = given.get('defaults');
  if (defaults === undefined) return () => undefined;
  if (!isComposite(defaults)) throw given.invalid('defaults', 'an object or a Map');
  try {
    return lookupIn([defaults], variables, () => undefined);
  } catch (error) {
    throw error instanceof ParamEncoderError ? invalidOption(`In "defaults": ${error.message}`, error.field) : error;
  }
}

function readBaseUrl(given: TemplateOptionsReader, mode: EncodingMode): Parts | undefined {
  const baseUrl = given.get('baseUrl');
  if (baseUrl === undefined) return undefined;
  const text = urlTextOf(baseUrl);
  if (text === undefined || /[{}]/.test(text)) throw given.invalid('baseUrl', 'a string, URL or Uri with no variables');
  return splitUri(escapeLiteral(checkUrl(text), mode));
}
