/** The map of what a plan adds to a baseline, removes and changes. */
import { nodePositions } from '../../map/positions.ts';
import type { ChangeKind, ComparedPlan, NamedPlan, PlanChange } from '../../model/comparison.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { CHANGE_KINDS } from '../../wording/comparison.ts';
import type { Drawing } from '../drawing.ts';
import { lineEntry } from '../legend.ts';
import { pageDetail } from './detail.ts';
import { bundles, markersOf } from './layers.ts';
import { drawMap, markerEntry, type MapContent } from './map.ts';

const COLOURS: Record<ChangeKind, string> = { added: '#1f78b4', removed: '#b8430a', changed: '#ee9a1c' };
const TITLES: Record<ChangeKind, string> = { added: 'Added', removed: 'Removed', changed: 'Changed' };
const SAME = '#b4bcca';

const nodesOf = ({ before, after }: PlanChange): string[] => (after ?? before)?.nodes ?? [];
const kindOf = (changes: PlanChange[]): ChangeKind =>
  changes.every(({ kind }) => kind === changes[0].kind) ? changes[0].kind : 'changed';

export function changesMap(
  { scenario, plan }: NamedPlan,
  { changes, formerNodes }: ComparedPlan,
  maxHeight: number,
): Drawing {
  const network = { ...scenario, nodes: [...scenario.nodes, ...formerNodes] };
  const [switches, nodes] = [byId(plan.switches), byId(network.nodes)];
  const of = (item: PlanChange['item']): PlanChange[] => changes.filter((change) => change.item === item);
  const lines = (item: PlanChange['item'], width: number): MapContent['lines'] =>
    bundles(of(item), nodesOf).map(({ a, b, items }) => ({
      a,
      b,
      width,
      stroke: COLOURS[kindOf(items)],
      dashed: kindOf(items) === 'removed',
    }));
  const changedAt = Map.groupBy(of('switch'), (change) => nodesOf(change)[0]);
  const same = pageDetail(scenario, plan, { background: 'changes' });
  const content: MapContent = {
    description: 'Switches, trunks and homings that are added, removed and changed',
    lines: [
      ...bundles(same.trunks, ({ a, b }) => [a, b].map((id) => lookUp(switches, id).node)).map(({ a, b }) => ({
        a,
        b,
        stroke: SAME,
        width: 1,
      })),
      ...lines('homing', 0.5),
      ...lines('standby', 0.5),
      ...lines('trunk', of('trunk').length > 80 ? 1.1 : 1.8),
    ],
    markers: markersOf(network, plan, false).map((marker) => {
      const here = changedAt.get(marker.node);
      const label = lookUp(nodes, marker.node).name || marker.node;
      return here
        ? { ...marker, kind: marker.kind === 'node' ? 'access' : marker.kind, label, fill: COLOURS[kindOf(here)] }
        : marker;
    }),
    legend: [
      [
        { text: 'Switch' },
        markerEntry('Same', 'access'),
        ...CHANGE_KINDS.map((kind) => markerEntry(TITLES[kind], 'access', COLOURS[kind])),
      ],
      [
        { text: 'Trunk' },
        lineEntry('Same', SAME, 1),
        ...CHANGE_KINDS.map((kind) => lineEntry(TITLES[kind], COLOURS[kind], 1.8, kind === 'removed')),
      ],
      [
        ...(of('homing').length ? [lineEntry('Changed access line', COLOURS.changed, 0.5)] : []),
        ...CHANGE_KINDS.filter((kind) => of('standby').some((change) => change.kind === kind)).map((kind) =>
          lineEntry(`Standby line ${kind}`, COLOURS[kind], 0.5, kind === 'removed'),
        ),
      ],
      same.note,
    ],
  };
  return drawMap(nodePositions(network), content, maxHeight);
}
