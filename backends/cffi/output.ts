// The flat CFFI file as the modules that add to it see it.

import type { Declaration } from "../../ir/index.ts";
import type { Binder } from "../shared/binder.ts";
import type { Form } from "../shared/lisp/forms.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import type { Helper } from "./helpers.ts";

export interface Output extends Binder {
  /** The flat name of each constant, for the CLOS layer. */
  readonly constants: ReadonlyMap<Declaration, Name>;
  /** Notes that the file needs a part of the runtime. */
  need(helper: Helper): void;
  /** As `need`, for a form that uses that part. It gives the form back. */
  using(helper: Helper, form: Form): Form;
  /** Runs `build` with whatever it adds going to another list of forms. */
  divert<T>(forms: Form[], build: () => T): T;
}
