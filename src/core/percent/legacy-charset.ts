// Every charset except UTF-8, through iconv-lite. Calling iconv-lite for each short value is slow, so its result for
// each character is cached.

import { type Bytes, latin1Bytes, latin1Text, loadIconv } from '../platform/node';
import type { Charset } from './charset-type';

const ASCII = String.fromCharCode(...Array(128).keys());
/** Up to this many bytes, looking up each character is faster than one call to iconv-lite. */
const FEW_BYTES = 32;

/**
 * Seven JIS characters have two code points each. iconv-lite knows the ones that Windows uses, and these are the ones
 * that Java and macOS use. The bytes of the first kanji identify Shift_JIS and EUC-JP under any of their names.
 */
const JIS_VARIANTS = '¢£¬—‖−〜';
const JIS_VARIANT_BYTES: Readonly<Record<string, string>> = {
  '\x88\x9f': '\x81\x91 \x81\x92 \x81\xca \x81\x5c \x81\x61 \x81\x7c \x81\x60',
  '\xb0\xa1': '\xa1\xf1 \xa1\xf2 \xa2\xcc \xa1\xbd \xa1\xc2 \xa1\xdd \xa1\xc1',
};

export function loadCharset(key: string): Charset | undefined {
  const iconv = loadIconv();
  // iconv-lite's "binary" is Latin-1, except that it drops the high byte of a character that it cannot encode.
  const name = key === 'binary' ? 'latin1' : key;
  if (!iconv.encodingExists(name) || latin1Text(iconv.encode(ASCII, name)) !== ASCII) return undefined;

  const variantBytes = JIS_VARIANT_BYTES[latin1Text(iconv.encode('亜', name))]?.split(' ');
  const encode = (point: number): string => {
    const character = String.fromCodePoint(point);
    const variant = variantBytes?.[JIS_VARIANTS.indexOf(character)];
    const bytes = variant ?? latin1Text(iconv.encode(character, name));
    // Single-byte tables mark their unassigned bytes with U+FFFD, and iconv-lite maps it back to one of them.
    const isUnencodable = character === '\ufffd' ? bytes.length === 1 : point > 0x7f && bytes.startsWith('?');
    return isUnencodable ? '' : bytes;
  };
  // GB18030 encodes U+0080 in four bytes, and EUC-JP encodes U+4E02 in three.
  const hasLongSequences = [0x80, 0x4e02].some((point) => encode(point).length > 2);
  const decodeWithIconv = (bytes: Bytes): string => iconv.decode(bytes, name, { stripBOM: false });
  // CESU-8 and similar charsets treat invalid bytes as UTF-8 does, which needs more than one byte of lookahead.
  const isLikeUtf8 = encode(0x80) === '\xc2\x80';
  let basicPlane: (string | undefined)[] | undefined;
  return {
    bytesOf: (point) =>
      point > 0xffff ? encode(point) : ((basicPlane ??= new Array<string>(0x10000))[point] ??= encode(point)),
    decode: isLikeUtf8
      ? (bytes, length) => decodeWithIconv(bytes.subarray(0, length))
      : decoderOf(decodeWithIconv, hasLongSequences),
  };
}

function decoderOf(decode: (bytes: Bytes) => string, hasLongSequences: boolean): Charset['decode'] {
  /** Caches the text of each non-ASCII byte, and of each byte pair that starts with one. `''` means invalid. */
  let characters: (string | undefined)[] | undefined;
  const characterOf = (code: number): string => {
    characters ??= new Array<string>(0x10000);
    if (characters[code] !== undefined) return characters[code];
    const text = decode(
      latin1Bytes(code > 0xff ? String.fromCharCode(code >> 8, code & 0xff) : String.fromCharCode(code)),
    );
    return (characters[code] = text.includes('\ufffd') ? '' : text);
  };
  return (bytes, length) => {
    if (length > FEW_BYTES) return decode(bytes.subarray(0, length));
    let text = '';
    for (let index = 0; index < length; index++) {
      const byte = bytes[index]!;
      const alone = byte < 0x80 ? ASCII[byte] : characterOf(byte);
      const withNext = alone || index + 1 === length ? '' : characterOf((byte << 8) | bytes[index + 1]!);
      if (withNext) index++;
      else if (!alone && hasLongSequences && index + 2 < length) return decode(bytes.subarray(0, length));
      text += alone || withNext || '\ufffd';
    }
    return text;
  };
}
