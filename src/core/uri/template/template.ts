import { checkInput } from '../../input/arguments';
import { invalidOption, missingVariable, ParamEncoderError } from '../../errors';
import { Options } from '../../input/options';
import { readOneOrMany } from '../../input/record';
import { type Parts, splitUri } from '../split';
import { checkUrl, type TextValue, type UrlInput, urlTextOf } from '../../input/values';
import { appendToBase, standsAlone, templateStandsAlone } from './base-url';
import { EncodingMode, escapeLiteral, skeletonOf, valueEscapes } from './escaping';
import { compileExpression, EXPANSION, Expansion, type Step } from './expression';
import { parseTemplate, type Piece } from './parse';
import { checkShape } from './shape';
import { isComposite, isDefined, toValue, type Value } from './value';

/** Options of `uriTemplate`. One object can serve many templates. */
export interface TemplateOptions {
  /** A template with no scheme or host is appended to this URL's path. Default: none. */
  readonly baseUrl?: UrlInput | undefined;
  /** Values for the variables that `expand` leaves `undefined`. Default: none. */
  readonly defaults?: object | undefined;
  /** How much of the template's text and of its values is escaped. Default: `TEMPLATE_AND_VALUES`. */
  readonly encoding?: EncodingMode | undefined;
  /** Whether a missing variable in `{x}` or `{+x}` throws or is left empty. Default: `'throw'`. */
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

/** In the order of the template's variables. */
type Values = readonly (Value | undefined)[];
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
  const variables = [...new Set(names)];
  const defaults = readDefaults(given, variables);

  const skeleton = pieces.map(skeletonOf).join('');
  const steps = compileSteps(pieces, variables, skeleton, mode, mayBeMissing);
  const baseUrl = readBaseUrl(given, mode);
  const base = templateStandsAlone(pieces, skeleton) ? undefined : baseUrl;
  const mayBringOrigin = template.startsWith('{+');
  const continuesQuery = base?.query !== undefined && template.includes('{&');
  const guardsShape = mode === 'TEMPLATE_AND_VALUES' || mode === 'VALUES_ONLY';

  const expand = (...args: TemplateValue[]): string => {
    const values = readValues(args, variables, defaults);
    const expansion = new Expansion();
    for (const step of steps) step(expansion, values);
    const { text } = expansion;
    const isAppended = base !== undefined && !(mayBringOrigin && standsAlone(text));
    if (guardsShape) checkShape(expansion, isAppended);
    return isAppended ? checkInput(appendToBase(base, text, continuesQuery), EXPANSION) : text;
  };
  return Object.freeze({ variables: Object.freeze(variables.slice()), expand });
}

function compileSteps(
  pieces: readonly Piece[],
  names: readonly string[],
  skeleton: string,
  mode: EncodingMode,
  mayBeMissing: boolean,
): Step[] {
  const escapeFor = valueEscapes(skeleton, mode);
  const slotsByName = new Map(names.map((name, slot) => [name, slot]));
  let offset = -1;
  return pieces.map((piece): Step => {
    offset += skeletonOf(piece).length;
    if (typeof piece === 'string') {
      const text = escapeLiteral(piece, mode);
      return (expansion) => expansion.add(text);
    }

    const { operator, variables } = piece;
    const slots = variables.map(({ name }) => slotsByName.get(name)!);
    const step = compileExpression(piece, slots, escapeFor(operator, offset));
    if (mayBeMissing || (operator !== '' && operator !== '+')) return step;
    return (expansion, values) => {
      for (const slot of slots) if (!isDefined(values[slot])) throw missingVariable(names[slot]!, 'the template');
      step(expansion, values);
    };
  });
}

function readValues(args: readonly unknown[], variables: readonly string[], defaults: Values): Values {
  const [first] = args;
  const isNamed = args.length === 1 && isComposite(first);
  if (!isNamed && args.slice(variables.length).some((value) => value !== undefined)) {
    throw invalidOption(`Expected at most ${variables.length} values for the template, not ${args.length}`);
  }
  return variables.map((name, slot) => {
    const given = isNamed ? readOneOrMany(first, name) : args[slot];
    return given === undefined ? defaults[slot] : toValue(given, name);
  });
}

function readDefaults(given: TemplateOptionsReader, variables: readonly string[]): Values {
  const defaults = given.get('defaults');
  if (defaults === undefined) return [];
  if (!isComposite(defaults)) throw given.invalid('defaults', 'an object or a Map');
  try {
    return readValues([defaults], variables, []);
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
