/** Solves every port of a plan, adds each demand's own figures up along its paths, and holds them against its targets. */
import { warning, type Diagnostic } from '../model/diagnostic.ts';
import type { FailedElement } from '../model/failures.ts';
import { countOf, listOf, sum } from '../support/numbers.ts';
import {
  cellsPerMs,
  DEFAULT_LOSS_TARGET,
  perLine,
  portName,
  PROPAGATION_MS_PER_KM,
  type DemandPerformance,
  type Evaluation,
  type PortFigures,
  type PortPerformance,
  type PortStatus,
  type SourceGroup,
} from '../model/performance.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { maxOf, memo, minOf } from '../support/collections.ts';
import { mixOf } from '../queueing/port/mix.ts';
import { PortQueue, type FiguresBySource } from '../queueing/port/port-queue.ts';
import { demandSources, portNetwork, trafficOf, type Port, type Way } from './ports.ts';

interface Solution {
  queue: PortQueue;
  figures: FiguresBySource;
  /** By the sources' loss targets. */
  buffers: Map<string, number | null>;
}

/** Ports with the same traffic, line and buffer are solved once. Keep it between plans that differ little. */
export type SolvedPorts = Map<string, Solution>;

export interface EvaluateOptions {
  /** False leaves `bufferNeededCells` null, which saves time. */
  buffers?: boolean;
  solved?: SolvedPorts;
  /** Evaluates the plan as it runs while this is down. */
  failure?: FailedElement;
  onProgress?(done: number, total: number): void;
}

/** A port, with what is asked of it for each of its `sources`. A target is infinite where there is none. */
export interface JudgedPort {
  port: Port;
  sources: SourceGroup[];
  positions: Map<SourceGroup, number>;
  solution: Solution;
  status: PortStatus;
  lossTargets: number[];
  delayTargetsMs: number[];
}

/** A demand's passage through one port, as the source at this position. */
interface Passage extends PortFigures {
  at: JudgedPort;
  source: number;
}

const SEVERITY: Record<PortStatus, number> = { overloaded: 2, misses: 1, meets: 0 };

function nearness({ demandLoss, demandLossTarget, demandDelay999Ms, demandDelayTargetMs }: PortPerformance): number {
  const late = demandDelay999Ms / (demandDelayTargetMs ?? Infinity);
  return Math.max(demandLoss / (demandLossTarget ?? 1), late > 1 ? late : 0);
}

const worstFirst = (a: PortPerformance, b: PortPerformance): number =>
  SEVERITY[b.status] - SEVERITY[a.status] || nearness(b) - nearness(a) || b.load - a.load;

/**
 * Shares `allowed` evenly among the ports, with two exceptions. If together they keep to it though one is over an even
 * share, each gets what it takes and an even share of the rest. If they do not, and the last one leads to a user and
 * takes over its share but not all, the others get what it leaves: a design can change only those.
 */
function sharesOf(allowed: number, met: boolean, passages: Passage[], figure: keyof PortFigures): number[] {
  const taken = passages.map((passage) => passage[figure]);
  const [even, last] = [allowed / taken.length, taken.length - 1];
  if (met) {
    const rest = Math.max(0, allowed - sum(taken, (own) => own)) / taken.length;
    return taken.some((own) => own > even) ? taken.map((own) => own + rest) : taken.map(() => even);
  }
  const left = passages[last]?.at.port.place.user === undefined ? 0 : allowed - taken[last];
  return taken.map((_, p) => (left > 0 && p !== last ? Math.min(even, left / last) : even));
}

/**
 * A way's figures. Its targets are shared among the ports where it can lose cells or queue, and a port that exceeds its
 * share is marked. `tooFar` gets the demand if nothing of its delay is left to share.
 */
function judge(
  scenario: Scenario,
  way: Way,
  passages: Passage[],
  tooFar: Set<number>,
): Omit<DemandPerformance, 'ports'> {
  const { from, to, onOff } = scenario.demands[way.demand];
  const propagationMs = way.km * PROPAGATION_MS_PER_KM;
  const lossProbability = passages.reduce((lost, own) => lost + (1 - lost) * own.lossProbability, 0);
  const delay999Ms = propagationMs + sum(passages, (own) => own.delay999Ms);
  const meetsLoss = onOff ? lossProbability <= onOff.loss : passages.every(({ at }) => carriesSteadyTraffic(at));
  const meetsDelay = delay999Ms <= (onOff?.delayMs ?? Infinity);
  if (onOff) {
    const queueing = passages.filter(({ at }) => at.solution.queue.model !== 'fits');
    const lossy = passages.filter((own) => own.lossProbability > 0 || queueing.includes(own));
    const spareMs = onOff.delayMs - delay999Ms + sum(queueing, (own) => own.delay999Ms);
    const lossShares = sharesOf(onOff.loss, meetsLoss, lossy, 'lossProbability');
    const hold = (own: Passage, figure: keyof PortFigures, targets: number[], share: number): void => {
      targets[own.source] = Math.min(targets[own.source], share);
      if (own[figure] > share && own.at.status === 'meets') own.at.status = 'misses';
    };
    for (const own of passages) {
      const share = lossShares[lossy.indexOf(own)] ?? onOff.loss / Math.max(1, lossy.length);
      hold(own, 'lossProbability', own.at.lossTargets, share);
    }
    if (spareMs > 0) {
      sharesOf(spareMs, meetsDelay, queueing, 'delay999Ms').forEach((share, p) =>
        hold(queueing[p], 'delay999Ms', queueing[p].at.delayTargetsMs, share),
      );
    } else if (!meetsDelay) tooFar.add(way.demand);
  }
  return {
    demand: way.demand,
    from,
    to,
    lossProbability,
    propagationMs,
    meanDelayMs: propagationMs + sum(passages, (own) => own.meanDelayMs),
    delay999Ms,
    lossTarget: onOff?.loss ?? null,
    delayTargetMs: onOff?.delayMs ?? null,
    meetsLoss,
    meetsDelay,
    meetsTarget: meetsLoss && meetsDelay,
  };
}

const isSteady = ({ sources }: JudgedPort): boolean => sources.every(({ burstMs }) => burstMs === undefined);

/** Constant-rate demands have no targets, so they fail only where their own cells are too many for a port. */
const carriesSteadyTraffic = (at: JudgedPort): boolean =>
  at.status === 'meets' || (at.status === 'misses' && !isSteady(at));

function solvePort(port: Port, kinds: SourceGroup[], solved: SolvedPorts): JudgedPort {
  const { payloadMbps, bufferCells } = port;
  const { sources, positions } = trafficOf(kinds, port.connections);
  const solution = memo(solved, JSON.stringify([payloadMbps, bufferCells, sources]), () => {
    const queue = new PortQueue(mixOf(sources), cellsPerMs(payloadMbps));
    const figures = queue.figuresAt(bufferCells);
    queue.release();
    return { queue, figures, buffers: new Map() };
  });
  const none = (): number[] => sources.map(() => Infinity);
  const at: JudgedPort = {
    port,
    sources,
    positions,
    solution,
    status: 'meets',
    lossTargets: none(),
    delayTargetsMs: none(),
  };
  if (isSteady(at)) at.lossTargets.fill(DEFAULT_LOSS_TARGET);
  if (solution.queue.model !== 'fits' && sum(sources, (source) => source.count * source.meanMbps) > payloadMbps)
    at.status = 'overloaded';
  else if (isSteady(at) && solution.figures.lossProbability > DEFAULT_LOSS_TARGET) at.status = 'misses';
  return at;
}

/** The figure of the source that is nearest to its target or furthest over it, and that target. Without targets, the highest. */
function nearest(sources: PortFigures[], figure: keyof PortFigures, targets: number[]): [number, number] {
  let [value, target] = [maxOf(sources, (own) => own[figure]), Infinity];
  sources.forEach((own, s) => {
    const further = own[figure] / targets[s] - value / target || target - targets[s];
    if (further > 0) [value, target] = [own[figure], targets[s]];
  });
  return [value, target];
}

function resultOf(at: JudgedPort, buffers: boolean): PortPerformance {
  const { port, sources, solution, status, lossTargets, delayTargetsMs } = at;
  const { place, rate, lines, payloadMbps, bufferCells } = port;
  const { sources: bySource, ...figures } = solution.figures;
  const meanMbps = sum(sources, (source) => source.count * source.meanMbps);
  const [demandLoss, lossShare] = nearest(bySource, 'lossProbability', lossTargets);
  const [demandDelay999Ms, delayShare] = nearest(bySource, 'delay999Ms', delayTargetsMs);
  const stated = (target: number): number | null => (target === Infinity || isSteady(at) ? null : target);
  const needed = (): number | null => {
    const cells = solution.queue.bufferFor(lossTargets, bufferCells);
    solution.queue.release();
    return cells;
  };
  return {
    ...place,
    rate,
    lines,
    payloadMbps,
    bufferCells,
    connections: sum(sources, ({ count }) => count),
    meanMbps,
    peakMbps: sum(sources, (source) => source.count * source.peakMbps),
    load: meanMbps / payloadMbps,
    ...figures,
    lossTarget: stated(minOf(lossTargets, (target) => target)),
    delayTargetMs: stated(minOf(delayTargetsMs, (target) => target)),
    demandLoss,
    demandLossTarget: stated(lossShare),
    demandDelay999Ms,
    demandDelayTargetMs: stated(delayShare),
    bufferNeededCells: buffers && status !== 'overloaded' ? memo(solution.buffers, lossTargets.join(), needed) : null,
    sourceModel: solution.queue.model,
    status,
  };
}

function worstOf(ways: Omit<DemandPerformance, 'ports'>[], ports: number[]): DemandPerformance {
  const demand = { ...ways[0], ports: [...new Set(ports)] };
  for (const figure of ['lossProbability', 'propagationMs', 'meanDelayMs', 'delay999Ms'] as const)
    demand[figure] = maxOf(ways, (way) => way[figure]);
  for (const verdict of ['meetsLoss', 'meetsDelay', 'meetsTarget'] as const)
    demand[verdict] = ways.every((way) => way[verdict]);
  return demand;
}

function withDownConnections(
  { demands }: Scenario,
  carried: DemandPerformance[],
  down: Map<number, number>,
): DemandPerformance[] {
  const figures = new Map(carried.map((it) => [it.demand, it]));
  const missed = { meetsLoss: false, meetsDelay: false, meetsTarget: false };
  const nothingArrives = { lossProbability: 1, propagationMs: 0, meanDelayMs: 0, delay999Ms: 0, ports: [], ...missed };
  return demands.map(({ from, to, onOff }, demand) => {
    const targets = { lossTarget: onOff?.loss ?? null, delayTargetMs: onOff?.delayMs ?? null };
    const own = figures.get(demand) ?? { demand, from, to, ...nothingArrives, ...targets };
    return { ...own, ...(down.has(demand) && missed), downConnections: down.get(demand) ?? 0 };
  });
}

function* warningsOn(ports: PortPerformance[], far: DemandPerformance[]): Generator<Diagnostic> {
  if (far.length) {
    yield warning(
      `${countOf(far.length, 'demand is', 'demands are')} too late even with empty queues: ${listOf(far.map(({ from, to }) => `${from} → ${to}`))}.`,
      far.slice(0, 50).map(({ demand }) => ({ kind: 'demand', id: String(demand) })),
      'Allow more delay, or shorten the paths with a limit on hops.',
    );
  }
  const tight = ports.filter((port) => port.sourceModel === 'fits' && port.status === 'misses');
  if (tight.length) {
    const enough = maxOf(tight, (port) => perLine(port).bufferNeededCells ?? 0);
    yield warning(
      `The peaks fit, but cells that happen to arrive together overflow the buffer, at ${listOf(tight.map(portName), 3)}.`,
      undefined,
      enough ? `${countOf(enough, 'cell')} would be enough.` : 'Give the switches larger buffers.',
    );
  }
}

/** An evaluation, with the ports as they were judged. Throws an InputError if some connection has no whole path. */
export function judgePlan(
  scenario: Scenario,
  plan: PlanFile,
  { buffers = true, solved = new Map(), failure, onProgress }: EvaluateOptions = {},
): { evaluation: Omit<Evaluation, 'seconds'>; judged: JudgedPort[] } {
  const [network, kinds] = [portNetwork(scenario, plan, failure), demandSources(scenario)];
  const steps = network.ports.length * (buffers ? 2 : 1);
  const judged = network.ports.map((port, done) => {
    onProgress?.(done, steps);
    return solvePort(port, kinds, solved);
  });
  const judgedAt = new Map(judged.map((at) => [at.port, at]));
  const tooFar = new Set<number>();
  const ways = network.ways.map((way) => {
    const passages = way.ports.map((port): Passage => {
      const at = judgedAt.get(port) as JudgedPort;
      const source = at.positions.get(kinds[way.demand]) as number;
      const { lossProbability, meanDelayMs, delay999Ms } = at.solution.figures.sources[source];
      return { at, source, lossProbability, meanDelayMs, delay999Ms };
    });
    return { along: way.ports, figures: judge(scenario, way, passages, tooFar) };
  });
  const results = judged.map((at, done) => {
    if (buffers) onProgress?.(judged.length + done, steps);
    return { port: at.port, result: resultOf(at, buffers) };
  });
  results.sort((a, b) => worstFirst(a.result, b.result));
  const ports = results.map(({ result }) => result);
  const position = new Map(results.map(({ port }, p) => [port, p]));
  const carried = [...Map.groupBy(ways, ({ figures }) => figures.demand).values()]
    .map((own) =>
      worstOf(
        own.map(({ figures }) => figures),
        own.flatMap(({ along }) => along.map((port) => position.get(port) as number)),
      ),
    )
    .sort((a, b) => a.demand - b.demand);
  const demands = failure ? withDownConnections(scenario, carried, network.down) : carried;
  const failingDemands = demands.filter(({ meetsTarget }) => !meetsTarget).length;
  const evaluation = {
    meetsTargets: failingDemands === 0,
    failingPorts: ports.filter(({ status }) => status !== 'meets').length,
    failingDemands,
    worstLoss: Math.max(
      0,
      maxOf(carried, (demand) => demand.lossProbability),
    ),
    ports,
    demands,
    warnings: [
      ...warningsOn(
        ports,
        demands.filter(({ demand }) => tooFar.has(demand)),
      ),
    ],
    ...(network.failure && { failure: network.failure }),
  };
  return { evaluation, judged };
}

/** Throws an InputError if some connection has no whole path. */
export function evaluatePlan(
  scenario: Scenario,
  plan: PlanFile,
  options?: EvaluateOptions,
): Omit<Evaluation, 'seconds'> {
  return judgePlan(scenario, plan, options).evaluation;
}
