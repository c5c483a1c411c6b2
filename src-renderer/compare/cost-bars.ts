/** The plans' costs as stacked bars, drawn by Observable Plot. */
import * as Plot from '@observablehq/plot';
import { percentChangeText } from '../../src-main/wording/comparison.ts';
import type { ComparedPlan } from '../../src-main/model/comparison.ts';
import { plotSvg } from '../components/plot-svg.ts';
import { colouredParts, formatCostIn, formatShare } from '../components/units.ts';

export const ROW_PX = 26;

export function changeOfTotal(plans: ComparedPlan[], n: number): string {
  const [base, own] = [plans[0], plans[n]].map(({ figures }) => figures.cost.total);
  return n ? percentChangeText(base, own) || (base === own || base ? 'same' : '') : '';
}

/** A row for each plan, and a rule at the baseline's total. Names and totals are the caller's to write beside it. */
export function drawCostBars(plans: ComparedPlan[], widthPx: number): Element {
  const parts = colouredParts(plans.map(({ figures }) => figures.cost));
  const segments = plans.flatMap(({ currency, figures: { cost, valid } }, row) =>
    parts.map(({ part, title, colour }) => ({
      row,
      colour,
      cost: cost[part] ?? 0,
      title: `${title}: ${formatCostIn(cost[part] ?? 0, currency)}, ${formatShare((cost[part] ?? 0) / (cost.total || 1))}${valid ? '' : ', of an invalid plan'}`,
    })),
  );
  return plotSvg({
    width: widthPx,
    height: plans.length * ROW_PX,
    margin: 0,
    marginRight: 1,
    x: { axis: null, domain: [0, Math.max(...plans.map(({ figures }) => figures.cost.total)) || 1] },
    y: { axis: null, type: 'band', padding: 0 },
    color: { type: 'identity' },
    marks: [
      Plot.barX(segments, {
        x: 'cost',
        y: 'row',
        fill: 'colour',
        title: 'title',
        insetTop: 4,
        insetBottom: 4,
        insetRight: 1,
        r: 2,
      }),
      Plot.ruleX([plans[0].figures.cost.total], { stroke: 'var(--text)', strokeDasharray: '2 2', strokeOpacity: 0.7 }),
    ],
  });
}
