import { wrap } from '../../output/report/summary.js';

let showingProgress = false;

/** One line that rewrites itself, on a terminal only. A search has no fixed number of steps, so the time so far is shown. */
export function showProgress(step: string): void {
  if (!process.stderr.isTTY) return;
  const text = `${Math.floor(process.uptime())} s  ${printable(step)}`;
  process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  showingProgress = true;
}

function write(stream: NodeJS.WriteStream, text: string): void {
  if (showingProgress) process.stderr.write('\r\x1b[K');
  showingProgress = false;
  stream.write(text);
}

/** Control characters in a user's text must not reach the terminal as commands. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, '?');

export const print = (lines: readonly string[]): void => write(process.stdout, `${printable(lines.join('\n'))}\n`);

export const printJson = (json: string): void => write(process.stdout, json);

/** Wrapped for a terminal; one line each for a log or a program. */
export function complain(kind: 'warning' | 'error', text: string): void {
  const line = printable(`${kind}: ${text}`);
  write(process.stderr, `${process.stderr.isTTY ? wrap(line, '  ', process.stderr.columns || 80) : line}\n`);
}
