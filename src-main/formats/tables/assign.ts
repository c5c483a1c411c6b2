/** Applies what the user has chosen for a table's kind, header row and columns. */
import { InputError } from '../../model/diagnostic.ts';
import { listOf } from '../../support/numbers.ts';
import type { TableChoice, TableKind } from './choices.ts';
import { unitIn, type Column } from './headers.ts';
import { OTHER, type Field } from './fields.ts';
import { KINDS } from './kinds.ts';
import { columnLetter, fold, tidy } from './sheet.ts';
import { findUnit, unitsOf } from './units.ts';

const IGNORE = 'ignore';

/** The choices for a table that goes by any of these names, as one. Those that name it prevail. */
export function choiceFor(choices: TableChoice[], names: string[]): TableChoice {
  const own = choices.filter(({ table }) => table !== undefined && isNamed(table, names));
  return [...choices.filter(({ table }) => table === undefined), ...own].reduce(
    (all, { kind = all.kind, headerRow = all.headerRow, columns }) => ({
      kind,
      headerRow,
      columns: { ...all.columns, ...columns },
    }),
    {},
  );
}

export function isNamed(name: string, names: string[]): boolean {
  return names.some((each) => each.toLowerCase() === name.toLowerCase());
}

/** By its header or, failing that, its letter. "$C" is always a letter. */
export function findColumn(columns: Column[], name: string): Column | undefined {
  const letter = name.replace(/^\$/, '').toUpperCase();
  return (
    columns.find(({ header }) => header.toLowerCase() === tidy(name).toLowerCase()) ??
    columns.find(({ index }) => columnLetter(index) === letter)
  );
}

function findField(kind: TableKind, name: string): Field | undefined {
  const { fields } = KINDS[kind];
  return fields.find(({ key }) => key === name) ?? fields.find(({ headers }) => headers.has(fold(name)));
}

/** The columns that the choice assigns, were the table of this kind. */
export function assigned(kind: TableKind, columns: Column[], choice: TableChoice): Column[] {
  return Object.entries(choice.columns ?? {}).flatMap(([name, target]) => {
    const found = findColumn(columns, name);
    if (!found) return [];
    const column = { index: found.index, header: found.header, empty: found.empty };
    const [fieldName, unitName] = target.split(':');
    const field = findField(kind, fieldName);
    if (!field) return fieldName === IGNORE ? column : [];
    if (!unitName) return { ...column, field, ...unitIn(column.header, field) };
    const dimension = field.dimension ?? field.headerUnit;
    const units = dimension ? unitsOf(dimension) : [];
    const unit = findUnit(unitName, units);
    if (unit) return { ...column, field, unit };
    const known = units.length
      ? `Its units are ${listOf(
          units.map(({ key }) => key),
          20,
        )}`
      : 'It has none';
    throw new InputError(`"${unitName}" is no unit of ${field.label}. ${known}.`);
  });
}

/** Why the choice for a column cannot be followed in a table of this kind, if it cannot. */
export function assignmentProblem(kind: TableKind, target: string): string | undefined {
  const [name] = target.split(':');
  if (name === IGNORE || findField(kind, name)) return undefined;
  const names = KINDS[kind].fields
    .filter((field) => field !== OTHER && !field.importOnly)
    .map(({ label }) => fold(label));
  return `a table of ${KINDS[kind].label.toLowerCase()} has no field "${name}". Choose from ${listOf([...names, IGNORE], 20)}`;
}
