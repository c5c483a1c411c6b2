/** Turns a schema's complaints into messages that name the object, the field and the cause. */
import type { z } from 'zod';
import { demandNumber, formatNumber, listOf } from '../support/numbers.ts';
import {
  fault,
  InputError,
  MAX_SOUGHT,
  tooManyErrors,
  type Diagnostic,
  type FieldPath,
  type Subject,
  type SubjectKind,
} from './diagnostic.ts';
import { eachIssue, type Issue } from './schema-issues.ts';

const LISTS: Record<string, { noun: string; kind?: SubjectKind } | undefined> = {
  nodes: { noun: 'Node', kind: 'node' },
  links: { noun: 'Link', kind: 'link' },
  rates: { noun: 'Rate', kind: 'rate' },
  switchTypes: { noun: 'Switch type', kind: 'switchType' },
  users: { noun: 'User', kind: 'user' },
  demands: { noun: 'Demand', kind: 'demand' },
  switches: { noun: 'Switch', kind: 'switch' },
  trunks: { noun: 'Trunk', kind: 'trunk' },
};

const EXPECTED: Record<string, string | undefined> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], root);
}

function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

function cause(issue: Issue, value: unknown): string {
  if (issue.code === 'custom') return issue.message;
  if (value === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${EXPECTED[issue.expected] ?? issue.expected}, not ${quote(value)}`;
    case 'invalid_value':
      return `must be ${listOf(issue.values.map(quote), 20).replace(' and ', ' or ')}, not ${quote(value)}`;
    case 'too_small':
      if (issue.origin === 'string' || issue.origin === 'array') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, not ${quote(value)}`;
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${formatNumber(Number(issue.maximum))}, not ${quote(value)}`;
    default:
      return `is not valid: ${issue.message}`;
  }
}

export function fieldName(path: readonly PropertyKey[]): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');
}

/** How messages name the item at `index` of one of a document's lists, and the subject that selects it. */
export function nameItem(list: string, index: number, item: unknown): { name: string; subjects?: Subject[] } {
  const { noun, kind } = LISTS[list] ?? {};
  const [id, from, to] = ['id', 'from', 'to'].map((key) => valueAt(item, [key]));
  if (kind === 'demand') {
    const ends = typeof from === 'string' && typeof to === 'string' ? ` (${from} → ${to})` : '';
    return { name: `Demand ${demandNumber(index)}${ends}`, subjects: [{ kind, id: String(index) }] };
  }
  if (kind && typeof id === 'string' && id) return { name: `${noun} "${id}"`, subjects: [{ kind, id }] };
  return { name: `${list}[${index}]` };
}

function explain(issue: Issue, root: unknown, document: string): Diagnostic {
  const [list, index, ...rest] = issue.path;
  const inList = typeof list === 'string' && typeof index === 'number';
  const { name, subjects } = inList ? nameItem(list, index, valueAt(root, [list, index])) : { name: document };
  const field = fieldName(inList ? rest : issue.path);
  return fault(`${name}${field && `: ${field}`} ${cause(issue, valueAt(root, issue.path))}.`, subjects);
}

/**
 * Returns `input` itself once it fits the schema, so that fields this version does not know survive a round trip.
 * Schemas given here therefore carry no defaults or transforms. `document` names the whole, as in "Scenario".
 * With `withFields`, each diagnostic has its `field`.
 */
export function validate<T>(schema: z.ZodType<T>, input: unknown, document: string, { withFields = false } = {}): T {
  const diagnosticOf = (issue: Issue): Diagnostic => {
    const diagnostic = explain(issue, input, document);
    const path = issue.path as FieldPath;
    return withFields
      ? { ...diagnostic, field: { path, cause: `${cause(issue, valueAt(input, path))}.` } }
      : diagnostic;
  };
  const faults: Diagnostic[] = [];
  if (eachIssue(schema, input, (issue) => faults.push(diagnosticOf(issue)) < MAX_SOUGHT)) return input as T;
  throw faults.length < MAX_SOUGHT ? new InputError(faults) : tooManyErrors(faults);
}

/** Says at once when a document is of another kind or from a later release, before its fields are picked apart. */
export function refuseOtherFormat(
  input: unknown,
  format: string,
  version: number,
): asserts input is Record<string, unknown> {
  const found = typeof input === 'object' && input !== null ? (input as Record<string, unknown>) : {};
  if (found.format !== format) {
    const actual = typeof found.format === 'string' ? `its format is "${found.format}"` : 'it has no "format" field';
    throw new InputError(`This is not a "${format}" file: ${actual}.`);
  }
  if (typeof found.version === 'number' && found.version > version) {
    throw new InputError(
      `This file has format version ${found.version}, and this release reads up to ${version}. Update Trunkline to open it.`,
    );
  }
}
