// Finds a file's encoding. Text is decoded piece by piece, so a large file is never held twice.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { type ByteSource, startsWith, viewOf } from "./bytes.js";

/** Each call walks the text from its start. */
export interface Text {
  (): Iterable<string>;
  /** Lines at the start that are not in the file, such as a header made from its keys. */
  uncountedLines?: number;
}

/** Small, so that few cells are alive when the garbage collector runs. */
const PIECE_BYTES = 2 ** 14;

/** Characters of market files' headers, simplified and traditional: a wrong decoding yields few of them. */
const MARKET_CHARACTERS =
  /[日期时時间間开開收盘盤价價高低成交量代码碼名称稱年月指数數益率方向盈亏虧损損买買卖賣]/g;

export function decode(bytes: ByteSource, encoding: string | undefined, notes: string[]): Text {
  if (encoding !== undefined) {
    if (decodes(bytes, checkEncoding(encoding))) return () => pieces(bytes, encoding);
    throw new TailriskError(
      "BAD_FILE",
      `The file is not valid ${encoding}. Name another encoding, or leave the option out.`,
    );
  }
  const found = detectEncoding(bytes);
  if (found !== "UTF-8") notes.push(`Decoded the text as ${found}; the option encoding overrides that.`);
  return () => pieces(bytes, found);
}

export function checkEncoding(encoding: string): string {
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    throw new TailriskError(
      "BAD_OPTION",
      `encoding cannot be ${shown(encoding)}. Use a name such as utf-8, utf-16le, gbk, big5 or windows-1252.`,
    );
  }
}

function detectEncoding(bytes: ByteSource): string {
  const head = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (startsWith(head, [0xff, 0xfe]) || zerosAt(1) > head.length / 4) return "UTF-16LE";
  if (startsWith(head, [0xfe, 0xff]) || zerosAt(0) > head.length / 4) return "UTF-16BE";
  if (head.includes(0)) throw new TailriskError("BAD_FILE", "The file is not text. Save its table as CSV.");
  if (isAscii(bytes) || decodes(bytes, "UTF-8")) return "UTF-8";
  const [gbk, big5] = ["GBK", "Big5"].map(
    (encoding) => new TextDecoder(encoding).decode(head).match(MARKET_CHARACTERS)?.length ?? 0,
  );
  if (gbk + big5 === 0) return "Windows-1252";
  return gbk >= big5 ? "GBK" : "Big5";
}

/** Four bytes at a time: several times quicker than decoding. */
function isAscii(bytes: ByteSource): boolean {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const piece = bytes.subarray(start, start + PIECE_BYTES);
    const [view, last] = [viewOf(piece), piece.length - 4];
    for (let at = 0; at < last; at += 4) if (view.getInt32(at, true) & 0x80808080) return false;
    if (piece.subarray(-4).some((byte) => byte >= 0x80)) return false;
  }
  return true;
}

function decodes(bytes: ByteSource, encoding: string): boolean {
  try {
    for (const _ of pieces(bytes, encoding, true));
    return true;
  } catch {
    return false;
  }
}

function* pieces(bytes: ByteSource, encoding: string, fatal = false): Iterable<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  // Streaming leaves Node's fast path for UTF-8, whose pieces can be cut between characters instead.
  const stream = decoder.encoding !== "utf-8";
  for (let start = 0; start < bytes.length; ) {
    const piece = bytes.subarray(start, start + PIECE_BYTES + 1);
    let size = PIECE_BYTES;
    for (let back = 0; !stream && back < 3 && (piece[size] & 0xc0) === 0x80; back++) size--;
    start += size;
    yield decoder.decode(piece.subarray(0, size), { stream: stream && start < bytes.length });
  }
}

/** Text that is already decoded, in pieces and without its byte order mark. */
export function sliced(text: string): Text {
  return function* () {
    for (let at = text[0] === "\ufeff" ? 1 : 0; at < text.length; at += 2 ** 16)
      yield text.slice(at, at + 2 ** 16);
  };
}
