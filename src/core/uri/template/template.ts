import { checkInput } from '../../input/arguments';
import { invalidOption, ParamEncoderError } from '../../errors';
import { Options } from '../../input/options';
import { readOneOrMany } from '../../input/record';
import { type Parts, splitUri } from '../split';
import { checkUrl, type TextValue, type UrlInput, urlTextOf } from '../../input/values';
import { appendToBase, standsAlone, templateStandsAlone } from './base-url';
import { EncodingMode, escapeLiteral, skeletonOf, valueEscapes } from './escaping';
import { EXPANSION, Expansion } from './expansion';
import { checkPresent, ExpressionWriter } from './expression';
import { type Expression, parseTemplate, type Piece } from './parse';
import { checkShape } from './shape';
import { isComposite, toValue, type Values } from './value';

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

type TemplateOptionsReader = Options<keyof TemplateOptions>;

/**
 * Parses and checks an RFC 6570 template, to be expanded any number of times.
 * @example uriTemplate('/hotels/{city}{?q}').expand({ city: 'New York', q: 'spa' }) // '/hotels/New%20York?q=spa'
 */
export function uriTemplate(template: string, options?: TemplateOptions): UriTemplate {
  const { pieces, variables } = parseTemplate(checkInput(template, 'A template'));
  const given = new Options(options, ['baseUrl', 'defaults', 'encoding', 'missing'], 'the options of uriTemplate');
  const mode = given.choice('encoding', Object.values(EncodingMode), 'TEMPLATE_AND_VALUES');
  const mayBeMissing = given.choice('missing', ['throw', 'empty'], 'throw') === 'empty';
  const { names } = variables;
  const defaults = readDefaults(given, names);

  const skeleton = pieces.map(skeletonOf).join('');
  const steps = compileSteps(pieces, skeleton, mode);
  const baseUrl = readBaseUrl(given, mode);
  const base = templateStandsAlone(pieces, skeleton) ? undefined : baseUrl;
  const mayBringOrigin = template.startsWith('{+');
  const continuesQuery = base?.query !== undefined && template.includes('{&');
  const guardsShape = mode === 'TEMPLATE_AND_VALUES' || mode === 'VALUES_ONLY';

  const write = (expansion: Expansion, values: Values): void => {
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      if (typeof step === 'string') {
        expansion.add(step);
      } else {
        const expression = pieces[index] as Expression;
        if (!mayBeMissing) checkPresent(expression, variables, values);
        step.write(expansion, expression, variables, values);
      }
    }
  };

  const expand = (...args: TemplateValue[]): string => {
    const values = readValues(args, names, defaults);
    const expansion = new Expansion((target) => write(target, values));
    const { text } = expansion;
    const isAppended = base !== undefined && !(mayBringOrigin && standsAlone(text));
    if (guardsShape) checkShape(expansion, text, isAppended);
    return isAppended ? checkInput(appendToBase(base, text, continuesQuery), EXPANSION) : text;
  };
  return Object.freeze({ variables: Object.freeze(names.slice()), expand });
}

/** For each piece, its escaped text or the writer of its expression. */
function compileSteps(pieces: readonly Piece[], skeleton: string, mode: EncodingMode): (string | ExpressionWriter)[] {
  const escapeFor = valueEscapes(skeleton, mode);
  let offset = -1;
  return pieces.map((piece) => {
    offset += skeletonOf(piece).length;
    if (typeof piece === 'string') return escapeLiteral(piece, mode);
    return ExpressionWriter.for(piece.operator, escapeFor(piece.operator, offset));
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
