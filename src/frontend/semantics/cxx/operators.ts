// The names that operators have in the flat bindings. They are SWIG's, because existing Lisp code uses them.
const table = (text: string) =>
  new Map(
    text
      .trim()
      .split(/\s+/)
      .map((pair) => [pair.slice(pair.indexOf(":") + 1), pair.slice(0, pair.indexOf(":"))]),
  );

const UNARY = table("pos:+ neg:- deref:* address:& lognot:~ not:! preincr:++ predecr:-- member_ref:->");
const OTHER = table(`
  add:+ sub:- mul:* div:/ mod:% logxor:^ logand:& logior:| lshift:<< rshift:>> eq:== ne:!= lt:< gt:> lte:<= gte:>=
  compare:<=> and:&& or:|| postincr:++ postdecr:-- comma:, member_func_ref:->* funcall:() aref:[] assign:=`);

/** Undefined for an operator that means nothing to call, such as operator new. `operands` counts the object too. */
export function operatorName(sourceName: string, operands: number): string | undefined {
  const symbol = sourceName.slice("operator".length);
  if (/^ (new|delete|co_await|_)/.test(symbol)) return undefined;
  if (symbol.startsWith(" "))
    return `to_${symbol.replaceAll("*", " ptr").replaceAll("&", " ref").match(/\w+/g)?.join("_")}`;
  const plain = (operands === 1 && UNARY.get(symbol)) || OTHER.get(symbol);
  const compound = symbol.endsWith("=") && OTHER.get(symbol.slice(0, -1));
  return plain ? `__${plain}__` : compound ? `__${compound}_assign__` : undefined;
}

export const isOperator = (name: string) => /^operator\b/.test(name);

/** Whether it is the name of a conversion operator, such as "operator bool". */
export const isConversion = (name: string) => /^operator (?!(new|delete|co_await)\b)/.test(name);
