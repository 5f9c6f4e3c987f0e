// Random class hierarchies and overload sets, as a C++ header and as calls in both C++ and Lisp.
//
// Every subobject has a serial number. Every function returns a number made of its own code, the serial numbers that
// it sees and its arguments, so two calls agree only if they reach the same function with the same pointers.
import fc from "fast-check";

/** A result divided by this is the code of the function that gave it. */
export const CODE = 1_000_000;

const INTEGERS = ["int", "long", "short", "unsigned"];
const REALS = ["float", "double"];
const VALUES = {
  small: { cxx: "3", lisp: "3", suits: [...INTEGERS, ...REALS] },
  large: { cxx: "4294967301", lisp: "4294967301", suits: ["long", ...REALS] },
  single: { cxx: "1.5f", lisp: "1.5f0", suits: REALS },
  double: { cxx: "2.5", lisp: "2.5d0", suits: REALS },
  truth: { cxx: "true", lisp: "t", suits: ["bool"] },
};

const parameter = fc.record({
  kind: fc.constantFrom(...INTEGERS, ...REALS, "int", "double", "bool", "text", ...Array(8).fill("class")),
  pick: fc.nat(99),
  isConst: fc.boolean(),
});
const overload = fc.record({
  parameters: fc.array(parameter, { minLength: 1, maxLength: 2 }),
  hasDefault: fc.constantFrom(false, false, true),
  isConst: fc.boolean(),
  // Each list chooses the arguments of one call.
  calls: fc.array(fc.array(fc.nat(99), { minLength: 3, maxLength: 3 }), { minLength: 3, maxLength: 3 }),
});
const overloads = (minLength, maxLength) => fc.array(overload, { minLength, maxLength });
const oneClass = fc.record({
  bases: fc.array(fc.record({ pick: fc.nat(99), isVirtual: fc.boolean() }), { minLength: 1, maxLength: 3 }),
  isRoot: fc.constantFrom(false, false, false, true),
  declares: fc.subarray(["turn", "hide", "hide const", "field", "using"]),
  methods: fc.oneof(overloads(0, 0), overloads(1, 4)),
});

export const hierarchies = fc.record({
  classes: fc.array(oneClass, { minLength: 4, maxLength: 7 }),
  functions: overloads(4, 10),
  passesPointers: fc.boolean(),
  passesStdStrings: fc.boolean(),
});

/** The ways down from a class to each of its bases, as lists of base specifiers. */
const pathsOf = (type) => type.bases.flatMap((base) => [[base], ...pathsOf(base.type).map((path) => [base, ...path])]);
const familyOf = (type) => [...new Set([type, ...pathsOf(type).map((path) => path.at(-1).type)])];

/** C++ cannot name a direct base that the class holds twice, so such a base is left out. */
function withoutUnreachable(bases) {
  const others = (base) => pathsOf({ bases: bases.filter((each) => each !== base) }).map((path) => path.at(-1));
  return bases.filter((base) =>
    others(base).every((each) => each.type !== base.type || (each.isVirtual && base.isVirtual)),
  );
}

export class Hierarchy {
  /** Lines of the header, and calls: { cxx, lisp, on, values }. `on` is what the C++ expression calls `self`. */
  header = [];
  calls = [];
  classes = [];

  /** `parametersByCode` is shared by all the hierarchies of a header. */
  constructor(chosen, index, parametersByCode) {
    Object.assign(this, { chosen, tag: String.fromCharCode(97 + index), parametersByCode });
    for (const each of chosen.classes) this.addClass(each);
    this.header.push(...this.classes.map(({ name }) => `struct ${name};`));
    for (const type of this.classes) this.header.push(`inline long serial_of_${type.name}(const ${type.name} *);`);
    for (const type of this.classes) this.define(type);
    this.header.push(
      ...this.overloadSet(`free${this.tag}`, chosen.functions, undefined).map((line) => `inline ${line}`),
    );
    this.callOverloads(`free${this.tag}`, chosen.functions, undefined);
    for (const type of this.classes) this.use(type);
  }

  addClass({ bases: picks, isRoot, declares, methods }) {
    const { classes } = this;
    const all =
      isRoot || classes.length === 0
        ? []
        : picks.map(({ pick, isVirtual }) => ({ type: classes[pick % classes.length], isVirtual }));
    const bases = withoutUnreachable(all.filter((base, i) => all.findIndex(({ type }) => type === base.type) === i));
    const type = {
      name: `k${this.tag}${String.fromCharCode(97 + classes.length)}`,
      bases,
      declares: new Set(declares),
      methods,
    };
    // Two overriders of one virtual base's method would leave the class with no final one.
    const overriders = familyOf(type).filter((each) => each.bases.length > 0 && each.declares.has("turn"));
    const sharesBases = pathsOf(type).some((path) => path.at(-1).isVirtual);
    if (bases.length > 1 && sharesBases && overriders.length > 1) type.declares.add("turn");
    if (methods.length > 0) type.declares.add("method");
    if (type.declares.has("hide const")) type.declares.add("hide");
    classes.push(type);
  }

  result(terms, parameters = []) {
    return `{ return ${[`${this.parametersByCode.push(parameters) - 1}L * ${CODE}`, ...terms].join(" + ")}; }`;
  }

  classOf({ pick }) {
    return this.classes[pick % this.classes.length];
  }

  /** A parameter's type, and its share of the result. */
  spell(each, name) {
    const { passesPointers, passesStdStrings } = this.chosen;
    if (each.kind === "text") return [passesStdStrings ? "const std::string &" : "const char *", `${name}[0]`];
    if (each.kind !== "class") return [`${each.kind} `, `long(2.0 * ${name}) % 97`];
    const type = this.classOf(each).name;
    const qualifier = each.isConst ? "const " : "";
    return [
      `${qualifier}${type} ${passesPointers ? "*" : "&"}`,
      `serial_of_${type}(${passesPointers ? "" : "&"}${name})`,
    ];
  }

  overloadSet(name, all, owner) {
    const bySignature = new Map();
    for (const { parameters, hasDefault, isConst } of all) {
      const spelled = parameters.map((each, i) => this.spell(each, `p${i}`));
      const formals = spelled.map(([type], i) => `${type}p${i}`).concat(hasDefault ? ["int extra = 7"] : []);
      const terms = [...spelled.map(([, term], i) => `${i + 2} * (${term})`), ...(hasDefault ? ["extra"] : [])];
      const qualifier = owner && isConst ? " const" : "";
      const kinds = [...parameters.map(({ kind }) => kind), "int"];
      const body = this.result(owner ? [...terms, `at${owner.name}`] : terms, kinds);
      const signature = [...spelled.map(([type]) => type), ...(hasDefault ? ["int "] : []), qualifier].join();
      bySignature.set(signature, `long ${name}(${formals.join(", ")})${qualifier} ${body}`);
    }
    return [...bySignature.values()];
  }

  define(type) {
    const { name, bases, declares } = type;
    const { tag } = this;
    const own = () => this.result([`at${name}`]);
    const lender = declares.has("using") && bases.find((base) => base.type.methods.length > 0);
    const members = [
      `virtual ~${name}() {}`,
      `const long at${name} = ++serial;`,
      declares.has("turn") && `virtual long turn${tag}() ${own()}`,
      declares.has("hide const") && `long hide${tag}() const ${own()}`,
      declares.has("hide") && `long hide${tag}() ${own()}`,
      declares.has("field") && `const long field${tag} = at${name};`,
      lender && `using ${lender.type.name}::method${tag};`,
      ...this.overloadSet(`method${tag}`, type.methods, type),
    ];
    const list = bases.map((base) => `${base.isVirtual ? "virtual " : ""}${base.type.name}`).join(", ");
    this.header.push(
      `struct ${name}${list && ` : ${list}`} {\n  ${members.filter(Boolean).join("\n  ")}\n};`,
      `inline long serial_of_${name}(const ${name} *object) { return object->at${name}; }`,
    );
  }

  value(each, choice) {
    const { passesPointers, passesStdStrings } = this.chosen;
    if (each.kind === "text")
      return { cxx: passesStdStrings ? 'std::string("a")' : '"a"', lisp: '"a"', suits: ["text"] };
    if (each.kind !== "class") {
      const suitable = Object.values(VALUES).filter(({ suits }) => suits.includes(each.kind));
      return suitable[choice % suitable.length];
    }
    const derived = this.classes.filter((type) => familyOf(type).includes(this.classOf(each)));
    const { name } = derived[choice % derived.length];
    return { cxx: `${passesPointers ? "&" : ""}the_${name}`, lisp: `*${name}*`, suits: ["class"] };
  }

  callOverloads(name, all, object) {
    for (const { parameters, hasDefault, calls } of all) {
      for (const choices of object ? calls.slice(0, 1) : calls) {
        const values = parameters.map((each, i) => this.value(each, choices[i]));
        if (hasDefault && choices[2] % 2) values.push(VALUES.small);
        const [cxx, lisp] = [values.map((each) => each.cxx), values.map((each) => each.lisp).join(" ")];
        // Whether the call is well-formed has to depend on `self`, or an ambiguous one would be a hard error.
        this.calls.push(
          object
            ? {
                on: `the_${object.name}`,
                cxx: `self.${name}(${cxx})`,
                lisp: `(c:${name} *${object.name}* ${lisp})`,
                values,
              }
            : { on: cxx[0], cxx: `${name}(${["self", ...cxx.slice(1)]})`, lisp: `(c:${name} ${lisp})`, values },
        );
      }
    }
  }

  /** Calls members of an object of the class `type`, and passes it as each of its bases. */
  callMembers(type, on, lisp, names) {
    for (const name of names) {
      const member = name + this.tag;
      this.calls.push({ on, cxx: `self.${member}${name === "field" ? "" : "()"}`, lisp: `(c:${member} ${lisp})` });
    }
    for (const { name } of familyOf(type))
      this.calls.push({ on, cxx: `serial_of_${name}(&self)`, lisp: `(c:serial-of-${name} ${lisp})` });
  }

  use(type) {
    const { name } = type;
    this.callMembers(type, `the_${name}`, `*${name}*`, ["turn", "hide", "field"]);
    this.callOverloads(
      `method${this.tag}`,
      familyOf(type)
        .slice(0, 3)
        .flatMap(({ methods }) => methods),
      type,
    );
    for (const [index, path] of pathsOf(type).slice(-4).entries()) {
      const base = path.at(-1).type;
      const cast = path.reduce((inner, step) => `static_cast<${step.type.name} *>(${inner})`, "object");
      const up = `up${name}${String.fromCharCode(97 + index)}`;
      this.header.push(`inline ${base.name} *${up}(${name} *object) { return ${cast}; }`);
      // A result is an object of its most derived class, whose own members hide those of its bases.
      const heirs = familyOf(type).filter(
        (each) => !familyOf(base).includes(each) && familyOf(each).some((one) => familyOf(base).includes(one)),
      );
      const unhidden = ["hide", "field"].filter((member) => !heirs.some(({ declares }) => declares.has(member)));
      this.callMembers(base, `*${up}(&the_${name})`, `(c:${up} *${name}*)`, ["turn", ...unhidden]);
    }
  }
}
