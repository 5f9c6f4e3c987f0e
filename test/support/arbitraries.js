// Random C for the property tests. One run of a compiler checks a whole batch, and a failure names its item.
import fc from "fast-check";

export const TARGETS = {
  "x86_64-linux": "x86_64-linux-gnu",
  "aarch64-linux": "aarch64-linux-gnu",
  "i386-linux": "i386-linux-gnu",
  "arm64-macos": "arm64-apple-macos11",
  "x86_64-windows": "x86_64-pc-windows-msvc",
};

/** These differ little from one above, so their random tests are in test/wide. */
export const MORE_TARGETS = {
  "x86_64-macos": "x86_64-apple-macos11",
  "x86_64-freebsd": "x86_64-unknown-freebsd14",
  "aarch64-freebsd": "aarch64-unknown-freebsd14",
  "x86_64-mingw": "x86_64-w64-mingw32",
};

/** QUAFFI_SEED=N tries other inputs. */
export const sample = (arbitrary, count) =>
  fc.sample(arbitrary, { seed: Number(process.env.QUAFFI_SEED ?? 1), numRuns: count, unbiased: true });

const sometimes = (arbitrary, oneIn) => fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, arbitrary);

/** With the bits that each has on every target. */
const INTEGERS = Object.entries({
  _Bool: 1,
  char: 8,
  "signed char": 8,
  "unsigned char": 8,
  short: 16,
  "unsigned short": 16,
  int: 32,
  unsigned: 32,
  long: 32,
  "unsigned long": 32,
  "long long": 64,
  "unsigned long long": 64,
});
const INTEGER_TYPES = INTEGERS.map(([type]) => type);

/** `oneIn` says how rare attributes are, and `most` how many members a record has. */
export function records({ types, oneIn = 6, most = 6, bitFields = 3 }) {
  const attributes = {
    packed: sometimes(fc.constant(true), oneIn),
    aligned: sometimes(fc.constantFrom(1, 2, 4, 8, 16, 32), 2 * oneIn),
  };
  const plain = fc.record({
    type: fc.constantFrom(...types),
    length: sometimes(fc.integer({ min: 1, max: 3 }), 5),
    ...attributes,
  });
  const bitField = fc.constantFrom(...INTEGERS).chain(([type, bits]) =>
    fc.record({
      type: fc.constant(type),
      width: fc.oneof(fc.nat(bits), fc.nat(Math.min(bits, 8))),
      isUnnamed: sometimes(fc.constant(true), 6),
      ...attributes,
    }),
  );
  const record = (depth) => {
    const inner = depth ? [fc.record({ record: record(depth - 1), isUnnamed: fc.boolean() })] : [];
    const member = fc.oneof({ arbitrary: plain, weight: 4 }, { arbitrary: bitField, weight: bitFields }, ...inner);
    return fc.record({
      kind: fc.constantFrom("struct", "struct", "struct", "union"),
      // C wants a named member.
      members: fc
        .array(member, { minLength: 1, maxLength: most })
        .filter((members) => members.some(({ width, isUnnamed }) => width === undefined || (width && !isUnnamed))),
      pack: sometimes(fc.constantFrom(1, 2, 4, 8, 16), oneIn),
      ...attributes,
    });
  };
  return record(2);
}

export const SCALAR_TYPES = [...INTEGER_TYPES, "float", "double", "long double", "void *", "_Complex float"];

const attributeText = ({ packed, aligned }) =>
  `${packed ? " __attribute__((packed))" : ""}${aligned ? ` __attribute__((aligned(${aligned})))` : ""}`;

/** The C for a record, and its members as C code names them: those of anonymous members count as its own. */
export function spellRecord(top, name) {
  let count = 0;
  const spell = (record, tag, fields) => {
    const members = record.members.map((member) => {
      const own = member.isUnnamed || member.width === 0 ? "" : `m${count++}`;
      const field = { ...member, name: own, fields: [] };
      if (own) fields.push(field);
      if (member.record) return `${spell(member.record, "", own ? field.fields : fields)} ${own};`;
      const suffix = member.width === undefined ? (member.length ? `[${member.length}]` : "") : ` : ${member.width}`;
      return `${member.type} ${own}${suffix}${attributeText(member)};`;
    });
    return `${record.kind}${attributeText(record)} ${tag} { ${members.join(" ")} }`;
  };
  const fields = [];
  const text = `${spell(top, name, fields)};`;
  const source = top.pack ? `_Pragma("pack(push, ${top.pack})") ${text} _Pragma("pack(pop)")` : text;
  return { name, kind: top.kind, type: `${top.kind} ${name}`, source, fields };
}

/** The C expressions for the scalars in a record. */
export const scalarsOf = (fields, prefix = "") =>
  fields.flatMap(({ name, record, fields: inner, length }) => {
    if (record) return scalarsOf(inner, `${prefix}${name}.`);
    return length ? Array.from({ length }, (_, i) => `${prefix}${name}[${i}]`) : [prefix + name];
  });

const joined = (parts, spell) => fc.tuple(...parts).map((values) => spell(...values));

/** Constant expressions that C defines, or that every compiler folds alike: no division by 0, no oversized shift. */
export function expressions() {
  const magnitude = fc.oneof(
    fc.bigInt(0n, 300n),
    fc.bigInt(0n, 2n ** 63n - 1n),
    joined([fc.constantFrom(7n, 8n, 15n, 16n, 31n, 32n, 62n), fc.bigInt(-1n, 1n)], (bits, by) => 2n ** bits + by),
  );
  const literal = fc.oneof(
    joined(
      [magnitude, fc.constantFrom(10, 16, 8), fc.constantFrom("", "", "u", "l", "UL", "ll", "ull")],
      (value, radix, suffix) => `${{ 10: "", 16: "0x", 8: "0" }[radix]}${value.toString(radix)}${suffix}`,
    ),
    fc.constantFrom("'a'", "'\\n'", "'\\377'", "'\\x80'", "L'\\xffff'", "u'é'", "U'\\U0001F600'", "'ab'"),
    joined([fc.constantFrom("sizeof", "_Alignof"), fc.constantFrom(...SCALAR_TYPES)], (op, type) => `${op}(${type})`),
  );
  const realLiteral = joined(
    [fc.nat(99999), fc.integer({ min: -6, max: 2 }), fc.constantFrom("", "f", "L"), fc.boolean()],
    (digits, power, suffix, isHex) =>
      `${isHex ? `0x1.${digits.toString(16)}p${power}` : `1.${digits}e${power}`}${suffix}`,
  );
  const operator = (list) => fc.constantFrom(...list.split(" "));
  const infix = (a, op, b) => `(${a} ${op} ${b})`;
  const integer = (depth) => {
    if (depth === 0) return literal;
    const [i, r] = [integer(depth - 1), real(depth - 1)];
    return fc.oneof(
      literal,
      { arbitrary: joined([i, operator("+ - * & | ^"), i], infix), weight: 4 },
      // With no parentheses, precedence decides.
      joined(
        [i, operator("+ * & | ^ < == && ||"), i, operator("- * & | ^ >= != && ||"), i],
        (...all) => `(${all.join(" ")})`,
      ),
      joined([i, operator("/ %"), i], (a, op, b) => `(${a} ${op} ((${b} & ~3) | 2))`),
      joined([i, operator("<< >>"), fc.nat(31)], infix),
      joined([operator("- + ~ !"), i], (op, a) => `(${op}${a})`),
      joined([fc.constantFrom(...INTEGER_TYPES), i], (type, a) => `((${type})${a})`),
      joined([i, i, i], (a, b, c) => `(${a} ? ${b} : ${c})`),
      joined([fc.oneof(i, r), operator("< <= == >"), r], infix),
      fc.oneof(i, r).map((a) => `sizeof(${a})`),
      realLiteral.map((a) => `((int)(${a} * 1000))`),
    );
  };
  const real = (depth) => {
    if (depth === 0) return realLiteral;
    const r = real(depth - 1);
    return fc.oneof(
      realLiteral,
      joined([r, operator("+ - *"), r], infix),
      joined([fc.oneof(literal, r), operator("+ -"), r], infix),
      joined([fc.oneof(literal, r), operator("/"), realLiteral], infix),
      joined([fc.constantFrom("(float)", "(double)", "(long double)", "-"), r], (op, a) => `(${op}${a})`),
    );
  };
  return fc.oneof({ arbitrary: integer(3), weight: 3 }, real(3));
}
