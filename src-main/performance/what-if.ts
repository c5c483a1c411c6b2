/**
 * A port as a queue model, for the Queue lab. As `port` it has its own figures. The other four keep its load and burstiness
 * in units coarse enough to solve at once, so their loss is a guide for comparing changes.
 */
import { formatNumber, sum } from '../support/numbers.ts';
import { cellsPerMs, portName, type PortDetail, type SourceGroup, type WhatIf } from '../model/performance.ts';
import { classVariance, equivalentClass, meanOf, mixOf } from '../queueing/port/mix.ts';
import type { Port } from './ports.ts';

export interface PortTraffic {
  port: Port;
  sources: SourceGroup[];
  /** The connections with the tighter delay targets, constant-rate ones among them, and the rest. */
  urgent: SourceGroup[];
  patient: SourceGroup[];
  /** The trunks between the same two switches, or the user's ports. */
  parallel: number;
  lossProbability: number;
}

const MAX_INPUTS = 24;
const MAX_SLOTS = 150;
const MAX_JOBS = 200;
const MAX_HIGH_JOBS = 30;
const HOUR_MS = 3_600_000;
const OUTAGE = { betweenHours: 8760, lastsHours: 8 };
/** Jobs that the line can send in an hour of the compressed day. */
const JOBS_AN_HOUR = 500;

const rounded = (value: number): number => Number(value.toPrecision(4));
const cellsText = (cells: number): string => `${formatNumber(cells, cells < 10 ? 1 : 0)} cells`;

/**
 * The cells for which a job stands, where jobs arrive singly and take exponential times. They are chosen so that such a
 * queue loses what the port does, or failing that so that its work varies as much over long times.
 */
function jobCells({ port, sources, lossProbability }: PortTraffic): number {
  const mix = mixOf(sources);
  const load = meanOf(mix) / cellsPerMs(port.payloadMbps);
  const places = Math.log(lossProbability / (1 - load + load * lossProbability)) / Math.log(load);
  const cells =
    load < 1 && lossProbability > 0
      ? port.bufferCells / Math.max(1, Math.round(places) - 1)
      : sum(mix.classes, (item) => classVariance(item) * item.memory) / meanOf(mix);
  return Math.max(1, cells, port.bufferCells / MAX_JOBS);
}

const jobsIn = (bufferCells: number, cells: number): number => Math.max(1, Math.round(bufferCells / cells));

function itself({ port, sources }: PortTraffic): Omit<WhatIf, 'name'> {
  return {
    note: `The port as it is evaluated, with rates in whole cells.${port.lines > 1 ? ` The user's ${port.lines} ports are one line with one buffer.` : ''}`,
    model: {
      model: 'port',
      lineMbps: port.payloadMbps,
      bufferCells: port.bufferCells,
      sources: sources.map(({ count, ...onOff }) =>
        onOff.burstMs === undefined ? { count, mbps: onOff.peakMbps } : { count, onOff },
      ),
    },
  };
}

function concentrator({ port, sources }: PortTraffic): Omit<WhatIf, 'name'> {
  const [mix, line] = [mixOf(sources), cellsPerMs(port.payloadMbps)];
  // Constant-rate traffic is taken off the line, unless there is no other or it leaves nothing.
  const apart = mix.classes.length > 0 && mix.steady < line;
  const steady = { count: mix.steadyStreams, peak: mix.steady / mix.steadyStreams / 0.9, activity: 0.9, memory: 0 };
  const classes = apart ? mix.classes : [...mix.classes, steady];
  const drain = apart ? line - mix.steady : line;
  const like = equivalentClass(classes, Math.min(MAX_INPUTS, equivalentClass(classes).count));
  const speedup = Math.max(1, Math.min(MAX_INPUTS, Math.round(drain / like.peak)));
  const peak = drain / speedup;
  const mean = like.count * like.peak * like.activity;
  const inputs = Math.max(like.count, Math.ceil(mean / peak / 0.95));
  const activity = mean / (inputs * peak);
  const memory = (like.memory * classVariance(like)) / (mean * peak * (1 - activity));
  const cells = Math.max(1, port.bufferCells / MAX_SLOTS);
  const change = 2 / (1 + Math.max(1, (2 * memory * peak) / cells));
  return {
    note: `The ${formatNumber(sum(sources, ({ count }) => count))} connections are ${inputs} like sources here, of the same load and burstiness${apart && mix.steady ? ', and constant-rate traffic is taken off the line' : ''}. One cell of the model stands for ${cellsText(cells)}, and a slot for ${rounded(cells / peak)} ms.`,
    model: {
      model: 'concentrator',
      inputs,
      speedup,
      alpha: rounded(change * (1 - activity)),
      beta: rounded(change * activity),
      buffer: jobsIn(port.bufferCells, cells),
      bounds: false,
    },
  };
}

function priority(traffic: PortTraffic): Omit<WhatIf, 'name'> {
  const { port, urgent, patient } = traffic;
  const cells = jobCells(traffic);
  const jobs = jobsIn(port.bufferCells, cells);
  const [high, low] = [urgent, patient.length ? patient : urgent].map((sources) => ({
    rate: rounded(((patient.length ? 1 : 0.5) * meanOf(mixOf(sources))) / cells),
    serviceRate: rounded(cellsPerMs(port.payloadMbps) / cells),
  }));
  const split = patient.length
    ? 'Constant-rate connections and those with the tightest delay targets go first.'
    : 'All connections have one delay target, so half of the traffic goes first.';
  return {
    note: `${split} Each class has a buffer of its own. Times are in milliseconds, and a job stands for a burst of ${cellsText(cells)}.`,
    model: {
      model: 'priority',
      servers: 1,
      high: { ...high, buffer: Math.min(MAX_HIGH_JOBS, jobs) },
      low: { ...low, capacity: jobs + 1 },
    },
  };
}

function multipath(traffic: PortTraffic): Omit<WhatIf, 'name'> {
  const { port, sources, parallel } = traffic;
  const mix = mixOf(sources);
  const paths = Math.min(MAX_INPUTS, Math.max(2, parallel));
  const cells = jobCells(traffic);
  const loads = Math.min(paths, parallel) / port.lines;
  return {
    note: `${parallel > 1 ? `${paths} parallel lines, each loaded like this one, share` : 'This line and a second one share'} a buffer. Each fails once a year for ${OUTAGE.lastsHours} hours. Times are in milliseconds, and a job stands for a burst of ${cellsText(cells)}.`,
    model: {
      model: 'multipath',
      paths,
      arrivalRate: rounded((loads * meanOf(mix)) / cells),
      theta: 0,
      serviceRate: rounded(cellsPerMs(port.payloadMbps) / port.lines / cells),
      phi: 0,
      maxArrivalBatch: 1,
      maxDepartureBatch: 1,
      releaseRate: rounded(1 / (OUTAGE.betweenHours * HOUR_MS)),
      establishRate: rounded(1 / (OUTAGE.lastsHours * HOUR_MS)),
      capacity: paths + jobsIn(loads * port.bufferCells, cells),
    },
  };
}

function periodic(traffic: PortTraffic): Omit<WhatIf, 'name'> {
  const { port, sources } = traffic;
  const mix = mixOf(sources);
  const cells = jobCells(traffic);
  const amplitude = 0.6;
  const rate = rounded((JOBS_AN_HOUR * meanOf(mix)) / cellsPerMs(port.payloadMbps) / (1 + amplitude));
  return {
    note: `The planned traffic is the busy hour, at 14:00, and the night has a quarter of it. Times are in hours, and a job stands for a burst of ${cellsText(cells)}. The line is slowed to ${JOBS_AN_HOUR} jobs an hour, which keeps loss and queue lengths but not delays.`,
    model: {
      model: 'periodic',
      period: 24,
      servers: 1,
      capacity: 1 + jobsIn(port.bufferCells, cells),
      D: [[[-rate]], [[rate]]],
      serviceRate: JOBS_AN_HOUR,
      arrivalShape: { amplitude, shift: 8 },
    },
  };
}

export function whatIfs(traffic: PortTraffic): PortDetail['whatIfs'] {
  if (!(meanOf(mixOf(traffic.sources)) > 0)) return {};
  const named = (title: string, build: typeof concentrator): WhatIf => {
    const name = `${portName(traffic.port.place)} ${title}`.trim();
    const { note, model } = build(traffic);
    return { name, note, model: { ...model, name } };
  };
  return {
    port: named('', itself),
    concentrator: named('as a concentrator', concentrator),
    priority: named('with priorities', priority),
    multipath: named('with failures', multipath),
    periodic: named('over a day', periodic),
  };
}
