// Converts IR to and from standard protobuf JSON. It reads the .proto itself, because the generated code shortens the
// names of enum values.

import { readFileSync } from "node:fs";
import protobuf from "protobufjs";
import protojson from "protobufjs/ext/protojson.js";
import { decodeUnverified } from "../../ir/codec.ts";
import { encodeModule, InputError, type Module, problemWith, type Reporter } from "../../ir/index.ts";
import { decodeSource } from "../../ir/sdk/encodings.ts";

export function schemaText(): string {
  return readFileSync(new URL("../ir/quaffi.proto", import.meta.url), "utf8");
}

const envelopeType = () => protobuf.parse(schemaText()).root.resolveAll().lookupType("quaffi.Envelope");

function hasUnknownFields(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Boolean((value as { $unknowns?: unknown[] }).$unknowns?.length) || Object.values(value).some(hasUnknownFields);
}

export function toJson(module: Module, reporter: Reporter): string {
  const type = envelopeType();
  const envelope = type.decode(encodeModule(module));
  if (hasUnknownFields(envelope)) {
    reporter.warn("unknown-fields", "the IR has fields that this schema lacks, and JSON cannot hold them", {
      help: "use the quaffi that wrote the file; annotations do survive JSON",
    });
  }
  // JSON.stringify writes -0 as 0. Protobuf's JSON takes a number in a string too.
  return `${JSON.stringify(protojson.toJson(type, envelope), (_, value) => (Object.is(value, -0) ? "-0.0" : value), 2)}\n`;
}

export function fromJson(bytes: Uint8Array, path: string): Module {
  const refuse = (text: string, help?: string) => new InputError("bad-json", text, { place: { path }, help });
  const text = decodeSource(bytes).text;
  if (!text.trim()) throw refuse("the JSON is empty", "the stage before this one may have failed");
  const type = envelopeType();
  let encoded: Uint8Array;
  try {
    const json = JSON.parse(text);
    if (!json?.module || !(json.formatVersion ?? json.format_version))
      throw new Error("it needs formatVersion and module");
    encoded = type.encode(protojson.fromJson(type, json)).finish();
  } catch (error) {
    throw refuse(`this is not IR in JSON: ${(error as Error).message}`);
  }
  const module = decodeUnverified(encoded, path);
  const problem = problemWith(module);
  if (problem) throw refuse(`the IR in this JSON is not valid: ${problem}`);
  return module;
}
