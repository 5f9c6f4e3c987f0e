// A declaration that cannot be read stays in the module as an unsupported one, so that a backend can report it.
import { type Declaration, markUnsupported } from "../../../ir/index.ts";
import { isSourceName } from "../../../ir/verify.ts";
import { Kind, tokenAt } from "../preprocessor/token.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { guessName } from "../syntax/declared-names.ts";
import type { Unreadable } from "../syntax/unreadable.ts";
import type { DeclarationContext } from "./unit.ts";

export function createUnreadable(context: DeclarationContext, chunk: Chunk, error: Unreadable): Declaration {
  const { kind, text } = tokenAt(chunk, guessName(chunk, context.unit.isCxx));
  const decl = context.unit.create(
    context,
    kind === Kind.Name && isSourceName(text, context.unit.module) ? text : "",
    error.at,
  );
  markUnsupported(decl, error.reason);
  return decl;
}
