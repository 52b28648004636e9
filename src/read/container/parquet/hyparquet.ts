// The parts of hyparquet that are used. It is an ES module alone, so the build makes a CommonJS copy of these.
export { parquetHeader } from "hyparquet/src/column.js";
export { parseDecimal, parseFloat16 } from "hyparquet/src/convert.js";
export { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
export { byteStreamSplit } from "hyparquet/src/encoding.js";
export { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
export { readPlain } from "hyparquet/src/plain.js";
export { snappyUncompress } from "hyparquet/src/snappy.js";
export { readVarInt } from "hyparquet/src/thrift.js";
