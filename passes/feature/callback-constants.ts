// Applies %callback("%s_cb"), which adds after each function a constant that holds its address.
import {
  ConstantDecl,
  ConstantOrigin,
  Declaration,
  featureOf,
  highestId,
  InputError,
  isWanted,
  type Module,
  Primitive,
  placeOf,
  pointerTo,
  primitiveType,
  qualifiedName,
} from "../../ir/index.ts";
import { formatName } from "../rename/name-format.ts";

function constantName(module: Module, decl: Declaration, format: string): string {
  try {
    return format === "1" ? decl.bindingName : formatName(format, decl.bindingName);
  } catch (error) {
    if (error instanceof InputError) error.report.place = placeOf(module, decl);
    throw error;
  }
}

export function addCallbackConstants(module: Module): void {
  let lastId = highestId(module);
  module.declarations = module.declarations.flatMap((decl) => {
    const format = decl.function && isWanted(decl) && featureOf(decl, "callback")?.value;
    if (!format) return [decl];
    const name = constantName(module, decl, format) || decl.bindingName;
    const { location, afterDirective, features } = decl;
    const constant = new ConstantDecl({
      type: pointerTo(primitiveType(Primitive.VOID)),
      origin: ConstantOrigin.DIRECTIVE,
      expression: `&${qualifiedName(decl)}`,
    });
    const sourceName = name.replace(/\W/g, "_");
    const header = { id: ++lastId, sourceName, bindingName: name, location, afterDirective, features };
    return [decl, new Declaration({ ...header, constant })];
  });
}
