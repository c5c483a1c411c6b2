import { countOf } from '../support/numbers.ts';

export type SubjectKind = 'node' | 'link' | 'risk' | 'rate' | 'switchType' | 'user' | 'demand' | 'switch' | 'trunk';

/** An object of a scenario or a plan. A demand's id is its index in `demands`, as text, and a risk group's its name. */
export interface Subject {
  kind: SubjectKind;
  id: string;
}

export type FieldPath = (string | number)[];

/** What is wrong with a field, in parts, so that a form can say it beside the field and under its own labels. */
export interface FieldFault {
  path: FieldPath;
  /** The row of a matrix, and perhaps its column. */
  cell?: number[];
  /** A second field that the sentence is about. */
  also?: FieldPath;
  /** The rest of the sentence, after the fields' names. */
  cause: string;
  /** Advice on how to write it in a file. */
  remedy?: string;
}

/** A fault's sentence, with the fields as `name` calls them. */
export function fieldSentence({ path, cell = [], also, cause }: FieldFault, name: (path: FieldPath) => string): string {
  const within = cell.map((index, n) => `, ${n ? 'column' : 'row'} ${index}`).join('');
  return `${name(path)}${within}${also ? ` and ${name(also)}` : ''} ${cause}`;
}

/** Something a planner should know: what is wrong, with which objects, and what to try. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  remedy?: string;
  subjects?: Subject[];
  /** Given for the faults of a queue model. */
  field?: FieldFault;
  /** The fault is Trunkline's own, and not the scenario's. */
  internal?: true;
  /** It names failures that a plan with restoration still does not survive. */
  survival?: true;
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

const MAX_REPORTED = 20;

const LONGEST_MESSAGE = 1500;

/** A message may quote input of any length. Its place comes first and its cause last, so the middle goes. */
function shortened(item: Diagnostic): Diagnostic {
  const { message } = item;
  if (message.length <= LONGEST_MESSAGE) return item;
  return { ...item, message: `${message.slice(0, LONGEST_MESSAGE / 3)} … ${message.slice(-LONGEST_MESSAGE / 3)}` };
}

/** A check may stop at this many errors. */
export const MAX_SOUGHT = 1000;

/** The error of a check that stopped at `MAX_SOUGHT`, and so cannot say how many there are. */
export function tooManyErrors(faults: Diagnostic[]): InputError {
  const rest = fault(`Checking stopped at ${countOf(MAX_SOUGHT, 'error')}. The others are not shown.`);
  return new InputError([...faults.slice(0, MAX_REPORTED - 1), rest]);
}

/** Input that cannot be used. Hosts show its message as it is, without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly diagnostics: Diagnostic[];

  constructor(cause: string | Diagnostic[]) {
    const all = typeof cause === 'string' ? [fault(cause)] : cause;
    const shown = all.slice(0, MAX_REPORTED).map(shortened);
    if (all.length > shown.length)
      shown.push(fault(`${countOf(all.length - shown.length, 'more error is', 'more errors are')} not shown.`));
    super(shown.map(diagnosticText).join('\n'));
    this.diagnostics = shown;
  }
}
