// SWIG's flags that mean nothing here. A build script that passes one still works, and gets a note.
import { type Option, type OptionTable, words } from "../../ir/index.ts";

const FLAGS = words(`
  addextern copyright debug-classes debug-csymbols debug-lsymbols debug-quiet debug-symbols debug-symtabs debug-tags
  debug-template debug-tmsearch debug-tmused debug-typedef debug-typemap dirprot nodirprot fastdispatch nofastdispatch
  fcompact Fmicrosoft Fstandard fvirtual macroerrors makedefault nocontract noexcept nopreprocess notemplatereduce templatereduce
  O small Wallkw Wextra noproxy proxy noruntime runtime show-templates`);

const WITH_VALUE = words("debug-module debug-top fakeversion oh xmlout");

const hidden = (kind: Option["kind"]): Option => ({ kind, summary: "", hidden: true });

export const MEANINGLESS_OPTIONS: OptionTable = Object.fromEntries([
  ...[...FLAGS].map((name) => [name, hidden("flag")]),
  ...[...WITH_VALUE].map((name) => [name, hidden("string")]),
]);
