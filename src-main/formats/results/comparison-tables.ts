/** A comparison as three tables for a spreadsheet: figures, inputs and changes. */
import type { Comparison } from '../../model/comparison.ts';
import {
  CHANGED_ITEMS,
  figureRows,
  type FigureRow,
  INPUT_GROUP_TITLES,
  validityText,
} from '../../wording/comparison.ts';

export function comparisonTables(comparison: Comparison): unknown[][][] {
  const { plans } = comparison;
  const rows = figureRows(comparison);
  const cells = ({ label, partOf, unit, values }: FigureRow): unknown[] => [
    partOf ? `${partOf}: ${label}` : label,
    unit === 'cost' || unit === 'loss' ? '' : unit,
    ...values.map((value) => value ?? ''),
  ];
  const figures = [
    ['Figure', 'Unit', ...plans.map(({ name }) => name)],
    ['Validity', '', ...plans.map((plan) => (plan.inService ? 'in service' : validityText(plan.figures)))],
    ['Method', '', ...plans.map(({ method }) => method ?? '')],
    ['Currency', '', ...plans.map(({ currency }) => currency)],
    ...rows.filter(({ section }) => section !== 'Failures').map(cells),
    ['Cheaper plan for the same inputs', '', ...plans.map(({ cheaper }) => (cheaper ? plans[cheaper.plan].name : ''))],
    ['Cost of that plan', '', ...plans.map(({ cheaper }) => cheaper?.cost ?? '')],
    ...rows.filter(({ section }) => section === 'Failures').map(cells),
  ];
  const inputs = plans.flatMap(({ name, inputs }) =>
    inputs.map(({ group, label, change }) => [name, INPUT_GROUP_TITLES[group], label, change]),
  );
  const changes = plans.flatMap(({ name, changes }) =>
    changes.map(({ item, kind, place, detail, before, after, costChange }) => [
      name,
      CHANGED_ITEMS[item].title,
      kind,
      place,
      detail,
      before?.cost ?? '',
      after?.cost ?? '',
      costChange,
    ]),
  );
  return [
    figures,
    [['Plan', 'Group', 'Input', 'Against the baseline'], ...inputs],
    [['Plan', 'Item', 'Change', 'Place', 'Detail', 'Cost before', 'Cost after', 'Cost change'], ...changes],
  ];
}
