// Reads the input, asks the compiler what came up, and reads again, until nothing that matters is left to ask.
import { counted, type Reporter } from "../../../ir/index.ts";
import type { Unit } from "../semantics/unit.ts";
import { askCompiler } from "./compiler.ts";
import { Answers, Need } from "./inquiry.ts";
import { questionsFor } from "./needed.ts";

/** An answer can bring new questions, as the members of the specialisation that it picks do. Real chains are short. */
const MOST_ROUNDS = 6;

/** `compiler` is undefined when nothing may be asked. Gives the last reading. */
export function readWithAnswers<T extends { unit: Unit }>(
  compiler: readonly string[] | undefined,
  reporter: Reporter,
  read: (answers: Answers) => T,
): T {
  const answers = new Answers(compiler !== undefined);
  for (let round = 1; ; round++) {
    const reading = read(answers);
    const { unit } = reading;
    if (!compiler || !answers.isOpen || unit.reporter.failed) return reading;
    const questions = questionsFor(unit.types, unit.inquiry);
    if (![...questions.values()].some((need) => round === 1 || need === Need.Needed)) return reading;
    const count = counted(questions.size, "question");
    const complaint = reporter.waiting(`asking the compiler ${count}`, () =>
      askCompiler(compiler, unit.module, [...questions.keys()], answers),
    );
    // Templates that go on without end for the compiler too are a fault of the input.
    if (unit.nesting.passedLimit && /instantiation (depth )?exceed/.test(complaint ?? ""))
      throw unit.nesting.passedLimit;
    if (answers.isOpen) reporter.progress(`asked the compiler ${count}`);
    if (round === MOST_ROUNDS) answers.isOpen = false;
  }
}
