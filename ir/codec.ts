// Encodes a module as an IR file, and decodes one.

import { InputError } from "./base/messages.ts";
import { type Declaration, Envelope, Module } from "./generated/index.ts";
import { problemWith } from "./verify.ts";
import { forEachDelimited, Reader, Writer } from "./wire.ts";

export const FORMAT_VERSION = 1;

/** The envelope that each decoded module came in. It may have fields of a later schema, which are written back. */
const envelopes = new WeakMap<Module, Envelope>();

/** The protobuf field numbers of Envelope.module and of Module.declarations. */
const [MODULE, DECLARATIONS] = [2, 6];

/** Encodes `contents` inside the envelope that `module` came in, or inside a new one. */
function encodeEnvelope(module: Module, contents: Module): Uint8Array {
  const { formatVersion = FORMAT_VERSION, $unknowns } = envelopes.get(module) ?? {};
  return Envelope.encode(new Envelope({ formatVersion, module: contents, $unknowns }), new Writer()).finish();
}

export function encodeModule(module: Module): Uint8Array {
  return encodeEnvelope(module, module);
}

/** The parts of an IR file that hold its declarations, still encoded. */
function declarationBytes(file: Uint8Array): Uint8Array[] {
  const runs: { start: number; end: number }[] = [];
  forEachDelimited(file, (outer, _, base, moduleEnd) => {
    if (outer !== MODULE) return;
    forEachDelimited(file.subarray(base, moduleEnd), (number, start, _, end) => {
      if (number !== DECLARATIONS) return;
      const last = runs.at(-1);
      if (last?.end === base + start) last.end = base + end;
      else runs.push({ start: base + start, end: base + end });
    });
  });
  return runs.map(({ start, end }) => file.subarray(start, end));
}

/**
 * Lets `edit` change a module that was decoded from `file`, and encodes it. A pass with no directive to apply never
 * looks at the declarations, which are nearly all of the file, and then their bytes are copied.
 */
export function encodeEdited(module: Module, file: Uint8Array, edit: () => void): Uint8Array {
  let { declarations } = module;
  let isSeen = false;
  Object.defineProperty(module, "declarations", {
    get() {
      isSeen = true;
      return declarations;
    },
    set(value: Declaration[]) {
      isSeen = true;
      declarations = value;
    },
  });
  edit();
  if (isSeen) return encodeModule(module);
  const rest = Module.encode(Object.assign(new Module(module), { declarations: [] })).finish();
  let place = rest.length;
  forEachDelimited(rest, (number, start) => {
    if (number > DECLARATIONS) place = Math.min(place, start);
  });
  const $unknowns = [rest.subarray(0, place), ...declarationBytes(file), rest.subarray(place)];
  return encodeEnvelope(module, new Module({ $unknowns }));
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
