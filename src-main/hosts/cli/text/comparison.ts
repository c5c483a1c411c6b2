/** A comparison for the terminal. */
import type { ComparedPlan, Comparison } from '../../../model/comparison.ts';
import { formatMoney } from '../../../support/numbers.ts';
import {
  costChangeText,
  horizonTexts,
  caveatTexts,
  changeCounts,
  cheaperText,
  differenceText,
  figureRows,
  figureText,
  relativeText,
  validityText,
  worstFailureText,
  type FigureRow,
} from '../../../wording/comparison.ts';
import { table } from '../terminal.ts';

const MAX_CHANGES = 12;
const MAX_HEADING = 24;

function rowCells(row: FigureRow): string[] {
  const unit = ['cost', 'loss', ''].includes(row.unit) ? '' : `, ${row.unit}`;
  const cells = row.values.flatMap((_, n) => {
    const difference = row.unit === 'cost' ? relativeText(row, n) || differenceText(row, n) : differenceText(row, n);
    return n ? [figureText(row, n), difference] : [figureText(row, n)];
  });
  return [`${row.partOf ? '  ' : ''}${row.label}${unit}`, ...cells];
}

/** Figures stand to the right, with their differences after them. Long names give way to numbers and a key. */
function figureTable(comparison: Comparison): string[] {
  const { plans } = comparison;
  const numbered = plans.some(({ name }) => name.length > MAX_HEADING);
  const words = (label: string, of: (plan: ComparedPlan, n: number) => string): string[] => [
    label,
    ...plans.flatMap((plan, n) => (n ? [of(plan, n), ''] : [of(plan, n)])),
  ];
  const rows = [
    words('', ({ name }, n) => (numbered ? `[${n + 1}]` : name)),
    words('Method', ({ method }) => method ?? '–'),
    words('Valid', ({ figures, inService }) => (inService ? '–' : figures.valid ? 'yes' : 'INVALID')),
    words('Costs in', ({ currency }) => currency),
    ...figureRows(comparison).map(rowCells),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const isFigure = (column: number): boolean => column === 1 || (column > 0 && column % 2 === 0);
  return [
    ...(numbered ? [...plans.map(({ name }, n) => `  [${n + 1}] ${name}`), ''] : []),
    ...table(rows.map((row) => row.map((cell, column) => (isFigure(column) ? cell.padStart(widths[column]) : cell)))),
    '',
    ...plans.flatMap((plan) => (plan.failures ? `  Failures of “${plan.name}”. ${worstFailureText(plan)}` : [])),
  ];
}

function againstBaseline({ name, inputs, changes }: ComparedPlan, baseline: string): string[] {
  const listed = changes.length <= MAX_CHANGES ? changes : changes.filter(({ item }) => item === 'switch');
  const indented = (rows: string[][]): string[] => table(rows).map((line) => `  ${line}`);
  return [
    '',
    `${name}, against ${baseline}`,
    inputs.length ? '  Inputs that differ' : '  The inputs are the same.',
    ...indented(inputs.map(({ label, change }) => [label, change])),
    `  ${changes.length ? changeCounts(changes).join('. ') : 'The switches, trunks and homings are the same'}.`,
    ...indented(
      listed.slice(0, MAX_CHANGES).map((it) => [`${it.item} ${it.kind}`, it.place, it.detail, costChangeText(it)]),
    ),
    ...(changes.length > MAX_CHANGES ? ['    --json and --out list every change.'] : []),
  ];
}

export function comparisonSummary(comparison: Comparison): string[] {
  const { plans } = comparison;
  const remarks = plans.flatMap((plan) => [
    ...(plan.figures.valid ? [] : [`The plan of “${plan.name}” is ${validityText(plan.figures)}.`]),
    ...caveatTexts(plan),
    cheaperText(comparison, plan, formatMoney) ?? [],
  ]);
  return [
    ...figureTable(comparison),
    ...plans.slice(1).flatMap((plan) => againstBaseline(plan, plans[0].name)),
    ...[...horizonTexts(comparison), ...remarks.flat()].flatMap((remark) => ['', remark]),
  ];
}
