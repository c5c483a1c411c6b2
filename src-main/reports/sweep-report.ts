/** The report of a sweep: its plots, and the figures of every cell. */
import { shadesOf, sweepLines, type Shown } from '../wording/sweep-pictures.ts';
import { MEASURES, shownValue, type MeasureKey } from '../model/sweeps/measures.ts';
import { STATUS_WORDS, type SweepCell, type SweepResult } from '../model/sweeps/sweep.ts';
import { valueText } from '../model/sweeps/values.ts';
import { maxOf } from '../support/collections.ts';
import { countOf } from '../support/numbers.ts';
import { inkOn, RAMPS } from '../support/plot-scale.ts';
import * as words from '../wording/sweep.ts';
import { INK, PAGE_WIDTH, rectangle, type Drawing, type Shape } from './drawing.ts';
import { shortened, textWidth } from './fonts.ts';
import { linePlot, MAX_LINES } from './line-plot.ts';
import { bylineOf, tableOf, type Block, type Field, type Report, type ReportContext, type Table } from './report.ts';

const HEAT = { size: 7.5, top: 26, maxRow: 20, maxHeight: 460, maxLeft: 150 };

/** Figures that have no room in their cells are left to the table, and so are some of the axes' values. */
function heatMap(shown: Shown, description: string): Drawing {
  const { setup, cells, measure, currency } = shown;
  const { size, top } = HEAT;
  const [rows, columns] = setup.axes.map(({ values }) => values.map(valueText));
  const [rowHeading, columnHeading] = setup.axes.map((axis) => words.headingOf(axis, currency));
  const widest = (texts: string[]): number => maxOf(texts, (text) => textWidth(text, size, true));
  const left = 8 + Math.min(HEAT.maxLeft, widest([rowHeading, ...rows]));
  const [width, height] = [(PAGE_WIDTH - left) / columns.length, Math.min(HEAT.maxRow, HEAT.maxHeight / rows.length)];
  const label = (text: string, x: number, middle: number, more = {}): Shape => ({
    kind: 'text',
    at: { x, y: middle + size / 3 },
    text,
    size,
    fill: INK.text,
    ...more,
  });
  const centred = (text: string, x: number, y: number, more = {}): Shape =>
    label(text, x - textWidth(text, size) / 2, y, more);
  const beside = (text: string, y: number, more = {}): Shape =>
    label(shortened(text, HEAT.maxLeft, size, true), left - 6, y, { alignEnd: true, ...more });
  const texts = cells.map((cell) => words.measureText(cell, measure));
  const [rowStride, columnStride] = [Math.ceil((size + 2) / height), Math.ceil((widest(columns) + 4) / width)];
  const withFigures = rowStride === 1 && widest(texts) + 2 < width;
  const tiles = shadesOf(shown).flatMap((step, n) => {
    const [x, y] = [left + (n % columns.length) * width, top + Math.floor(n / columns.length) * height];
    const [fill, ink] = step === null ? [INK.panel, INK.muted] : [RAMPS.light[step], inkOn(step, 'light')];
    return [
      rectangle(x + 0.5, y + 0.5, width - 1, height - 1, { fill }),
      ...(withFigures ? [centred(texts[n], x + width / 2, y + height / 2, { fill: ink })] : []),
    ];
  });
  const shapes = [
    centred(shortened(columnHeading, PAGE_WIDTH - left, size, true), (left + PAGE_WIDTH) / 2, 6, { bold: true }),
    beside(rowHeading, top - 7, { bold: true }),
    ...columns.flatMap((text, n) => (n % columnStride ? [] : centred(text, left + (n + 0.5) * width, top - 7))),
    ...rows.flatMap((text, n) => (n % rowStride ? [] : beside(text, top + (n + 0.5) * height))),
    ...tiles,
  ];
  return { width: PAGE_WIDTH, height: top + height * rows.length + 2, description, shapes };
}

function plotsOf(shown: Shown): Block[] {
  const { setup, cells, measure, currency } = shown;
  if (cells.every(({ measures }) => shownValue(measures, measure) === null)) return [];
  const unit = words.unitText(MEASURES[measure].unit, currency);
  const title = `${words.sweepTitle(setup, measure)}${unit && `, in ${unit}`}`;
  const lines = sweepLines(shown);
  const plots: Block[] = [];
  if (setup.axes.length > 1)
    plots.push({ kind: 'figure', title, drawing: heatMap(shown, title), caption: 'The darker, the higher.' });
  if (lines.series.length <= MAX_LINES)
    plots.push({ kind: 'figure', title: plots.length ? undefined : title, drawing: linePlot(lines, title) });
  return plots;
}

function cellTable({ setup, cells, measure, currency }: Shown): Table {
  const unitOf = (unit?: string): string | undefined => words.unitText(unit, currency) || undefined;
  const inputs = setup.axes.map(({ path, label, unit }): Field<SweepCell> => ({
    title: label,
    unit: unitOf(unit),
    cell: (cell) => valueText(cell.inputs[path]),
  }));
  const figure = (key: MeasureKey): Field<SweepCell> => {
    const { label, unit, decimals } = MEASURES[key];
    const cell = ({ measures }: SweepCell): number | null => shownValue(measures, key);
    const small = cells.every((each) => (cell(each) ?? 0) < 1000);
    return { title: label, unit: unitOf(unit), number: { decimals: decimals ?? (small ? 2 : 0) }, cell };
  };
  const noteOf = (design: SweepCell['peak']): string =>
    !design ? '' : words.designNote(setup, design) || (design.measures ? '' : `${STATUS_WORDS[design.status]}.`);
  const note = (cell: SweepCell): string =>
    [noteOf(cell), noteOf(cell.peak) && `With peak allocation: ${noteOf(cell.peak)}`].filter(Boolean).join(' ');
  return tableOf('Cells', cells, [
    ...inputs,
    ...words.listedMeasures(setup, measure).map(figure),
    ...(cells.some(note) ? [{ title: 'Note', cell: note }] : []),
  ]);
}

/** The sweep's measure is plotted, and after it the total cost. */
export function sweepReport(sweep: SweepResult, context: ReportContext): Report {
  const { name, status, settled, cells, measure } = sweep;
  const shown = { setup: sweep, cells, measure, currency: context.currency ?? sweep.currency };
  const planned = cells.filter((cell) => cell.status === 'planned').length;
  const summary = [
    `${planned} of ${countOf(cells.length, 'cell')} ${planned === 1 ? 'has' : 'have'} a plan (${words.optionsText(sweep)}).`,
    status === 'stopped' && 'The sweep was stopped before its end.',
    !settled && words.UNSETTLED,
  ];
  const ofCost = measure === 'cost' ? [] : plotsOf({ ...shown, measure: 'cost' });
  return {
    kind: 'Sweep',
    title: name,
    byline: bylineOf(context),
    attachments: [{ name: 'sweep.json', json: JSON.stringify(sweep) }],
    sections: [
      { title: 'Summary', blocks: [{ kind: 'text', text: summary.filter(Boolean).join(' ') }, ...plotsOf(shown)] },
      { title: 'Figures', blocks: [...ofCost, cellTable(shown)] },
    ],
  };
}
