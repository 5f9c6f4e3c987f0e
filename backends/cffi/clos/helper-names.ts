// Names for the functions that the CLOS layer makes for itself. Each is made of the types that it is about and not of
// a counter, so that adding a declaration to the header leaves the others' names as they were.

const LONGEST = 72;

/** FNV-1a, as eight hexadecimal digits. Loading node:crypto would slow the start of every run. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** "std::vector<geo::Point *>" is std_vector_geo_Point_ptr. A long one is cut, and ends in a hash of the whole. */
function wordsFor(text: string): string {
  const words =
    text
      .replaceAll("*", " ptr ")
      .replaceAll("&", " ref ")
      .match(/[A-Za-z0-9]+/g)
      ?.join("_") ?? "";
  if (words.length <= LONGEST) return words;
  return `${words.slice(0, LONGEST - 9)}_${hashOf(text)}`;
}

export class HelperNames {
  private taken = new Set<string>();

  /** A name such as build_std_vector_int. Two texts that differ only in punctuation or case are told apart by a number. */
  claim(text: string): string {
    const wanted = wordsFor(text);
    let name = wanted;
    for (let n = 2; this.taken.has(name.toUpperCase()); n++) name = `${wanted}_${n}`;
    this.taken.add(name.toUpperCase());
    return name;
  }
}
