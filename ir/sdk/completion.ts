// Writes the script that -completion prints for bash, zsh or fish, from a command's option table.
import { UsageError } from "../base/messages.ts";
import { type Command, type Option, type OptionTable, spellingsOf } from "./options.ts";

type Spelled = [spelling: string, option: Option];

function bash(name: string, options: Spelled[], actions: readonly string[]): string {
  const fn = `_${name.replace(/\W/g, "_")}`;
  const those = (holds: (option: Option) => boolean) =>
    options.flatMap(([spelling, option]) => (holds(option) ? [`-${spelling}`] : []));
  const offer = (how: string) => `COMPREPLY=($(compgen ${how} -- "$word"))`;
  const cases = [
    [["-completion"], `${offer('-W "bash zsh fish"')}; return`],
    [those(({ value }) => value === "DIR"), `local IFS=$'\\n'; ${offer("-d")}; return`],
    [those(({ kind }) => kind !== "flag"), "return"],
  ] as const;
  return [
    `${fn}() {`,
    `  local word=\${COMP_WORDS[COMP_CWORD]}`,
    "  COMPREPLY=()",
    `  case \${COMP_WORDS[COMP_CWORD-1]} in`,
    ...cases.flatMap(([words, action]) => (words.length ? [`    ${words.join("|")}) ${action} ;;`] : [])),
    "  esac",
    `  if [[ $word == -* ]]; then ${offer(`-W "${those(() => true).join(" ")}"`)}`,
    ...(actions.length ? [`  elif ((COMP_CWORD == 1)); then ${offer(`-W "${actions.join(" ")}"`)}`] : []),
    "  fi",
    "}",
    `complete -o default -o filenames -F ${fn} ${name}\n`,
  ].join("\n");
}

function fish(name: string, options: Spelled[], actions: readonly string[]): string {
  const quoted = (text: string) => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = options.map(
    ([spelling, { kind, summary }]) => `-o ${quoted(spelling)}${kind === "flag" ? "" : " -r"} -d ${quoted(summary)}`,
  );
  if (actions.length) lines.push(`-f -n __fish_use_subcommand -a ${quoted(actions.join(" "))}`);
  return lines.map((line) => `complete -c ${name} ${line}\n`).join("");
}

export function completionScript(shell: string, command: Command<OptionTable>): string {
  const { name, options } = command;
  const actions = Object.keys(command.actions ?? {});
  const spelled = Object.entries(options)
    .filter(([, option]) => !option.hidden)
    .flatMap(([key, option]) => spellingsOf(key, option).map((each): Spelled => [each, option]));
  if (shell === "bash") return bash(name, spelled, actions);
  if (shell === "zsh") return `autoload -U +X bashcompinit && bashcompinit\n${bash(name, spelled, actions)}`;
  if (shell === "fish") return fish(name, spelled, actions);
  throw new UsageError(`there is no completion for '${shell}'`, "the shells are bash, zsh and fish");
}
