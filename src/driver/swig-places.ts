// Where the driver puts its files under -swig-compat: where SWIG put them, because the next line of a script looks there.
import { basename, dirname, join } from "node:path";
import type { OptionValues } from "../../ir/index.ts";
import type { OutputFile } from "../../ir/sdk/files.ts";
import type { OUTPUT_OPTIONS } from "../../ir/sdk/run-stage.ts";
import { firstInput, type Input } from "../frontend/inputs.ts";

type Places = OptionValues<typeof OUTPUT_OPTIONS>;

const isLisp = (path: string) => /\.(lisp|lsp|cl|asd)$/.test(path);

/**
 * The glue is named by -o, or else lies beside the input. The Lisp goes beside the glue, even where there is no glue
 * to write, unless -outdir says otherwise. `write` runs the backend.
 */
export function inSwigPlaces(
  input: Input,
  { o, outdir, outcurrentdir, asdf }: Places & { asdf?: boolean | undefined },
  write: (places: Partial<Places>) => OutputFile[],
): OutputFile[] {
  const path = typeof input !== "string" && "text" in input ? input.path : firstInput([input].flat());
  const folder = dirname(o ?? (outcurrentdir ? "." : path));
  // A system has to know where its glue is, so the backend places that itself.
  if (asdf || (o && isLisp(o))) return write({ o, outdir: outdir ?? folder });
  return write({ o: undefined, outdir: outdir ?? folder }).map((file) =>
    isLisp(file.path) ? file : { ...file, path: o ?? join(folder, basename(file.path)) },
  );
}
