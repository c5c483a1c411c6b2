/** The map of what a plan adds to a baseline, removes and changes. */
import { detailAt, MAX_CHANGES_IN_FULL } from '../../map/detail.ts';
import { apart } from '../../map/geometry.ts';
import { nodePositions } from '../../map/positions.ts';
import type { ChangeKind, ComparedPlan, NamedPlan, PlanChange } from '../../model/comparison.ts';
import type { Trunk } from '../../model/plan.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { countOf, formatNumber, listOf, sum } from '../../support/numbers.ts';
import { CHANGE_KINDS } from '../../wording/comparison.ts';
import type { Drawing } from '../drawing.ts';
import { lineEntry } from '../legend.ts';
import { pageDetail } from './detail.ts';
import { bundles, markersOf } from './layers.ts';
import { drawMap, markerEntry, type MapContent } from './map.ts';

const COLOURS: Record<ChangeKind, string> = { added: '#1f78b4', removed: '#b8430a', changed: '#ee9a1c' };
const TITLES: Record<ChangeKind, string> = { added: 'Added', removed: 'Removed', changed: 'Changed' };
const SAME = '#b4bcca';
/** The level of detail that has as many lines as may be drawn in full. */
const LEVEL = 1;

type ChangedLine = { a: string; b: string; items: PlanChange[] };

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
  const [positions, rates] = [nodePositions(network), byId(scenario.rates)];
  const endsOf = ({ a, b }: Trunk): string[] => [a, b].map((id) => lookUp(switches, id).node);
  const between = (item: PlanChange['item']): ChangedLine[] => bundles(of(item), nodesOf).filter(({ a, b }) => a !== b);

  const allTrunks = between('trunk').map((line) => ({
    ...line,
    mbps: sum(line.items, ({ before, after }) => rates.get((after ?? before)?.text ?? '')?.lineMbps ?? 0),
    length: apart(lookUp(positions.points, line.a), lookUp(positions.points, line.b)),
  }));
  const trunks = detailAt(LEVEL, allTrunks, new Map()).bundles;
  const thinned = trunks.length < allTrunks.length;
  const [homings, standbys] = [between('homing'), between('standby')];
  const drawsAccess = homings.length + standbys.length <= MAX_CHANGES_IN_FULL;
  const countIn = (lines: ChangedLine[]): number => sum(lines, ({ items }) => items.length);
  const leftOut = [
    ...(thinned
      ? [
          'unchanged trunks',
          `the lightest ${formatNumber(countIn(allTrunks) - countIn(trunks))} of ${countOf(of('trunk').length, 'change')} to trunks`,
        ]
      : []),
    ...(drawsAccess ? [] : ['the changes to access lines']),
  ];

  const pairOf = (ends: string[]): string => JSON.stringify(ends.toSorted());
  const joined = new Set(plan.trunks.map((trunk) => pairOf(endsOf(trunk))));
  const lines = (changed: ChangedLine[], width: number): MapContent['lines'] =>
    changed.map(({ a, b, items }) => {
      // Two switches that lose one of their trunks are still joined.
      const remains = items[0].item === 'trunk' && kindOf(items) === 'removed' && joined.has(pairOf([a, b]));
      const kind = remains ? 'changed' : kindOf(items);
      return { a, b, width, stroke: COLOURS[kind], dashed: kind === 'removed' };
    });
  const changedAt = Map.groupBy(of('switch'), (change) => nodesOf(change)[0]);
  const same = pageDetail(scenario, plan, { background: drawsAccess ? 'changes' : 'changes to trunks' });
  // The names of hundreds of switches would hide the changes, so a large map has those of the changes alone.
  const isLarge = plan.switches.length > MAX_CHANGES_IN_FULL;
  const named = new Set([
    ...detailAt(0, trunks, new Map()).switches,
    ...(changedAt.size <= MAX_CHANGES_IN_FULL ? changedAt.keys() : []),
  ]);
  const content: MapContent = {
    description: 'Switches, trunks and homings that are added, removed and changed',
    lines: [
      ...bundles(thinned ? [] : same.trunks, endsOf).map(({ a, b }) => ({
        a,
        b,
        stroke: SAME,
        width: 1,
      })),
      ...lines(drawsAccess ? [...homings, ...standbys] : [], 0.5),
      ...lines(trunks.toReversed(), isLarge ? 2.6 : 1.8),
    ],
    markers: markersOf(network, plan, false).map((marker) => {
      const here = changedAt.get(marker.node);
      const label = isLarge && !named.has(marker.node) ? undefined : lookUp(nodes, marker.node).name || marker.node;
      return here
        ? { ...marker, kind: marker.kind === 'node' ? 'access' : marker.kind, label, fill: COLOURS[kindOf(here)] }
        : { ...marker, label: marker.label && label };
    }),
    legend: [
      [
        { text: 'Switch' },
        markerEntry('Same', 'access'),
        ...CHANGE_KINDS.map((kind) => markerEntry(TITLES[kind], 'access', COLOURS[kind])),
      ],
      [
        { text: 'Trunk' },
        ...(thinned ? [] : [lineEntry('Same', SAME, 1)]),
        ...CHANGE_KINDS.map((kind) => lineEntry(TITLES[kind], COLOURS[kind], 1.8, kind === 'removed')),
      ],
      [
        ...(drawsAccess && homings.length ? [lineEntry('Changed access line', COLOURS.changed, 0.5)] : []),
        ...CHANGE_KINDS.filter((kind) => drawsAccess && standbys.some(({ items }) => kindOf(items) === kind)).map(
          (kind) => lineEntry(`Standby line ${kind}`, COLOURS[kind], 0.5, kind === 'removed'),
        ),
      ],
      leftOut.length ? [{ text: `Left out: ${listOf(leftOut)}.` }] : [],
      thinned ? [] : same.note,
      isLarge ? [{ text: 'Only the switches at the main changes are named.' }] : [],
    ],
  };
  return drawMap(positions, content, maxHeight);
}
