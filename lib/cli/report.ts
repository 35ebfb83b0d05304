// What the command says on standard error.
import { escapeControls } from '../support/show';

const PROGRESS_INTERVAL = 500;
let showingProgress = false;

export function clearProgress(): void {
  if (showingProgress) process.stderr.write('\r\x1b[K');
  showingProgress = false;
}

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${message.split('\n').map(escapeControls).join('\n')}\n`);
}

/** Makes a function to call with the bytes read so far. It shows them on a terminal, twice a second. */
export function progress(total: number | undefined): (bytes: number) => void {
  let shown = Date.now();
  return (bytes) => {
    if (!process.stderr.isTTY || Date.now() - shown < PROGRESS_INTERVAL) return;
    [shown, showingProgress] = [Date.now(), true];
    process.stderr.write(
      `\r${(bytes / 1e6).toFixed(0)} MB read${total ? `, ${Math.floor((100 * bytes) / total)}%` : ''}\x1b[K`,
    );
  };
}
