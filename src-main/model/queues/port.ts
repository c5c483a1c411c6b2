/** One output port of a switch, as the planner evaluates it. docs/algorithms.md describes the model. */
import { z } from 'zod';
import { formatNumber } from '../../support/numbers.ts';
import type { FieldFault } from '../diagnostic.ts';
import type { PortFigures, SourceGroup, SourceModel } from '../performance.ts';
import { commonFields, count, faultAt, listUpTo, QUEUE_LIMITS } from './fields.ts';
import { field, section } from './form.ts';
import { loss, type FigureTable, type Measure, type QueueKind } from './kind.ts';
import type { Measures } from './result.ts';

const MAX_SOURCES = 10_000;
/** More kinds of source than this get a table, and no lines among the figures. */
const MAX_LISTED = 4;
const MBPS = { unit: 'Mbit/s' };

const mbps = z.number().min(0).max(1e9);
const BURSTY = { peakMbps: 10, meanMbps: 2, burstMs: 2 };

const onOff = z.object({
  peakMbps: field(mbps.positive(), 'Peak rate', 'During a burst.', MBPS),
  meanMbps: field(mbps, 'Mean rate', 'Over bursts and pauses.', MBPS),
  burstMs: field(z.number().positive().max(1e9), 'Mean burst', undefined, { unit: 'ms' }),
});

const source = z.object({
  name: field(z.string().optional(), 'Name'),
  count: field(count(0, QUEUE_LIMITS.capacity).optional(), 'Connections', undefined, { absent: '1' }),
  mbps: field(mbps.optional(), 'Rate', 'Of one connection.', MBPS),
  onOff: field(onOff.optional(), 'Bursts'),
});

const schema = z.object({
  model: z.literal('port'),
  ...section('Port', {
    lineMbps: field(mbps.positive(), 'Line', 'Its payload: 149.76 for an STM-1. All rates count whole cells.', MBPS),
    bufferCells: field(count(1, QUEUE_LIMITS.capacity), 'Buffer', undefined, { unit: 'cells' }),
  }),
  sources: field(listUpTo(source, MAX_SOURCES).min(1), 'Sources', undefined, {
    noun: 'source',
    from: 1,
    needed: true,
    fresh: () => ({ count: 10, onOff: BURSTY }),
    variants: [
      ['Bursty', { onOff: BURSTY }],
      ['Constant rate', { mbps: 2.048 }],
    ],
  }),
  ...commonFields('cells', {}),
});

export type PortModel = z.infer<typeof schema>;

/** Null for a source that sends nothing, in a simulation. */
type Figures = { [Key in keyof PortFigures]: number | null };

export interface PortMeasures extends Measures, Omit<Figures, 'lossProbability'> {
  /** The highest loss of a source. */
  worstLossProbability: number;
  /** Absent from a simulation. */
  sourceModel?: SourceModel;
  /** In the model's order. */
  sources: Figures[];
}

export const sourceGroupsOf = ({ sources }: PortModel): SourceGroup[] =>
  sources.map(({ count = 1, mbps = 0, onOff }) =>
    onOff
      ? { count, peakMbps: onOff.peakMbps, meanMbps: onOff.meanMbps, burstMs: onOff.burstMs }
      : { count, peakMbps: mbps, meanMbps: mbps },
  );

function faults({ sources }: PortModel): FieldFault[] {
  return sources.flatMap(({ mbps, onOff }, s) => {
    if ((mbps === undefined) === (onOff === undefined))
      return faultAt(['sources', s], 'needs either mbps or onOff, and not both.');
    return onOff && onOff.meanMbps > onOff.peakMbps
      ? faultAt(['sources', s, 'onOff', 'meanMbps'], 'is above the peak rate.')
      : [];
  });
}

const nameOf = ({ sources }: PortModel, s: number): string => sources[s].name || `Source ${s + 1}`;

function measures(model: PortModel): Measure[] {
  const unlisted = model.sources.length > MAX_LISTED;
  const ofSource = (s: number): Measure[] => [
    { ...loss(`sources.${s}.lossProbability`, `${nameOf(model, s)}: loss`), unlisted },
    { path: `sources.${s}.meanDelayMs`, label: `${nameOf(model, s)}: mean delay`, unit: 'ms', unlisted },
    { path: `sources.${s}.delay999Ms`, label: `${nameOf(model, s)}: 99.9 % delay`, unit: 'ms', unlisted },
  ];
  return [
    loss('worstLossProbability', 'Worst loss of a source'),
    { path: 'delay999Ms', label: '99.9 % delay', unit: 'ms' },
    ...(model.sources.length > 1 ? [...model.sources.keys()].flatMap(ofSource) : []),
  ];
}

function tables({ sources }: PortMeasures, model: PortModel): FigureTable[] {
  if (sources.length <= MAX_LISTED) return [];
  const labels = sourceGroupsOf(model).map(
    ({ count, peakMbps }, s) => `${nameOf(model, s)}: ${formatNumber(count)} × ${formatNumber(peakMbps)} Mbit/s`,
  );
  const rows = sources.map((own) => [own.lossProbability ?? 0, own.meanDelayMs ?? 0, own.delay999Ms ?? 0]);
  return [{ title: 'Sources', labels, columns: ['Loss', 'Mean delay, ms', '99.9 % delay, ms'], rows }];
}

const FLUID = 'Anick, Mitra and Sondhi’s fluid queue';
const worstLoss = { measure: 'worstLossProbability', bound: 'at-most', target: 1e-9 } as const;

export const port: QueueKind<PortModel, PortMeasures> = {
  title: 'Switch port',
  use: 'Use it to size the buffer or the line of an ATM port, or to see how many connections it can take.',
  source: 'The fluid queue of Anick, Mitra and Sondhi, with cell jitter',
  approximate: true,
  schema,
  faults,
  units: () => ({ job: 'cell', time: 'millisecond' }),
  room: () => 'bufferCells',
  measures,
  tables,
  presets: [
    {
      name: 'How much buffer does a port need?',
      source: FLUID,
      model: 'port.json',
      target: { ...worstLoss, path: 'bufferCells', seek: 'smallest', from: 1 },
    },
    {
      name: 'How many bursty connections fit an STM-1?',
      source: FLUID,
      model: { model: 'port', lineMbps: 149.76, bufferCells: 4096, sources: [{ count: 40, onOff: BURSTY }] },
      target: { ...worstLoss, path: 'sources.0.count', seek: 'largest' },
    },
    {
      name: 'Who loses when a rare burst meets constant-rate traffic?',
      source: FLUID,
      model: {
        model: 'port',
        lineMbps: 149.76,
        bufferCells: 2000,
        sources: [
          { name: 'Backup', onOff: { peakMbps: 100, meanMbps: 0.1, burstMs: 2 } },
          { name: 'Circuits', count: 50, mbps: 2 },
        ],
      },
      sweep: {
        path: 'bufferCells',
        values: [250, 500, 750, 1000, 1250, 1500, 1750, 2000, 2250, 2500, 2750, 3000],
        measures: ['sources.0.lossProbability', 'sources.1.lossProbability'],
      },
    },
  ],
};
