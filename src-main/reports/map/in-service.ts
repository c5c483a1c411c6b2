/** The map of what a plan keeps of the network in service, buys and retires. Shapes differ as well as colours. */
import type { PricedAsset } from '../../model/cost.ts';
import type { Switch } from '../../model/plan.ts';
import { lineEntry, type LegendEntry } from '../legend.ts';
import type { Planned } from '../planned.ts';
import { pageDetail } from './detail.ts';
import { bundles, markersOf } from './layers.ts';
import { markerEntry, type MapContent } from './map.ts';

const LOOKS = {
  kept: { title: 'Kept', stroke: '#8d96a7', width: 1.2, dashed: false },
  bought: { title: 'New', stroke: '#0072b2', width: 2.8, dashed: false },
  retired: { title: 'Retired', stroke: '#c75300', width: 1.4, dashed: true },
  replaced: { title: 'Replaced', stroke: '#9b4f96', width: 2, dashed: false },
};
const LISTS = ['kept', 'bought', 'retired', 'replaced'] as const;
const ACCESS_SHARE = 0.35;
const EXPANSION = { kept: '#e3e6eb', bought: '#b5dcf2', retired: '#f8d9bf', replaced: '#e6cfe4' };
const EXPANSION_WIDTH = { kept: 5, bought: 8, retired: 3, replaced: 8 };

export function inServiceContent({ scenario, plan, charges: { bill }, link }: Planned): MapContent {
  const heavy = pageDetail(scenario, plan, { background: 'new and retired trunks' });
  const nodeOf = new Map(plan.switches.map(({ id, node }) => [id, node]));
  const pairKey = (nodes: (string | undefined)[]): string => JSON.stringify(nodes.toSorted());
  const heavyPairs = new Set(heavy.trunks.map(({ a, b }) => pairKey([nodeOf.get(a), nodeOf.get(b)])));
  const ends = (list: PricedAsset[], kind: 'trunk' | 'access' | 'expansion'): { a: string; b: string }[] =>
    bundles(
      list.flatMap(({ asset }) => {
        if (asset.kind !== kind) return [];
        if (heavy.sites && list === bill.kept && asset.kind === 'trunk' && !heavyPairs.has(pairKey(asset.ends)))
          return [];
        return [asset.kind === 'expansion' ? [link(asset.link).a, link(asset.link).b] : asset.ends];
      }),
      (pair) => pair,
    ).filter(({ a, b }) => a !== b);
  const drawn = (
    kind: 'trunk' | 'access' | 'expansion',
    title: string,
  ): { lines: MapContent['lines']; legend: LegendEntry[] } => {
    const [kept, bought, retired] = [bill.kept, bill.bought, bill.retired].map((list) => ends(list, kind));
    // A new line and a retired one between the same nodes would hide each other, so they are drawn as one.
    const [isBought, isRetired] = [bought, retired].map((list) => {
      const keys = new Set(list.map(({ a, b }) => pairKey([a, b])));
      return ({ a, b }: { a: string; b: string }): boolean => keys.has(pairKey([a, b]));
    });
    const pairs = {
      kept,
      bought: bought.filter((pair) => !isRetired(pair)),
      retired: retired.filter((pair) => !isBought(pair)),
      replaced: bought.filter(isRetired),
    };
    const lists = LISTS.filter((list) => pairs[list].length);
    const paint = (list: (typeof LISTS)[number]): { stroke: string; width: number; dashed: boolean } => {
      const { stroke, width, dashed } = LOOKS[list];
      if (kind === 'expansion') return { stroke: EXPANSION[list], width: EXPANSION_WIDTH[list], dashed };
      return { stroke, width: kind === 'access' ? ACCESS_SHARE * width : width, dashed };
    };
    const entries = lists.map((list) => {
      const { stroke, width, dashed } = paint(list);
      return lineEntry(LOOKS[list].title, stroke, width, dashed);
    });
    return {
      lines: lists.flatMap((list) =>
        pairs[list].map(({ a, b }) => ({ a, b, ...paint(list), faint: kind !== 'trunk' })),
      ),
      legend: lists.length ? [{ text: title }, ...entries] : [],
    };
  };
  const layers = [drawn('expansion', 'SDH expansion'), drawn('access', 'Access line'), drawn('trunk', 'Trunk')];
  const switchesOf = (list: PricedAsset[]): Switch[] =>
    list.flatMap(({ asset }) => (asset.kind === 'switch' ? asset.item : []));
  const [bought, retired] = [switchesOf(bill.bought), switchesOf(bill.retired)];
  const [standing, renewed] = [plan.switches, bought].map((list) => new Set(list.map(({ node }) => node)));
  const gone = retired.filter(({ node }) => !standing.has(node));
  return {
    description: 'Switches, trunks, access lines and SDH expansions that are kept, new and retired',
    lines: layers.flatMap(({ lines }) => lines),
    markers: markersOf(scenario, { switches: [...plan.switches, ...gone] }, false).map((marker) => {
      if (marker.kind === 'node') return marker;
      if (!standing.has(marker.node)) return { ...marker, fill: LOOKS.retired.stroke, hollow: true };
      return renewed.has(marker.node) ? { ...marker, fill: LOOKS.bought.stroke, label: `+ ${marker.label}` } : marker;
    }),
    legend: [
      [
        { text: 'Switch' },
        markerEntry('Kept', 'access'),
        markerEntry('+ New', 'access', LOOKS.bought.stroke),
        markerEntry('Retired', 'access', LOOKS.retired.stroke, true),
      ],
      ...layers.toReversed().map(({ legend }) => legend),
      heavy.note,
    ],
  };
}
