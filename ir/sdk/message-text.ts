// Turns messages into the text that an executable prints, with the line of source that each is about.
import { readFileSync } from "node:fs";
import { cached } from "../base/collections.ts";
import type { Message } from "../base/messages.ts";
import { decodeSource } from "./encodings.ts";

const SHOWN_COLUMNS = 160;

function sourceLines(path: string, encoding: string | undefined): string[] {
  try {
    return decodeSource(readFileSync(path), encoding).text.split("\n");
  } catch {
    return [];
  }
}

function excerpt(text: string, line: number, column: number): string[] {
  const start = column > SHOWN_COLUMNS ? column - SHOWN_COLUMNS / 2 : 0;
  const shown = text.slice(start, start + SHOWN_COLUMNS);
  const before = shown.slice(0, column - 1 - start);
  const word = /^[%#]?\w+|^"[^"]*"|^<[^>]*>/.exec(shown.slice(before.length))?.[0] ?? " ";
  const gutter = String(line).padStart(5);
  const underline = `${before.replace(/[^\t]/g, " ")}^${"~".repeat(word.length - 1)}`;
  return [`${gutter} | ${shown}`, `${" ".repeat(gutter.length)} | ${underline}`];
}

/** The messages in the form that editors jump to, each with its line of source where the file can be read. */
export function formatMessages(messages: readonly Message[], program: string, encoding?: string): string {
  const sources = new Map<string, string[]>();
  const lines = messages.flatMap(({ severity, code, text, place, help }) => {
    const where = place ? [place.path, place.line, place.column].filter(Boolean).join(":") : program;
    const source = place?.line && cached(sources, place.path, () => sourceLines(place.path, encoding))[place.line - 1];
    return [
      `${where}: ${severity}: ${text}${code && code !== "usage" ? ` [${code}]` : ""}`,
      ...(source ? excerpt(source, place.line ?? 0, place.column || 1) : []),
      ...(help ? [`  help: ${help}`] : []),
    ];
  });
  // A header must not be able to send escape sequences to the terminal.
  return lines.map((line) => `${line.replace(/(?!\t)\p{Cc}/gu, "?")}\n`).join("");
}
