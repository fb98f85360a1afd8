export { ParamEncoderError } from './core/errors';
export type { ErrorCode, ErrorPlace } from './core/errors';

export { codecs, createCodec } from './core/percent/codec';
export type { Codec, CodecName, CodecOptions, DecodeOptions, EncodeOptions } from './core/percent/codec';

export { encodeUri } from './core/uri/encode-uri';
export type { EncodeUriOptions } from './core/uri/encode-uri';
export { isLocalUrl } from './core/uri/local';
export { Uri } from './core/uri/uri';
export type { EditOptions, ParamValue, ParseOptions, RawUriParts, UriParts } from './core/uri/uri';
export type { TextValue, UrlInput } from './core/input/values';

export { EncodingMode } from './core/uri/template/escaping';
export { uriTemplate } from './core/uri/template/template';
export type { TemplateOptions, TemplateValue, UriTemplate } from './core/uri/template/template';

export { ParamEncoder } from './core/params/param-encoder';
export { TruncationStyle } from './core/params/types';
export type {
  ArrayExtras,
  ArrayFormat,
  ArrayRule,
  CallOptions,
  Change,
  ChangeKind,
  ChangeListener,
  Decoded,
  FieldRule,
  ListRule,
  ParamEncoderOptions,
  RuleExtras,
  Rules,
  ValueRule,
  Width,
  WidthUnit,
} from './core/params/types';

export { createLinks } from './core/links/create-links';
export type { Links, LinksOptions, Register, Report, RouteParams, Routes, Sizes } from './core/links/types';

export { queryState } from './core/state/standalone';
export type { QueryState, QueryStateOptions } from './core/state/types';
