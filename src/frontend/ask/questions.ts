// The wording of each kind of question, and of its answer. describe.h has the templates that they use.
// Every piece of C++ that is given here has to be valid at global scope.
import type { Answer, Question } from "./inquiry.ts";

const number = (expression: string | number) => `quaffi_number<static_cast<unsigned long long>(${expression})>`;

/** The N of quaffi_number<N>. */
export function numberIn(item: string | undefined): bigint | undefined {
  const digits = /^quaffi_number<(\d+)\w*>$/.exec(item ?? "")?.[1];
  return digits === undefined ? undefined : BigInt(digits);
}

/** The arguments of the outermost template in a type that the compiler spelled: "a<b, c<d, e>>" has "b" and "c<d, e>". */
export function argumentsIn(text: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/'(?:\\.|[^'\\])+'|[<>()[\]{},]/g)) {
    if ("<([{".includes(mark) && depth++ === 0) start = index + 1;
    const closes = ">)]}".includes(mark) && --depth === 0;
    if (closes || (mark === "," && depth === 1)) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
    if (closes) break;
  }
  return items.filter(Boolean);
}

export const whichType = (type: string): Question => `typedef quaffi_type<${type}> answer;`;

/** The answer is that of whichType, and the value after it. */
export const whichValue = (expression: string): Question =>
  `typedef quaffi_type<std::decay<decltype((${expression}))>::type, ${number(`(${expression})`)}> answer;`;

export interface Description {
  /** The pointers, references and qualifiers, around the name quaffi_core. */
  shape: string;
  core: string;
  isClass: boolean;
  /** If the core is an enum, its integer type. */
  enumBase: string | undefined;
  /** For whichValue, the value's lowest 64 bits. */
  bits: bigint | undefined;
}

export function descriptionIn([shape = "", core = "", kind = "", value]: Answer): Description {
  const enumBase = kind.startsWith("quaffi_") ? undefined : kind;
  return { shape, core, isClass: kind === "quaffi_class", enumBase, bits: numberIn(value) };
}

/** About the core of a type. It is apart from whichType, because it instantiates the class, and that may fail. */
export const whichTraits = (type: string): Question =>
  `typedef std::remove_pointer<decltype(quaffi_traits_of<quaffi_peel<${type}>::core>(0))>::type answer;`;

export function traitsIn(answer: Answer) {
  if (answer.length === 0) return undefined;
  const lacks = (index: number) => numberIn(answer[index]) === 0n;
  return {
    own: { forbidsCopy: lacks(0), forbidsAssignment: lacks(1), forbidsDelete: lacks(2) },
    asBase: { forbidsCopy: lacks(3), forbidsAssignment: lacks(4) },
  };
}

/** A class template's specialisation, without its body. */
export interface Rival {
  /** From "template" up to the class's keyword. */
  head: string;
  pattern: string;
  parameters: { name: string; kind: "type" | "value" | "template"; isPack: boolean }[];
}

/**
 * Copies the heads of a class template and of its specialisations, and has the compiler choose among the copies. The
 * answer is the chosen one's number from 1, or 0 for the primary, and then a list of arguments for each parameter.
 */
export function whichSpecialisation(primaryHead: string, rivals: Rival[], args: string[]): Question {
  const listed = ({ name, kind, isPack }: Rival["parameters"][number]) => {
    const item = kind === "value" ? `quaffi_value<typename std::remove_const<decltype(${name})>::type, ${name}>` : name;
    return `quaffi_list<${kind === "template" || !name ? "" : item + (isPack ? "..." : "")}>`;
  };
  const body = (...items: string[]) => `{ typedef quaffi_list<${items.join(", ")}> quaffi_chosen; };`;
  return [
    `${primaryHead} struct quaffi_copy ${body(number(0))}`,
    ...rivals.map(
      ({ head, pattern, parameters }, index) =>
        `${head} struct quaffi_copy<${pattern}> ${body(number(index + 1), ...parameters.map(listed))}`,
    ),
    `typedef quaffi_copy<${args.join(", ")}>::quaffi_chosen answer;`,
  ].join(" ");
}

/**
 * Whether a function template takes these arguments. `declaration` declares a copy of it called quaffi_copy, which
 * is put in a class so that naming it can fail without an error.
 */
export function whetherViable(declaration: string, args: string[]): Question {
  return [
    `struct quaffi_holder { ${declaration}; };`,
    `template <class quaffi_t> auto quaffi_try(int) -> decltype((void)&quaffi_t::template quaffi_copy<${args.join(", ")}>, std::true_type());`,
    "template <class> std::false_type quaffi_try(...);",
    `typedef quaffi_list<${number("decltype(quaffi_try<quaffi_holder>(0))::value")}> answer;`,
  ].join(" ");
}

/** A constraint is tested as a concept, because there an invalid expression only makes it false. */
export function whetherSatisfied(constraint: string, parameters: string[], args: string[]): Question {
  const concept = `template <${["class", ...parameters].join(", ")}> concept quaffi_holds = ${constraint};`;
  return `${concept} typedef quaffi_list<${number(`quaffi_holds<${["void", ...args].join(", ")}>`)}> answer;`;
}

/** For the two questions that start with "whether". */
export const isNo = (answer: Answer | undefined) => numberIn(answer?.[0]) === 0n;

/** The type of the elements of a class with begin and end. It is valid only if a loop over them is. */
export function elementOf(type: string, isFree: boolean): string {
  const object = `std::declval<${type} &>()`;
  const [begin, end] = ["begin", "end"].map((name) => (isFree ? `${name}(${object})` : `${object}.${name}()`));
  const iterator = `std::declval<std::decay<decltype(${begin})>::type &>()`;
  return `decltype(void(${iterator} != ${end}), void(++${iterator}), *${iterator})`;
}

/** It has an answer only if some operator<< takes the class. A member of the stream would also take whatever converts to bool. */
export const whetherPrintable = (type: string): Question =>
  `typedef decltype(operator<<(std::declval<std::ostream &>(), std::declval<${type} &>())) quaffi_written; typedef quaffi_list<> answer;`;
