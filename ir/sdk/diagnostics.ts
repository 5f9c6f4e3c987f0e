// Reads the errors that GCC and Clang print, each with the places that led to it.
//
// An error inside a template is at a line of some header. What caused it is told in the lines around it, which GCC
// prints before the error and Clang after it:
//
//   cell.h: In instantiation of 'bool Cell<T>::has(const T&) const [with T = Spot]':
//   glue.cxx:90:20:   required from here
//   cell.h:1:80: error: no match for 'operator=='

export interface SourceLine {
  path: string;
  line: number;
}

export interface CompilerError {
  text: string;
  /** Its own place first, then those that required it, then those of its notes. */
  places: SourceLine[];
  /** The function that GCC says it is in, as GCC prints it. Empty when there is none. */
  within: string;
}

/** The flags that make a compiler print every error and all that led to it, with no source lines between. */
export function diagnosticFlags(isClang: boolean): string[] {
  const own = isClang
    ? ["-ferror-limit=0", "-fno-caret-diagnostics", "-fno-spell-checking"]
    : ["-fmax-errors=0", "-fno-diagnostics-show-caret", "-fmessage-length=0"];
  return [...own, "-ftemplate-backtrace-limit=0", "-fdiagnostics-color=never", "-w"];
}

const AT_A_LINE = /^(.+?):(\d+):(?:\d+:)? +(.*)$/;
const NEW_CONTEXT = /^(?:.+?: )?(?:In (?!file included)|At (?:global scope|top level))(.*)/;

/** The errors in a compiler's output, or else its warnings. */
export function compilerErrors(output: string, wanted: "error" | "warning" = "error"): CompilerError[] {
  const errors: CompilerError[] = [];
  /** The error or warning that a note belongs to. */
  let latest: CompilerError | undefined;
  let within = "";
  /** GCC prints these once, and they hold for each error until it names another function. */
  let required: SourceLine[] = [];
  for (const row of output.split("\n")) {
    const [, path, line, rest = ""] = AT_A_LINE.exec(row) ?? [];
    if (path === undefined || /^(In file included| +) from /.test(row)) {
      const context = NEW_CONTEXT.exec(row);
      if (context) [within, required] = [context[1] ?? "", []];
      continue;
    }
    const place = { path, line: Number(line) };
    const [, severity, text = ""] = /^(fatal error|error|sorry, unimplemented|note|warning): (.*)/.exec(rest) ?? [];
    if (!severity) required.push(place);
    else if (severity === "note") latest?.places.push(place, ...required);
    else {
      latest = { text, places: [place, ...required], within };
      if ((severity === "warning") === (wanted === "warning")) errors.push(latest);
    }
  }
  return errors;
}
