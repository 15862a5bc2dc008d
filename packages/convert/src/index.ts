export { CONVERTER_VERSION, CONVERTIBLE_EXTENSIONS, convert, isConvertible } from './convert.js';
export { ConversionError } from './errors.js';
export type { Conversion, Source } from './types.js';
