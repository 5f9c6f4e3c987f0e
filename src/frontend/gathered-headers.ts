// Finds the headers that an umbrella header gathers, and the -bind patterns that match them.
//
// An umbrella gathers the parts of its own library, which lie in or under its folder. One that declares nothing itself,
// such as a user's all.h, also gathers the other libraries that it names, unless its own parts depend on them.
import { basename, dirname, relative, resolve, sep } from "node:path";
import { globPattern } from "./preprocessor/includes.ts";
import type { Preprocessor } from "./preprocessor/preprocessor.ts";
import type { Source } from "./preprocessor/sources.ts";

/** The headers of ISO C and the usual ones of POSIX, by their names in a system folder. */
const STANDARD = new RegExp(
  `^((sys|arpa|net|netinet)/.*|(${[
    "assert|complex|ctype|errno|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal|std[a-z]+|strings?",
    "tgmath|threads|time|uchar|wchar|wctype|alloca|dirent|dlfcn|endian|fcntl|features|grp|malloc|netdb|poll|pthread",
    "pwd|sched|semaphore|syslog|termios|unistd",
  ].join("|")})\\.h)$`,
);
/** The folders in which the C library keeps the parts of its standard headers. */
const STANDARD_PART = /^(bits|asm|asm-generic|linux)\//;

const pathOf = ({ path }: Source) => resolve(path);
const isUnder = (path: string, folder: string) => path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

function commonFolder([first = "", ...others]: string[]): string {
  let folder = dirname(first);
  while (!others.every((path) => isUnder(path, folder)) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** A folder with all that is under it, or one file. */
interface Region {
  path: string;
  isFolder: boolean;
}

const holds = (region: Region, path: string) => path === region.path || (region.isFolder && isUnder(path, region.path));

export interface Gathered {
  /** Every file that was read and that the patterns match. */
  files: Source[];
  pattern: string;
}

export class HeaderGraph {
  private read: Preprocessor["read"];
  private systemFolders: string[];
  private declaresNothing: (source: Source) => boolean;

  constructor({ read, settings }: Preprocessor, declaresNothing: (source: Source) => boolean) {
    this.read = read;
    this.systemFolders = settings.includePath.systemFolders.map((folder) => resolve(folder));
    this.declaresNothing = declaresNothing;
  }

  /** Whether a folder holds many libraries, as /usr/include does. */
  private isShared(folder: string): boolean {
    return this.systemFolders.some((system) => system === folder || isUnder(system, folder));
  }

  private hasSystemName(source: Source, pattern: RegExp): boolean {
    return this.systemFolders.some((folder) => pattern.test(relative(folder, pathOf(source)).replaceAll(sep, "/")));
  }

  private isPartOf(header: Source, source: Source): boolean {
    if (this.hasSystemName(header, STANDARD)) return this.hasSystemName(source, STANDARD_PART);
    const home = dirname(pathOf(header));
    // In a shared folder, git2.h has git2/ and png.h has pngconf.h.
    if (this.isShared(home)) return pathOf(source).startsWith(pathOf(header).replace(/\.[^./\\]*$/, ""));
    return isUnder(pathOf(source), home);
  }

  /** The files that these include, and in turn those of each one that `isFollowed`. */
  private reachedFrom(start: Source[], isFollowed: (source: Source) => boolean): Set<Source> {
    const reached = new Set(start.flatMap((source) => this.read.get(source)?.included ?? []));
    for (const source of reached)
      if (isFollowed(source)) for (const included of this.read.get(source)?.included ?? []) reached.add(included);
    return reached;
  }

  /** A file's folder, unless other libraries share that. */
  private regionOf(source: Source): Region {
    const folder = dirname(pathOf(source));
    const isFolder = !this.isShared(folder) && !this.hasSystemName(source, STANDARD);
    return { path: isFolder ? folder : pathOf(source), isFolder };
  }

  private regionsGatheredBy(header: Source, seen: Set<Source>): Region[] {
    if (seen.has(header)) return [];
    seen.add(header);
    const isPart = (source: Source) => source !== header && this.isPartOf(header, source);
    const reached = [...this.reachedFrom([header], (source) => isPart(source) && this.declaresNothing(source))];
    const parts = reached.filter(isPart);
    const folder = commonFolder(parts.map(pathOf));
    const own =
      parts.length && !this.isShared(folder)
        ? [{ path: folder, isFolder: true }]
        : parts.map((part) => this.regionOf(part));
    if (!this.declaresNothing(header)) return own;
    const declaring = parts.filter((part) => !this.declaresNothing(part));
    const dependencies = this.reachedFrom(declaring, () => true);
    const others = reached.filter((source) => source !== header && !isPart(source) && !dependencies.has(source));
    const libraries = others.filter((source) => !this.hasSystemName(source, STANDARD));
    // The standard headers are meant only where there is nothing else.
    const named = libraries.length || parts.length || seen.size > 1 ? libraries : others;
    return [...own, ...named.flatMap((source) => [this.regionOf(source), ...this.regionsGatheredBy(source, seen)])];
  }

  /** The shortest pattern for a region that matches no other file that was read. */
  private patternFor(region: Region): string {
    // A "?" stands for any character that a glob or the shell's quotes would take for their own.
    const names = region.path
      .replace(/[*?[\]']/g, "?")
      .split(sep)
      .slice(1);
    const outside = [...this.read.keys()].map(pathOf).filter((path) => !holds(region, path));
    const patterns = names.map((_, more) => `*/${names.slice(-1 - more).join("/")}${region.isFolder ? "/*" : ""}`);
    const isExact = (pattern: string) => {
      const glob = globPattern(pattern);
      return !outside.some((path) => glob.test(path));
    };
    return patterns.find(isExact) ?? patterns.at(-1) ?? basename(region.path);
  }

  /** What a header gathers, in parts that do not overlap. The header itself is in none of them. */
  gatheredBy(header: Source): Gathered[] {
    const regions = this.regionsGatheredBy(header, new Set());
    const widest = regions.filter(
      ({ path }, index) => !regions.some((other, at) => (other.path === path ? at < index : holds(other, path))),
    );
    const files = [...this.read.keys()].filter((source) => source !== header && !source.path.startsWith("<"));
    return widest.map((region) => ({
      files: files.filter((source) => holds(region, pathOf(source))),
      pattern: this.patternFor(region),
    }));
  }
}
