// What C++ decides about a class once its body is complete: what is virtual, whether it is abstract, whether it can
// be made, copied and deleted, and so which members the compiler declares for it.
import {
  Access,
  ancestorsOf,
  basesOf,
  type Declaration,
  FunctionDecl,
  forbids,
  hidesPlainNew,
  Method,
  MethodKind,
  methodKey,
  namedType,
  Parameter,
  Primitive,
  qualifiedName,
  RecordKind,
  Signature,
  type Trait,
  Type,
  type TypeTable,
  virtualMethods,
} from "../../../../ir/index.ts";
import { typeFor } from "../../constants/arithmetic.ts";
import type { DeclarationContext, Unit } from "../unit.ts";

/** The name that a class's constructors have: `Box` for `Box<int>`. */
export const constructorName = ({ sourceName }: Declaration) => sourceName.replace(/<.*/, "");

/** A class's own methods of one kind. Those with a body came from %extend, and do not count. */
const ofKind = (decl: Declaration, kind: MethodKind) =>
  decl.record?.members.filter(({ function: fn }) => fn?.method?.kind === kind && !fn.body) ?? [];

/** Whether a member can be called by code that has this much access. */
const isUsable = (member: Declaration, from: Access) => !member.function?.isDeleted && member.access <= from;

/** The copy and move constructors or assignments among some members. */
function takingSelf(
  types: TypeTable,
  decl: Declaration,
  members: Declaration[],
): { copies: Declaration[]; moves: Declaration[] } {
  const own = members.filter(({ function: fn }) => {
    const [first, second] = fn?.signature.parameters ?? [];
    const isAlone = second?.defaultValue !== "";
    return first && isAlone && types.resolve(types.referent(first.type) ?? first.type).named === decl.id;
  });
  const isMove = ({ function: fn }: Declaration) => Boolean(fn?.signature.parameters[0]?.type.rvalueReference);
  return { copies: own.filter((member) => !isMove(member)), moves: own.filter(isMove) };
}

function hasDefaultConstructor({ typeInfo }: Unit, decl: Declaration | undefined, from: Access): boolean {
  if (!decl?.record?.defined || typeInfo.of(decl).isOpaque || typeInfo.of(decl).hasUnnamedConstructor) return true;
  return ofKind(decl, MethodKind.CONSTRUCTOR).some(
    (member) =>
      isUsable(member, from) && member.function?.signature.parameters.every(({ defaultValue }) => defaultValue),
  );
}

function addImplicit(
  context: DeclarationContext,
  decl: Declaration,
  kind: MethodKind,
  parameters: Parameter[] = [],
): void {
  const name = `${kind === MethodKind.DESTRUCTOR ? "~" : ""}${constructorName(decl) || context.scope.path.at(-1)}`;
  const member = context.unit.create(context, name, -1);
  member.location = decl.location;
  const signature = new Signature({ result: typeFor(Primitive.VOID), parameters });
  member.function = new FunctionDecl({ signature, method: new Method({ kind, isImplicit: true }) });
  decl.record?.members.push(member);
}

/**
 * Sets the class's traits and adds its implicit members. `body.initialised` has the fields with a default initialiser.
 */
export function completeClass(
  context: DeclarationContext,
  decl: Declaration,
  body: { initialised: Set<string>; hasConstructorTemplate: boolean },
): void {
  const { unit } = context;
  const { types, typeInfo } = unit;
  const { record } = decl;
  if (!record) return;
  const bases = basesOf(types, decl);
  const inherited = new Set(bases.flatMap((base) => [...virtualMethods(types, base).keys()]));
  for (const member of inherited.size ? ofKind(decl, MethodKind.INSTANCE) : []) {
    if (member.function?.method && inherited.has(methodKey(types, member))) member.function.method.isVirtual = true;
  }
  const [destructor] = ofKind(decl, MethodKind.DESTRUCTOR);
  const isException = (base: Declaration) =>
    /^std::(exception|\w+_error|out_of_range|invalid_argument|bad_\w+)$/.test(qualifiedName(base));
  record.isPolymorphic =
    record.members.some(({ function: fn }) => fn?.method?.isVirtual) ||
    bases.some((base) => base.record?.isPolymorphic || isException(base));
  record.isAbstract = [destructor, ...virtualMethods(types, decl).values()].some(
    (member) => member?.function?.method?.isPure,
  );

  const fields = record.members.flatMap(({ field, sourceName }) =>
    field ? [{ type: field.type, name: sourceName }] : [],
  );
  const constructors = ofKind(decl, MethodKind.CONSTRUCTOR);
  const construction = takingSelf(types, decl, constructors);
  const assignment = takingSelf(
    types,
    decl,
    record.members.filter(({ sourceName }) => sourceName === "operator="),
  );
  const hasMove = construction.moves.length + assignment.moves.length > 0;
  const basesForbid = (trait: Trait, special: (base: Declaration) => Declaration[]) =>
    bases.some((base) => {
      const { copies } = takingSelf(types, base, special(base));
      return copies.length
        ? !copies.some((each) => isUsable(each, Access.PROTECTED))
        : (typeInfo.of(base).asBase?.[trait] ?? forbids(types, namedType(base), trait));
    });
  const decide = (trait: Trait, copies: Declaration[], special: (base: Declaration) => Declaration[]) =>
    copies.length
      ? !copies.some((each) => isUsable(each, Access.PUBLIC))
      : hasMove || basesForbid(trait, special) || fields.some(({ type }) => forbids(types, type, trait));
  record.forbidsCopy = decide("forbidsCopy", construction.copies, (base) => ofKind(base, MethodKind.CONSTRUCTOR));
  record.forbidsAssignment = decide(
    "forbidsAssignment",
    assignment.copies,
    (base) => base.record?.members.filter(({ sourceName }) => sourceName === "operator=") ?? [],
  );
  const ancestors = ancestorsOf(types, decl);
  const hidesOperator = (name: string) =>
    [decl, ...ancestors].flatMap((each) => each.record?.members ?? []).find(({ sourceName }) => sourceName === name);
  const isBarred = (member: Declaration | undefined, from = Access.PUBLIC) =>
    member !== undefined && !isUsable(member, from);
  const partsForbidDelete =
    bases.some((base) => isBarred(ofKind(base, MethodKind.DESTRUCTOR)[0], Access.PROTECTED)) ||
    fields.some(({ type }) => types.tagOf(type)?.record?.forbidsDelete);
  record.forbidsDelete =
    (destructor ? isBarred(destructor) : partsForbidDelete) ||
    // The glue makes and frees such a class with the global operators, which a virtual destructor would not use.
    (isBarred(hidesOperator("operator delete")) && (record.isPolymorphic || !hidesPlainNew(types, decl)));

  const needsValue = ({ type, name }: (typeof fields)[number]) => {
    const tag = types.tagOf(types.elements(type).element);
    const isBare = types.referent(type) !== undefined || (types.isConst(type) && !tag?.record);
    return !body.initialised.has(name) && (isBare || !hasDefaultConstructor(unit, tag, Access.PUBLIC));
  };
  const declaresNone =
    constructors.every(({ function: fn }) => fn?.method?.isInherited) && !body.hasConstructorTemplate;
  // One member of a union with an initialiser is enough, because the others are not initialised.
  const isInitialised = record.kind === RecordKind.UNION && body.initialised.size > 0;
  const hasImplicit =
    declaresNone &&
    (isInitialised || !fields.some(needsValue)) &&
    bases.every((base) => hasDefaultConstructor(unit, base, Access.PROTECTED));
  if (!decl.sourceName && !context.scope.path.at(-1)) {
    typeInfo.of(decl).hasUnnamedConstructor = hasImplicit;
    return;
  }
  if (hasImplicit) addImplicit(context, decl, MethodKind.CONSTRUCTOR);
  if (construction.copies.length === 0 && !record.forbidsCopy) {
    const type = new Type({ reference: new Type({ named: decl.id, isConst: true }) });
    addImplicit(context, decl, MethodKind.CONSTRUCTOR, [new Parameter({ name: "other", type })]);
  }
  if (!destructor && !record.forbidsDelete) addImplicit(context, decl, MethodKind.DESTRUCTOR);
}
