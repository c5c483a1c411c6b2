import { countOf } from './numbers.ts';

export type SubjectKind = 'node' | 'link' | 'rate' | 'switchType' | 'user' | 'demand' | 'switch' | 'trunk';

/** An object of a scenario or a plan. A demand's id is its index in `demands`, as text. */
export interface Subject {
  kind: SubjectKind;
  id: string;
}

/** Something a planner should know: what is wrong, with which objects, and what to try. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  remedy?: string;
  subjects?: Subject[];
}

export function fault(message: string, subjects?: Subject[], remedy?: string): Diagnostic {
  return { severity: 'error', message, subjects, remedy };
}

export function warning(message: string, subjects?: Subject[], remedy?: string): Diagnostic {
  return { severity: 'warning', message, subjects, remedy };
}

export function diagnosticText({ message, remedy }: Diagnostic): string {
  return remedy ? `${message} ${remedy}` : message;
}

const MOST_REPORTED = 20;

/** Input that cannot be used. Hosts show its message as it is, without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly diagnostics: Diagnostic[];

  constructor(cause: string | Diagnostic[]) {
    const all = typeof cause === 'string' ? [fault(cause)] : cause;
    const shown = all.slice(0, MOST_REPORTED);
    if (all.length > shown.length)
      shown.push(fault(`${countOf(all.length - shown.length, 'more error is', 'more errors are')} not shown.`));
    super(shown.map(diagnosticText).join('\n'));
    this.diagnostics = shown;
  }
}
