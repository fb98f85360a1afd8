// Every charset but UTF-8, from iconv-lite. A call of that costs more than a short value is worth, so what it says of
// each character is kept.

import { type Bytes, latin1Bytes, latin1Text, loadIconv } from '../platform/node';
import type { Charset } from './charset';

const ASCII = String.fromCharCode(...Array(128).keys());
/** Up to this many bytes, looking each character up beats one call of iconv-lite. */
const FEW_BYTES = 32;

/**
 * Seven JIS characters have two code points each. iconv-lite knows those of Windows, and these are the ones that Java
 * and macOS use. The bytes of the first kanji tell Shift_JIS and EUC-JP under any of their names.
 */
const JIS_TWINS = '¢£¬—‖−〜';
const JIS_TWIN_BYTES: Readonly<Record<string, string>> = {
  '\x88\x9f': '\x81\x91 \x81\x92 \x81\xca \x81\x5c \x81\x61 \x81\x7c \x81\x60',
  '\xb0\xa1': '\xa1\xf1 \xa1\xf2 \xa2\xcc \xa1\xbd \xa1\xc2 \xa1\xdd \xa1\xc1',
};

export function loadCharset(key: string): Charset | undefined {
  const iconv = loadIconv();
  // iconv-lite's "binary" is Latin-1, except that it drops the high byte of a character that it lacks.
  const name = key === 'binary' ? 'latin1' : key;
  if (!iconv.encodingExists(name) || latin1Text(iconv.encode(ASCII, name)) !== ASCII) return undefined;

  const twinBytes = JIS_TWIN_BYTES[latin1Text(iconv.encode('亜', name))]?.split(' ');
  const encode = (point: number): string => {
    const character = String.fromCodePoint(point);
    const twin = twinBytes?.[JIS_TWINS.indexOf(character)];
    const bytes = twin ?? latin1Text(iconv.encode(character, name));
    // Single-byte tables mark their unassigned bytes with U+FFFD, and iconv-lite maps it back to one of them.
    const lacking = character === '\ufffd' ? bytes.length === 1 : point > 0x7f && bytes.startsWith('?');
    return lacking ? '' : bytes;
  };
  // GB18030 has the first of these in four bytes, and EUC-JP the second in three.
  const hasLongSequences = [0x80, 0x4e02].some((point) => encode(point).length > 2);
  const decodeWhole = (bytes: Bytes): string => iconv.decode(bytes, name, { stripBOM: false });
  // CESU-8 and its kin read broken bytes as UTF-8 does, which takes more than a look at the next one.
  const isLikeUtf8 = encode(0x80) === '\xc2\x80';
  let basicPlane: (string | undefined)[] | undefined;
  return {
    bytesOf: (point) =>
      point > 0xffff ? encode(point) : ((basicPlane ??= new Array<string>(0x10000))[point] ??= encode(point)),
    decode: isLikeUtf8
      ? (bytes, length) => decodeWhole(bytes.subarray(0, length))
      : decoderOf(decodeWhole, hasLongSequences),
  };
}

function decoderOf(decode: (bytes: Bytes) => string, hasLongSequences: boolean): Charset['decode'] {
  /** The text of one byte past ASCII, or of two that start with one; `''` if they are no character. */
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
