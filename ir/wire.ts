// protobufjs's reader and writer, with short cuts for what IR is mostly made of: one-byte numbers and ASCII names.
import protobuf from "protobufjs/minimal.js";

const NOT_ASCII = /[^\0-\x7f]/;

// Sizes and offsets are plain numbers, and fields from a later schema pass through.
Object.assign(protobuf.util, { Long: null, recursionLimit: 600 });
protobuf.configure();
Object.assign(protobuf.Reader, { discardUnknown: false, recursionLimit: 600 });

export class Reader extends protobuf.Reader {
  /** The bytes as characters, so that a name is a slice and not a copy. */
  #text: string;

  constructor(bytes: Uint8Array) {
    super(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    this.#text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  }

  override stringVerify(): string {
    const start = this.pos;
    const end = this.size() + this.pos;
    const text = this.#text.slice(this.pos, end);
    const isPlain = end <= this.len && !NOT_ASCII.test(text);
    this.pos = isPlain ? end : start;
    return isPlain ? text : super.stringVerify();
  }
}
