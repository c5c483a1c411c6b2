/** Standard output gets results; standard error gets everything else. */
import { diagnosticText, type Diagnostic } from '../../model/diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';

export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

const MAX_DIAGNOSTICS = 10;
/** One Ctrl-C arrives several times over: from the terminal, and from npm and the launcher, which pass it on. */
const SAME_INTERRUPT_MS = 1000;

/** Names come from files, and must not steer the terminal. */
const printable = (line: string): string => line.replace(/(?!\n)\p{Cc}/gu, '\ufffd');

export function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** The notes that are `warnings` go last, where they are seen. */
export function tellNotes(notes: string[], warnings: string[] = []): void {
  const loud = new Set(warnings);
  for (const note of notes) if (!loud.has(note)) tell(`note: ${note}`);
  for (const warning of loud) tell(`warning: ${warning}`);
}

export function tellDiagnostics(diagnostics: Diagnostic[]): void {
  for (const [severity, group] of Map.groupBy(diagnostics, (item) => item.severity)) {
    for (const item of group.slice(0, MAX_DIAGNOSTICS)) tell(`${severity}: ${diagnosticText(item)}`);
    if (group.length > MAX_DIAGNOSTICS) tell(`${severity}: and ${formatNumber(group.length - MAX_DIAGNOSTICS)} more.`);
  }
}

/** Labels and values in aligned columns. */
export function table(rows: string[][]): string[] {
  const widths = rows[0]?.map((_, n) => Math.max(...rows.map((row) => row[n].length)));
  return rows.map((row) => `  ${row.map((cell, n) => cell.padEnd(widths[n])).join('  ')}`.trimEnd());
}

/** The first Ctrl-C or request to end calls `stop`; a later one ends the process at once. */
export function onInterrupt(stop: () => void): void {
  let firstMs: number | undefined;
  const interrupted = (): void => {
    if (firstMs === undefined) {
      firstMs = performance.now();
      stop();
    } else if (performance.now() - firstMs > SAME_INTERRUPT_MS) process.exit(EXIT.interrupted);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) process.on(signal, interrupted);
}
