/** The actual on-off sources on a port, simulated. It shares no code with the model that it checks. */
import { MinHeap } from '../src-main/support/min-heap.ts';
import type { PortFigures, SourceGroup } from '../src-main/model/performance.ts';
import { seededRandom } from '../src-main/support/random.ts';

export interface PortCase {
  name: string;
  lineMbps: number;
  bufferCells: number;
  sources: SourceGroup[];
}

export interface Simulated extends PortFigures {
  /** By group of sources. */
  sources: PortFigures[];
}

interface Tally {
  offered: number;
  admitted: number;
  waited: number;
  /** By the backlog that they found. */
  found: Float64Array;
}

interface Source {
  group: number;
  cellsPerMs: number;
  onMs: number;
  offMs: number;
}

const perMs = (mbps: number): number => (mbps * 1e6) / 424 / 1000;

function eachSource({ sources }: PortCase): Source[] {
  return sources.flatMap(({ count, peakMbps, meanMbps, burstMs = Infinity }, group) => {
    const offMs = burstMs * (peakMbps / meanMbps - 1) || 0;
    return Array.from({ length: count }, () => ({ group, cellsPerMs: perMs(peakMbps), onMs: burstMs, offMs }));
  });
}

/** Cell by cell: a source sends one for each cell time that it has been on, and the line takes a fixed time for each. */
export function simulateCells(port: PortCase, cells: number, seed = 1): Simulated {
  const [random, sources, heap] = [seededRandom(seed), eachSource(port), new MinHeap()];
  const draw = (mean: number): number => (mean === Infinity ? mean : -mean * Math.log(1 - random()));
  const onLeft = sources.map(({ onMs }) => draw(onMs));
  const schedule = (s: number, now: number, owedMs: number): void => {
    while (onLeft[s] < owedMs) {
      now += onLeft[s] + draw(sources[s].offMs);
      owedMs -= onLeft[s];
      onLeft[s] = draw(sources[s].onMs);
    }
    onLeft[s] -= owedMs;
    heap.push(s, now + owedMs);
  };
  sources.forEach(({ offMs, cellsPerMs }, s) => schedule(s, draw(offMs), random() / cellsPerMs));

  const line = perMs(port.lineMbps);
  const tally = (): Tally => ({ offered: 0, admitted: 0, waited: 0, found: new Float64Array(port.bufferCells + 1) });
  const [all, groups] = [tally(), port.sources.map(tally)];
  const note = (own: Tally, backlog: number): void => {
    own.offered++;
    if (backlog > port.bufferCells) return;
    own.found[Math.ceil(backlog)]++;
    own.waited += backlog;
    own.admitted++;
  };
  let [before, backlog] = [0, 0];
  for (let cell = 0; cell < cells; cell++) {
    const [now, s] = [heap.minKey, heap.pop()];
    const { group, cellsPerMs } = sources[s];
    backlog = Math.max(0, backlog - (now - before) * line);
    before = now;
    note(all, backlog);
    note(groups[group], backlog);
    if (backlog <= port.bufferCells) backlog++;
    schedule(s, now, 1 / cellsPerMs);
  }
  const figuresOf = ({ offered, admitted, waited, found }: Tally): PortFigures => {
    let [late, beyond] = [port.bufferCells, 0];
    while (late > 0 && (beyond += found[late]) <= admitted / 1000) late--;
    return {
      lossProbability: 1 - admitted / offered,
      meanDelayMs: (waited / admitted + 1) / line,
      delay999Ms: (late + 1) / line,
    };
  };
  return { ...figuresOf(all), sources: groups.map(figuresOf) };
}

/** Burst by burst, with the cells as a fluid, which reaches rare losses far sooner. Gives the loss ratio. */
export function simulateBursts(port: PortCase, switchings: number, seed = 1): number {
  const [random, sources, heap] = [seededRandom(seed), eachSource(port), new MinHeap()];
  const draw = (mean: number): number => (mean === Infinity ? mean : -mean * Math.log(1 - random()));
  const on = sources.map(() => false);
  sources.forEach(({ offMs }, s) => heap.push(s, draw(offMs)));
  const line = perMs(port.lineMbps);
  let [before, rate, backlog, offered, lost] = [0, 0, 0, 0, 0];
  for (let event = 0; event < switchings; event++) {
    const now = heap.minKey;
    const s = heap.pop();
    offered += rate * (now - before);
    backlog = Math.max(0, backlog + (rate - line) * (now - before));
    lost += Math.max(0, backlog - port.bufferCells);
    backlog = Math.min(backlog, port.bufferCells);
    before = now;
    on[s] = !on[s];
    rate += on[s] ? sources[s].cellsPerMs : -sources[s].cellsPerMs;
    heap.push(s, now + draw(on[s] ? sources[s].onMs : sources[s].offMs));
  }
  return lost / offered;
}
