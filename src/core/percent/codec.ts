import { checkString } from '../input/arguments';
import { malformed, ParamEncoderError } from '../errors';
import { Options } from '../input/options';
import { type Alphabet, ALPHABETS, createAlphabet } from './alphabet';
import { type Charset, charsetNamed, indexOfUnencodable } from './charset';
import { indexOfBadBytes, indexOfBrokenEscape, percentDecode } from './decode';
import { percentEncode, percentEncodeKeepingEscapes } from './encode';

/** Options of `Codec.decode`. */
export interface DecodeOptions {
  /** The charset of the escaped bytes: any that is ASCII-compatible. Default: UTF-8. */
  readonly charset?: string | undefined;
  /** Throw on invalid input, instead of replacing it or leaving it as it is. Default: false. */
  readonly strict?: boolean | undefined;
}

/** Options of `Codec.encode`. */
export interface EncodeOptions extends DecodeOptions {
  /** Leave `%XX` as it is, for text that is partly escaped already. Default: false. */
  readonly keepEscapes?: boolean | undefined;
}

/** Percent-encoding for one part of a URL. Its functions work unbound. */
export interface Codec {
  /** Escapes text. A character that the charset cannot encode becomes `%3F`, or throws `INVALID_VALUE` with `strict`. */
  readonly encode: (text: string, options?: EncodeOptions) => string;
  /** Unescapes text. A broken escape is kept and invalid bytes become U+FFFD. With `strict`, both throw `MALFORMED`. */
  readonly decode: (text: string, options?: DecodeOptions) => string;
  /** Returns `text` if it is properly escaped, else throws `MALFORMED` with the `index`. */
  readonly validate: (text: string) => string;
}

/** Options of `createCodec`. */
export interface CodecOptions {
  /** The ASCII punctuation to leave unescaped. Letters and digits are never escaped. Default: none. */
  readonly keep?: string | undefined;
  /** Write a space as `+`, and read it back. Default: false. */
  readonly plusIsSpace?: boolean | undefined;
}

/** The keys of `codecs`. */
export type CodecName =
  'component' | 'form' | 'userInfo' | 'host' | 'path' | 'pathSegment' | 'query' | 'queryParam' | 'fragment';

/**
 * A codec for each part of a URL, and for the two formats of a value: `component` and `form`.
 * @example codecs.path.encode('/a b/c') // '/a%20b/c'
 */
export const codecs: Readonly<Record<CodecName, Codec>> = Object.freeze({
  component: codecOf(ALPHABETS.component),
  form: codecOf(ALPHABETS.form),
  userInfo: codecOf(ALPHABETS.userInfo),
  host: codecOf(ALPHABETS.host),
  path: codecOf(ALPHABETS.path),
  pathSegment: codecOf(ALPHABETS.pathSegment),
  query: codecOf(ALPHABETS.query),
  queryParam: codecOf(ALPHABETS.queryParam),
  fragment: codecOf(ALPHABETS.fragment),
});

/**
 * Creates a codec that leaves the characters of your choice unescaped.
 * @example createCodec({ keep: '/' }).encode('a/b-c') // 'a/b%2Dc'
 */
export function createCodec(options?: CodecOptions): Codec {
  const given = new Options(options, ['keep', 'plusIsSpace'], 'the options of createCodec');
  const keep = given.string('keep') ?? '';
  const plusIsSpace = given.boolean('plusIsSpace') ?? false;
  if (/[^ -~]|%/.test(keep)) throw given.invalid('keep', 'printable ASCII without "%", which starts an escape');
  if (plusIsSpace && /[+ ]/.test(keep)) throw given.invalid('keep', 'without "+" and " " when plusIsSpace is on');
  return codecOf(createAlphabet(keep, plusIsSpace));
}

/** Throws `MALFORMED` unless `text` is properly escaped. `offset` is the index of `text` in the user's input. */
export function checkEscaped(text: string, alphabet: Alphabet, offset: number): void {
  const index = text.search(alphabet.illegal);
  if (index === -1) return;
  throw text[index] === '%'
    ? brokenEscape(offset + index)
    : malformed('a legal character or an escape', offset + index);
}

function codecOf(alphabet: Alphabet): Codec {
  return Object.freeze({
    encode(text: string, options?: EncodeOptions): string {
      checkString(text, 'The text to encode');
      const given = new Options(options, ['charset', 'strict', 'keepEscapes'], 'the options of encode');
      const charset = charsetNamed(given.string('charset'));
      if (given.boolean('strict')) checkEncodable(text, charset);
      return (given.boolean('keepEscapes') ? percentEncodeKeepingEscapes : percentEncode)(text, alphabet, charset);
    },

    decode(text: string, options?: DecodeOptions): string {
      checkString(text, 'The text to decode');
      const given = new Options(options, ['charset', 'strict'], 'the options of decode');
      const charset = charsetNamed(given.string('charset'));
      const decoded = percentDecode(text, alphabet.plusIsSpace, charset);
      if (given.boolean('strict')) checkDecoded(text, decoded, charset);
      return decoded;
    },

    validate(text: string): string {
      checkEscaped(checkString(text, 'The text to validate'), alphabet, 0);
      return text;
    },
  });
}

function checkEncodable(text: string, charset: Charset): void {
  const index = indexOfUnencodable(text, charset);
  if (index === -1) return;
  throw new ParamEncoderError('INVALID_VALUE', `Expected a character that the charset has at index ${index}`, {
    index,
  });
}

function checkDecoded(text: string, decoded: string, charset: Charset): void {
  const broken = indexOfBrokenEscape(text);
  const bad = decoded.includes('\ufffd') ? indexOfBadBytes(text, charset) : -1;
  if (bad !== -1 && (broken === -1 || bad < broken)) throw malformed('the bytes of a character in the charset', bad);
  if (broken !== -1) throw brokenEscape(broken);
}

function brokenEscape(index: number): ParamEncoderError {
  return malformed('two hex digits after the "%"', index);
}
