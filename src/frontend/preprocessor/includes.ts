// Finding the file that an #include or a %include names.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { cached } from "../../../ir/index.ts";
import { isFile } from "../../../ir/sdk/files.ts";
import type { Source, Sources } from "./sources.ts";

/**
 * The folder of the interface files that come with quaffi. Its include/ has standard headers for when there is no
 * compiler.
 */
export const LIBRARY = fileURLToPath(new URL("library", import.meta.url));

export interface Request {
  name: string;
  /** Whether it was written in quotes, and so is looked for beside the including file first. */
  quoted: boolean;
  /** For SWIG's directives and the input, which also look in the current folder and the bundled library. */
  forSwig?: boolean;
  /** For #include_next: the index of the first search folder to try. */
  startAt?: number;
}

export interface Found {
  path: string;
  /** The index of the search folder that held it, or -1. */
  folder: number;
}

/** A glob in which "*" crosses folders. One that does not start at the root may match any tail of the path. */
export function globPattern(glob: string): RegExp {
  const source = glob
    .replace(/^\.\//, "")
    .replace(/\[!?[^\]]+\]|[^[]|\[/g, (part) =>
      part.length > 1
        ? part.replace(/^\[!/, "[^").replaceAll("\\", "\\\\")
        : ({ "*": ".*", "?": "." }[part] ?? part.replace(/[^\w/]/, "\\$&")),
    );
  return new RegExp(`(?:^|/)${source}$`, "s");
}

export class IncludePath {
  readonly systemFolders: readonly string[];
  private folders: string[];
  private userCount: number;
  /**
   * The indexes of folders such as -I/usr/include/linux, which SWIG's users gave so that it would find some stddef.h.
   * The kernel's time.h and errno.h there are not those of the C library.
   */
  private kernelFolders: Set<number>;
  private sources: Sources;
  private exists = new Map<string, boolean>();
  private hasFolder = new Map<string, boolean>();
  private answers = new Map<string, Found | undefined>();
  private otherSpellings = new Map<string, string | undefined>();

  constructor(userFolders: readonly string[], systemFolders: readonly string[], sources: Sources) {
    // As in GCC, -I does not move a system folder forward: #include_next depends on their order.
    const system = new Set(systemFolders.map((folder) => resolve(folder)));
    const user = [...new Set(userFolders)].filter((folder) => !system.has(resolve(folder)));
    this.folders = [...user, ...systemFolders];
    this.systemFolders = systemFolders;
    this.userCount = user.length;
    const isKernels = (folder: string) => basename(folder) === "linux" && system.has(dirname(folder));
    this.kernelFolders = new Set(user.flatMap((folder, index) => (isKernels(resolve(folder)) ? [index] : [])));
    this.sources = sources;
  }

  private candidates(
    { name, quoted, forSwig, startAt }: Request,
    from: string | undefined,
    mayHave = (_folder: string) => true,
  ): Found[] {
    if (isAbsolute(name)) return [{ path: name, folder: -1 }];
    const within = (start: number, end?: number) =>
      this.folders
        .slice(start, end)
        .flatMap((folder, index) => (mayHave(folder) ? { path: join(folder, name), folder: start + index } : []));
    if (startAt !== undefined) return within(startAt);
    const near = [...(from !== undefined && (quoted || forSwig) ? [dirname(from)] : []), ...(forSwig ? ["."] : [])];
    const bundled = forSwig ? [{ path: join(LIBRARY, name), folder: -1 }] : [];
    const searched = [...within(0, this.userCount), ...bundled, ...within(this.userCount)];
    return [...near.map((folder) => ({ path: join(folder, name), folder: -1 })), ...searched];
  }

  /** `from` is the path of the including file. */
  find(request: Request, from?: string): Found | undefined {
    const { name, quoted, forSwig, startAt } = request;
    const key = `${name}\0${forSwig} ${startAt} ${from !== undefined && (quoted || forSwig) && dirname(from)}`;
    return cached(this.answers, key, () => this.search(request, from));
  }

  private search(request: Request, from: string | undefined): Found | undefined {
    const isThere = ({ path }: Found) => cached(this.exists, path, () => isFile(path));
    // A look at whether a folder has gtk/ saves one for each header in it.
    const top = /^[^./\\][^/\\]*(?=\/(?!.*\.\.))/.exec(request.name)?.[0];
    const mayHave = (folder: string) =>
      !top || cached(this.hasFolder, `${folder}/${top}`, () => existsSync(`${folder || "."}/${top}`));
    const candidates = this.candidates(request, from, mayHave);
    let found = candidates.find(isThere);
    if (found && !request.forSwig && this.kernelFolders.has(found.folder))
      found = candidates.find((each) => each.folder >= this.userCount && isThere(each)) ?? found;
    if (found || !request.name.includes("\\")) return found;
    return this.find({ ...request, name: request.name.replace(/\\+/g, "/") }, from);
  }

  /** The compiler's stddef.h, if that is what was asked for and a folder of the user's has hidden it. */
  hiddenBy({ folder }: Found, { name }: Request): Found | undefined {
    if (name !== "stddef.h" || folder < 0 || folder >= this.userCount) return undefined;
    return this.find({ name, quoted: false, startAt: this.userCount });
  }

  isSystem({ path, bundled }: Source): boolean {
    return bundled || this.systemFolders.some((folder) => !relative(folder, path).startsWith(".."));
  }

  load({ path }: Found): Source {
    const bundled = path.startsWith(LIBRARY);
    const source = this.sources.load(path, bundled ? `<quaffi>${path.slice(LIBRARY.length)}` : path);
    source.bundled = bundled;
    return source;
  }

  /** A name for #include that does not tie the output to this machine. */
  portableName(name: string): string {
    const inFolders = this.folders.map((folder) => relative(folder, name)).filter((each) => !each.startsWith(".."));
    const portable = isAbsolute(name) ? (inFolders.sort((a, b) => a.length - b.length)[0] ?? basename(name)) : name;
    return portable.replace(/\\+/g, "/");
  }

  /** What to try when a file is not found. */
  advice(request: Request, from?: string): string {
    for (const { path } of this.candidates({ ...request, name: request.name.replace(/\\+/g, "/") }, from)) {
      const other = cached(this.otherSpellings, path, () => spelledOtherwise(path));
      if (other) return `'${other}' exists, and differs only in case`;
    }
    return "add its folder with -I";
  }
}

/** An existing path that differs from this one at most in case. */
function spelledOtherwise(path: string): string | undefined {
  const parent = dirname(path);
  try {
    if (statSync(path, { throwIfNoEntry: false })) return path;
    const folder = parent === path ? undefined : spelledOtherwise(parent);
    const name = folder && readdirSync(folder).find((entry) => entry.toLowerCase() === basename(path).toLowerCase());
    return name ? join(folder, name) : undefined;
  } catch {
    return undefined;
  }
}
