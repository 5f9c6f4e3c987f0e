// The answers to __has_attribute, __has_builtin and the like. They come from tables and not from the compiler, because
// headers mostly use them to choose a spelling, and seldom a layout.
import { words } from "../../../ir/index.ts";
import { hasAttribute } from "../attributes.ts";

const STANDARD_ATTRIBUTES: Record<string, string> = {
  deprecated: "201904",
  fallthrough: "201904",
  maybe_unused: "201904",
  nodiscard: "202003",
};

/** Families of built-in functions that only Clang has. */
const CLANG_ONLY =
  /^__builtin_(assume$|debugtrap|bitreverse|rotate|elementwise|reduce|available|nontemporal|unpredictable|verbose_trap|is_aligned|align_(up|down)|memcpy_inline|operator_|add?c|subc|c[lt]zg|stdc_|counted_by|fclose)/;

export const QUERIES = words(`
  __has_include __has_include_next __has_attribute __has_c_attribute __has_cpp_attribute __has_builtin`);

/** GCC does not define these, and headers test for that. */
export const CLANG_QUERIES = words(`
  __has_feature __has_extension __has_warning __has_declspec_attribute __is_identifier __building_module
  __is_target_arch __is_target_os __is_target_vendor __is_target_environment`);

export function answerQuery(query: string, argument: string, isClang: boolean): string {
  const name = argument.replace(/^(?:__)?gnu(?:__)?::/, "").replace(/^__(\w+)__$/, "$1");
  const standard = Object.hasOwn(STANDARD_ATTRIBUTES, name) ? STANDARD_ATTRIBUTES[name] : undefined;
  const yes = (holds: boolean) => (holds ? "1" : "0");
  switch (query) {
    case "__has_attribute":
      return standard ?? yes(hasAttribute(name, isClang));
    case "__has_c_attribute":
    case "__has_cpp_attribute":
      return standard ?? yes(/^(__)?gnu(__)?::/.test(argument) && hasAttribute(name, isClang));
    case "__has_builtin":
      return yes(/^__(builtin|sync|atomic)_/.test(argument) && (isClang || !CLANG_ONLY.test(argument)));
    case "__has_feature":
    case "__has_extension":
      return yes(/^(c|attribute)_/.test(name));
    default:
      return yes(query === "__is_identifier");
  }
}
