// Puts questions to the compiler. Each is written so that its answer is spelled out in an error message, so one run with
// -fsyntax-only answers them all, and a question that does not compile costs only itself:
//
//   quaffi-question:7: error: invalid application of 'sizeof' to incomplete type 'quaffi_answer<7, quaffi_list<...> >'
import { resolve } from "node:path";
import { foldersOfInputs } from "../../../backends/shared/glue/check/compiler.ts";
import { glueText, joined } from "../../../backends/shared/glue/glue-text.ts";
import {
  type CompilerError,
  compilerErrors,
  diagnosticFlags,
  type Module,
  Reporter,
  runCompiler,
  TypeTable,
} from "../../../ir/index.ts";
import DESCRIBE from "./describe.h";
import type { Answer, Answers, Question } from "./inquiry.ts";
import { argumentsIn } from "./questions.ts";

const FILE = "quaffi-question";
/** Asked first, to tell the errors of the headers from the rest, and last, to show that the compiler did not give up. */
const MARKER: Question = "typedef quaffi_list<> answer;";
/** How often the compiler is started again after a question that stopped it. */
const MOST_RESTARTS = 6;

/** What the glue has before its wrappers, so that the questions see what the wrappers will. */
function headOfGlue(module: Module): string[] {
  const context = { types: new TypeTable(module), reporter: new Reporter(), options: {} };
  const contents = { calls: [], pieces: [], needs: new Set<never>(), directSymbols: [], weakSymbols: [] };
  return glueText(context, { ...contents, errorPrefix: "quaffi_error", runtimePrefix: "quaffi_" }).head;
}

/** A question's number, from 1, is also its line. */
function sourceOf(module: Module, questions: Question[]): string {
  const lines = questions.map(
    (question, index) =>
      `#line ${index + 1} "${FILE}"\nnamespace quaffi_${index + 1} { ${question} enum { quaffi_told = sizeof(quaffi_answer<${index + 1}, answer>) }; }`,
  );
  return joined([...headOfGlue(module), DESCRIBE, ...lines]);
}

const numberOf = ({ places }: CompilerError) => places.find(({ path }) => path === FILE)?.line;

/** By question number. A compiler recovers from an error by guessing, so a question that had one gets null. */
function answersIn(errors: CompilerError[]): Map<number, Answer | null> {
  const answers = new Map<number, Answer | null>();
  for (const error of errors) {
    const list = /'quaffi_answer<\d+, (quaffi_list<.*)>'/.exec(error.text)?.[1];
    const number = numberOf(error);
    if (number !== undefined) answers.set(number, list && !answers.has(number) ? argumentsIn(list) : null);
  }
  return answers;
}

/**
 * Adds an answer or a refusal for each question. If the compiler is missing or rejects the headers, it closes `answers`
 * instead, and gives the compiler's first complaint. `compiler` is the command that the headers were read for.
 */
export function askCompiler(
  compiler: readonly string[],
  module: Module,
  questions: Question[],
  answers: Answers,
): string | undefined {
  const command = [
    ...compiler,
    ...foldersOfInputs(module).map((folder) => `-iquote${resolve(folder)}`),
    "-I.",
    ...diagnosticFlags(module.target.isClang || /clang/.test(compiler[0] ?? "")),
    ...["-fno-access-control", "-fsyntax-only", "-x", "c++", "-"],
  ];
  let left = questions;
  for (let run = 0; run <= MOST_RESTARTS && left.length > 0; run++) {
    const errors = compilerErrors(runCompiler(command, sourceOf(module, [MARKER, ...left, MARKER])).stderr);
    if (!errors[0] || numberOf(errors[0]) !== 1) {
      answers.isOpen = false;
      return errors[0]?.text;
    }
    const found = answersIn(errors);
    // Some errors, such as a template that nests without end, stop the compiler. What comes after is asked again.
    const reached = [...found.keys()].reduce((a, b) => Math.max(a, b), 2) - 1;
    for (const [index, question] of left.slice(0, reached).entries())
      answers.known.set(question, found.get(index + 2) ?? null);
    left = left.slice(reached);
  }
  for (const question of left) answers.known.set(question, null);
  return undefined;
}
