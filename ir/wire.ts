// protobufjs's reader and writer, with fast paths for what IR is mostly made of: small numbers and ASCII names.
import protobuf from "protobufjs/minimal.js";

/** The wire type of a field that starts with its length. */
const DELIMITED = 2;
const NOT_ASCII = /[^\0-\x7f]/;

// Read 64-bit fields as plain numbers, and keep the fields of a later schema, which protobufjs would drop.
Object.assign(protobuf.util, { Long: null, recursionLimit: 600 });
protobuf.configure();
Object.assign(protobuf.Reader, { discardUnknown: false, recursionLimit: 600 });

export class Reader extends protobuf.Reader {
  /** The whole input as a Latin-1 string. An ASCII name is a slice of it, which is quicker than decoding each. */
  private text: string;

  constructor(bytes: Uint8Array) {
    super(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    this.text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  }

  override uint64(): protobuf.Long {
    const { buf, pos } = this;
    const isShort = (buf[pos] ?? 0x80) < 0x80 || (buf[pos + 1] ?? 0x80) < 0x80;
    // With no Long class, protobufjs gives a number here too.
    return isShort ? (this.uint32() as unknown as protobuf.Long) : super.uint64();
  }

  override stringVerify(): string {
    const start = this.pos;
    const end = this.size() + this.pos;
    const text = this.text.slice(this.pos, end);
    const isPlain = end <= this.len && !NOT_ASCII.test(text);
    this.pos = isPlain ? end : start;
    return isPlain ? text : super.stringVerify();
  }
}

export class Writer extends protobuf.BufferWriter {
  override uint32(value: number): protobuf.Writer {
    if (!(value >= 0 && value < 0x80 && this.pos < this.buf.length)) return super.uint32(value);
    this.buf[this.pos++] = value;
    return this;
  }

  override uint64(value: number): protobuf.Writer {
    return value >= 0 && value < 2 ** 30 ? this.uint32(value) : super.uint64(value);
  }
}

/** Calls `visit` with the number and the byte offsets of each field that holds a message or a string. */
export function forEachDelimited(
  bytes: Uint8Array,
  visit: (number: number, start: number, bodyStart: number, end: number) => void,
): void {
  const reader = new protobuf.Reader(bytes);
  while (reader.pos < reader.len) {
    const start = reader.pos;
    const tag = reader.uint32();
    if ((tag & 7) !== DELIMITED) reader.skipType(tag & 7);
    else {
      const length = reader.uint32();
      visit(tag >>> 3, start, reader.pos, reader.skip(length).pos);
    }
  }
}
