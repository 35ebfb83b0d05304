// Messages name an option as their reader gives it: a program passes `onFailure: 'skip'`, and a user of the
// command types --on-failure skip.

let isCommand = false;

/** The command calls this when it starts. */
export function nameOptionsAsFlags(): void {
  isCommand = true;
}

/** @param name - The option's name in the library. */
export function option(name: string, value?: string | number | boolean): string {
  if (!isCommand)
    return value === undefined
      ? `\`${name}\``
      : `\`${name}: ${typeof value === 'string' ? `'${value}'` : value}\``;
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined || value === true ? flag : `${flag} ${value}`;
}

/** For advice that differs by more than an option's name. */
export function advice(forProgram: string, forCommand: string): string {
  return isCommand ? forCommand : forProgram;
}
