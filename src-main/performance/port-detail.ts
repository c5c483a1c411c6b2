/** What is worked out for one port on request: its sources, its loss against the buffer, and its what-ifs. */
import { InputError } from '../model/diagnostic.ts';
import type { FailedElement } from '../model/failures.ts';
import { cellsPerMs, type PortDetail, type PortPlace, type SourceGroup } from '../model/performance.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { minOf, range } from '../support/collections.ts';
import { mixOf } from '../queueing/port/mix.ts';
import { PortQueue } from '../queueing/port/port-queue.ts';
import { demandSources, portKey, portNetwork, trafficOf, type Port } from './ports.ts';
import { whatIfs } from './what-if.ts';

const CURVE_STEPS = 24;

/** Reaches past the present buffer, and well past the strictest target. Points are closer where it bends. */
function curveOf(
  queue: PortQueue,
  { bufferCells }: Port,
  sources: SourceGroup[],
  strictest: number,
): PortDetail['curve'] {
  if (queue.model === 'fits' && !queue.lossAt(bufferCells)) return [];
  const end = Math.max(1.25 * bufferCells, queue.bufferFor(sources.map(() => strictest / 1000)) ?? 0, CURVE_STEPS);
  const buffers = range(CURVE_STEPS + 1).map((step) => Math.max(1, Math.round(end * (step / CURVE_STEPS) ** 1.7)));
  return [...new Set([...buffers, bufferCells])]
    .sort((a, b) => a - b)
    .map((cells) => ({
      bufferCells: cells,
      lossProbability: queue.lossAt(cells),
      sourceLosses: queue.sourceLossesAt(cells),
    }));
}

export function portDetail(scenario: Scenario, plan: PlanFile, place: PortPlace, failure?: FailedElement): PortDetail {
  const { ports } = portNetwork(scenario, plan, failure);
  const port = ports.find((other) => portKey(other.place) === portKey(place));
  if (!port) throw new InputError(`Switch "${place.switch}" has no port toward "${place.trunk ?? place.user ?? ''}".`);
  const kinds = demandSources(scenario);
  const { sources } = trafficOf(kinds, port.connections);
  const demands = [...port.connections.keys()];
  const strictest = Math.min(
    1e-3,
    minOf(demands, (demand) => scenario.demands[demand].onOff?.loss ?? 1),
  );

  const delayOf = (demand: number): number => scenario.demands[demand].onOff?.delayMs ?? -1;
  const tightest = minOf(demands, delayOf);
  const those = (urgent: boolean): SourceGroup[] => {
    const chosen = [...port.connections].filter(([demand]) => (delayOf(demand) === tightest) === urgent);
    return trafficOf(kinds, chosen).sources.filter(({ meanMbps }) => meanMbps > 0);
  };
  const [urgent, patient] = those(true).length ? [those(true), those(false)] : [those(false), []];
  const { toward } = port.place;
  const alongside = ports.filter(({ place }) => place.switch === port.place.switch && place.toward === toward);
  const parallel = toward === undefined ? port.lines : alongside.length;
  const queue = new PortQueue(mixOf(sources), cellsPerMs(port.payloadMbps));
  const { lossProbability, sources: figures } = queue.figuresAt(port.bufferCells);
  return {
    sources: sources.map((source, s) => ({ ...source, ...figures[s] })),
    curve: curveOf(queue, port, sources, strictest),
    whatIfs: whatIfs({ port, sources, urgent, patient, parallel, lossProbability }),
  };
}
