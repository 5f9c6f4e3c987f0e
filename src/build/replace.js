// The one way in which the build edits generated code. If a new version of a generator writes something else, the
// build fails here, where it would otherwise go on without the edit.

/**
 * Replaces every occurrence of a string, or what a regular expression matches. It throws if there is no match.
 * @param {string} text
 * @param {string | RegExp} pattern
 * @param {string | ((match: string, ...groups: string[]) => string)} replacement As for String.prototype.replace.
 */
export function mustReplace(text, pattern, replacement) {
  const isString = typeof pattern === "string";
  if (isString ? !text.includes(pattern) : text.search(pattern) < 0)
    throw new Error(`the build expects ${isString ? `'${pattern}'` : pattern} in generated code, and it is not there`);
  // The cast picks one of the two overloads, and either takes both.
  const by = /** @type {string} */ (replacement);
  return isString ? text.replaceAll(pattern, by) : text.replace(pattern, by);
}
