// The attributes that say whether a function can be called, and what a caller needs. Any declaration of it may add one.
import { type Declaration, Linkage, markUnsupported, reason } from "../../../ir/index.ts";
import { joinedStrings } from "./linkage.ts";
import type { Declared } from "./parsed-declaration.ts";
import type { DeclarationContext } from "./unit.ts";

export function applyFunctionAttributes(
  { unit }: DeclarationContext,
  decl: Declaration,
  { modifiers }: Declared,
): void {
  const fn = decl.function;
  if (!fn || modifiers.attributes.length === 0) return;
  const forbidding =
    modifiers.withEffect("handler") ??
    (unit.isCxx || fn.linkage !== Linkage.EXTERNAL ? modifiers.withEffect("forbidsCall") : undefined);
  if (forbidding) markUnsupported(decl, reason("attribute", `its attribute '${forbidding.name}' forbids calling it`));
  if (unit.types.target.isClang) fn.manglingAttribute ||= modifiers.withEffect("mangles")?.name ?? "";
  // In C++ the attribute also tells apart versions of one function, and a caller that has it would skip the choice.
  if (unit.isCxx && !modifiers.attribute("always_inline")) return;
  const features = modifiers.attributes
    .flatMap(({ name, args }) => (name === "target" && args ? joinedStrings(args).split(",") : []))
    .map((feature) => feature.trim())
    .filter((feature) => feature && feature !== "default");
  if (features.length > 0) fn.targetFeatures = [...new Set([...fn.targetFeatures, ...features])];
}
