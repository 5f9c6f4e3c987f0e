// Modules to bytes and back.

import { Envelope, type Module } from "./generated/index.ts";
import { InputError } from "./messages.ts";
import { problemWith } from "./verify.ts";
import { Reader } from "./wire.ts";

export const FORMAT_VERSION = 1;

/** A module keeps the envelope that it came in, whose unknown fields must survive too. */
const envelopes = new WeakMap<Module, Envelope>();

export function encodeModule(module: Module): Uint8Array {
  return Envelope.encode(envelopes.get(module) ?? new Envelope({ formatVersion: FORMAT_VERSION, module })).finish();
}

function decodeEnvelope(bytes: Uint8Array): Envelope | undefined {
  try {
    return Envelope.decode(new Reader(bytes));
  } catch {
    return undefined;
  }
}

/** Decodes IR, and leaves it to the caller to verify it. */
export function decodeUnverified(bytes: Uint8Array, path: string): Module {
  const refuse = (text: string, help?: string) => new InputError("bad-ir", text, { place: { path }, help });
  if (bytes.length === 0) throw refuse("the IR is empty", "the stage before this one may have failed");
  const envelope = decodeEnvelope(bytes);
  if (envelope && envelope.formatVersion > FORMAT_VERSION && envelope.module) {
    const text = `the IR has format version ${envelope.formatVersion}, and this quaffi reads up to ${FORMAT_VERSION}`;
    throw refuse(text, "install a newer quaffi, or parse the source again with this one");
  }
  if (!envelope?.formatVersion || !envelope.module) {
    const versionTag = 0x08;
    if (bytes[0] === versionTag) throw refuse("the IR is cut short or damaged", "write it again");
    throw refuse("this is not quaffi IR", "quaffi-parse turns a header or an interface file into IR");
  }
  envelopes.set(envelope.module, envelope);
  return envelope.module;
}

/** Decodes and verifies IR. `path` names it in messages. */
export function decodeModule(bytes: Uint8Array, path = "<input>"): Module {
  const module = decodeUnverified(bytes, path);
  const problem = problemWith(module);
  if (!problem) return module;
  const text = `the IR that stage '${module.stages.at(-1) ?? "?"}' wrote is not valid: ${problem}`;
  throw new InputError("bad-ir", text, { place: { path } });
}
