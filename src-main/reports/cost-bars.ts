import type { PlanCost } from '../model/plan.ts';
import { maxOf } from '../support/collections.ts';
import { costParts } from '../wording/costs.ts';
import { cellText } from './cells.ts';
import { INK, PAGE_WIDTH, rectangle, type Drawing, type Shape } from './drawing.ts';
import { shortened, textWidth } from './fonts.ts';
import { legend } from './legend.ts';
import type { NumberStyle } from './report.ts';

const FILLS = { switches: '#1e3a8a', access: '#4f86ee', trunks: '#f0a23f', other: '#8d96a7' };
const SIZE = 8;
const MAX_NAME_WIDTH = 150;

/** A stacked bar for each plan. For one plan alone the bar has no name, and the legend has the amounts. */
export function costBars(plans: { name: string; cost: PlanCost }[], money: NumberStyle, currency: string): Drawing {
  const parts = costParts(plans.map(({ cost }) => cost));
  const alone = plans.length === 1;
  const amount = (value: number): string => `${cellText(value, money)} ${currency}`;
  const left = alone
    ? 0
    : 8 +
      Math.min(
        MAX_NAME_WIDTH,
        maxOf(plans, ({ name }) => textWidth(name, SIZE)),
      );
  const right = alone ? 0 : 8 + maxOf(plans, ({ cost }) => textWidth(amount(cost.total), SIZE, true));
  const scale = (PAGE_WIDTH - left - right) / (maxOf(plans, ({ cost }) => cost.total) || 1);
  const pitch = Math.max(12, Math.min(20, 200 / plans.length));
  const shapes = plans.flatMap(({ name, cost }, p): Shape[] => {
    let x = left;
    const bars = parts.map(({ part }) => {
      const width = (cost[part] ?? 0) * scale;
      x += width;
      return rectangle(x - width, p * pitch, width, 0.7 * pitch, { fill: FILLS[part] });
    });
    if (alone) return bars;
    const y = (p + 0.35) * pitch + SIZE / 3;
    return [
      ...bars,
      { kind: 'text', at: { x: 0, y }, text: shortened(name, MAX_NAME_WIDTH, SIZE), size: SIZE },
      {
        kind: 'text',
        at: { x: PAGE_WIDTH, y },
        text: amount(cost.total),
        size: SIZE,
        bold: true,
        alignEnd: true,
        fill: INK.text,
      },
    ];
  });
  const { cost } = plans[0];
  const entries = parts.map(({ part, title }) => ({
    text: alone
      ? `${title} ${amount(cost[part] ?? 0)} (${cellText((cost[part] ?? 0) / (cost.total || 1), 'share')})`
      : title,
    sample: ({ x, y }: { x: number; y: number }) => rectangle(x - 2, y - 4, 8, 8, { fill: FILLS[part] }),
  }));
  const key = legend([entries], PAGE_WIDTH, (plans.length - 0.3) * pitch + 1);
  return { width: PAGE_WIDTH, height: key.bottom, description: 'Cost by part', shapes: [...shapes, ...key.shapes] };
}
