// Names in scope. A declaration is read when its turn comes, or earlier if something asks for a name that it declares.
// So a header that is only #included costs nothing until it is needed, and the order of %include does not matter.
import { append, type Declaration } from "../../ir/index.ts";

/** A declaration that has been found but not read. Reading it twice does nothing. */
export type Pending = () => void;

/** Tags have a namespace of their own in C. */
export const tagKey = (name: string) => `#${name}`;

export class Scope {
  #names = new Map<string, Declaration>();
  #pending = new Map<string, Pending[]>();
  /** The last resort for a name. It may add pending declarations, and says whether it did. */
  fallback: ((key: string) => boolean) | undefined;

  expect(key: string, pending: Pending): void {
    append(this.#pending, key, pending);
  }

  define(key: string, decl: Declaration): void {
    this.#names.set(key, decl);
  }

  /** What has been read so far. */
  known(key: string): Declaration | undefined {
    return this.#names.get(key);
  }

  /** Reads the pending declarations of a name in order, until `done`. */
  readPending(key: string, done: () => boolean = () => false): void {
    const list = this.#pending.get(key);
    while (list?.length && !done()) list.shift()?.();
  }

  /** As readPending, and then with the fallback's help. */
  search(key: string, done: () => boolean): void {
    do this.readPending(key, done);
    while (!done() && this.fallback?.(key));
  }

  find(key: string): Declaration | undefined {
    if (!this.#names.has(key)) this.search(key, () => this.#names.has(key));
    return this.#names.get(key);
  }
}
