/** What the maps of a plan show. Parallel links and parallel trunks are drawn as one line. */
import { LOAD_COLOURS, LOAD_STEPS, loadClass } from '../../map/load-scale.ts';
import { bendsFrom } from '../../model/course.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { MapLayer } from '../../model/report-options.ts';
import type { Scenario, SdhLink } from '../../model/scenario.ts';
import { byId, lookUp, maxOf } from '../../support/collections.ts';
import { formatNumber, sum } from '../../support/numbers.ts';
import { lineEntry, type LegendEntry } from '../legend.ts';
import type { Planned } from '../planned.ts';
import { pageDetail } from './detail.ts';
import { markerEntry, type MapContent } from './map.ts';

const FIBRE = '#c3c9d4';
const UNLIMITED = '#6b5fb5';
const ACCESS = '#737d90';
const STANDBY = '#0d8f7f';
/** With more nodes than this, only switches are named. */
const MAX_NAMED = 120;
const MAX_IN_OVERVIEW = 50;

type Line = MapContent['lines'][number];

const colourOf = (load: number): string => LOAD_COLOURS[loadClass(load)];
function stepText(i: number): string {
  const [from, to] = LOAD_STEPS.slice(i).map((step) => Math.round(100 * step));
  return !i ? `under ${to} %` : i + 1 < LOAD_STEPS.length ? `${from}–${to} %` : `over ${from} %`;
}
const loadLegend = (title: string): LegendEntry[] => [
  { text: title },
  ...LOAD_COLOURS.map((colour, i) => lineEntry(stepText(i), colour)),
];

export function bundles<T>(items: T[], ends: (item: T) => string[]): { a: string; b: string; items: T[] }[] {
  const groups = Map.groupBy(items, (item) => JSON.stringify(ends(item).toSorted()));
  return [...groups.values()].map((own) => ({ a: ends(own[0])[0], b: ends(own[0])[1], items: own }));
}

/** Widths grow with the root of the amount, and are thinner where there are many lines. */
function widths(amounts: number[], unit: string): { of(amount: number): number; legend: LegendEntry[] } {
  const [most, least] = [maxOf(amounts, (x) => x), amounts.reduce((a, b) => Math.min(a, b), Infinity)];
  const thinning = Math.min(1, (60 / amounts.length) ** 0.4);
  const step = Math.min(1.3, 4 / Math.sqrt(most / least));
  const of = (amount: number): number => Math.max(0.6, thinning * step * Math.sqrt(amount / least));
  const samples = [least, most].map((amount) =>
    lineEntry(`${formatNumber(amount, amount < 100 ? 2 : 0)} ${unit}`, ACCESS, of(amount)),
  );
  return { of, legend: most > least ? [{ text: 'Width' }, ...samples] : [] };
}

/** Parallel links share a line unless they are drawn along different courses. */
function fibres({ nodes, links }: Scenario): (Pick<Line, 'a' | 'b' | 'course'> & { items: SdhLink[] })[] {
  const known = byId(nodes);
  return bundles(links, ({ a, b }) => [a, b]).flatMap(({ a, b, items }) =>
    [...Map.groupBy(items, (link) => bendsFrom(a, link, known).join()).values()].map((own) => ({
      a,
      b,
      course: bendsFrom(a, own[0], known),
      items: own,
    })),
  );
}

function fibreLines(scenario: Scenario): Line[] {
  return fibres(scenario).map(({ a, b, course }) => ({ a, b, course, stroke: FIBRE, width: 0.7, faint: true }));
}

export function markersOf(
  { nodes }: Scenario,
  { switches }: Pick<PlanFile, 'switches'>,
  named: boolean,
): MapContent['markers'] {
  const at = Map.groupBy(switches, ({ node }) => node);
  return nodes.map(({ id, name }) => {
    const here = at.get(id);
    if (!here) return { node: id, kind: 'node', label: named && nodes.length <= MAX_NAMED ? name || id : undefined };
    return { node: id, kind: here.some(({ role }) => role === 'transit') ? 'transit' : 'access', label: name || id };
  });
}

function markerLegend(markers: MapContent['markers']): LegendEntry[] {
  const has = (kind: string): boolean => markers.some((marker) => marker.kind === kind);
  const titles = { transit: 'Transit switch', access: has('transit') ? 'Access switch' : 'Switch', node: 'SDH node' };
  return (['transit', 'access', 'node'] as const).filter(has).map((kind) => markerEntry(titles[kind], kind));
}

function sdhLayer({ scenario, plan, usage, capacityVc4 }: Planned): MapContent {
  const pairs = fibres(scenario).map(({ a, b, course, items }) => ({
    a,
    b,
    course,
    vc4: sum(items, ({ id }) => lookUp(usage.linkVc4, id)),
    fill: maxOf(items, (link) => lookUp(usage.linkVc4, link.id) / (capacityVc4(link) || Infinity)),
  }));
  const used = pairs.filter(({ vc4 }) => vc4 > 0).sort((x, y) => x.fill - y.fill);
  const width = widths(
    used.map(({ vc4 }) => vc4),
    'VC-4',
  );
  const markers = markersOf(scenario, plan, true);
  const lines = used.map(({ a, b, course, vc4, fill }) => ({
    a,
    b,
    course,
    stroke: fill ? colourOf(fill) : UNLIMITED,
    width: width.of(vc4),
  }));
  return {
    description: 'The SDH network, and how full the plan makes each link',
    lines: [...fibreLines(scenario), ...lines],
    markers,
    legend: [
      [
        ...markerLegend(markers),
        ...(used.length < pairs.length ? [lineEntry('Unused link', FIBRE, 0.7)] : []),
        ...(used.some(({ fill }) => !fill) ? [lineEntry('Link in use, of unlimited capacity', UNLIMITED)] : []),
      ],
      width.legend,
      used.some(({ fill }) => fill) ? loadLegend('Fill') : [],
    ],
  };
}

function atmLayer(planned: Planned, overFibres: boolean): MapContent {
  const { scenario, plan, switchNode, rate, trunkLoad } = planned;
  const { trunks, sites, note } = pageDetail(scenario, plan, {
    overview: overFibres,
    portsMbps: planned.usage.switchPortsMbps,
  });
  const pairs = bundles(trunks, ({ a, b }) => [a, b].map(switchNode))
    .filter(({ a, b }) => a !== b)
    .map(({ a, b, items }) => ({
      a,
      b,
      mbps: sum(items, (trunk) => rate(trunk.rate).lineMbps),
      load: maxOf(items, trunkLoad),
    }))
    .sort((x, y) => x.mbps - y.mbps || x.load - y.load);
  const marked = plan.switches.filter(({ node }) => !sites || sites.has(node));
  const width = widths(
    pairs.map(({ mbps }) => mbps),
    'Mbit/s',
  );
  const nodeOf = new Map(scenario.users.map(({ id, node }) => [id, node]));
  const drawn = (lines: { user: string; switch: string }[], stroke: string): Line[] =>
    bundles(overFibres && sites ? [] : lines, (line) => [lookUp(nodeOf, line.user), switchNode(line.switch)])
      .filter(({ a, b }) => a !== b && (!sites || sites.has(b)))
      .map(({ a, b }) => ({ a, b, stroke, width: 0.5, dashed: true, faint: true }));
  const homings = drawn(plan.access, ACCESS);
  const standbys = drawn(
    plan.access.flatMap(({ user, standby }) => (standby ? { user, ...standby } : [])),
    STANDBY,
  );
  const userNodes = new Set(nodeOf.values());
  const markers = markersOf(scenario, { switches: marked }, !overFibres).filter(
    ({ node, kind }) => overFibres || kind !== 'node' || userNodes.has(node),
  );
  // An overview names only the transit switches of a large network.
  if (overFibres && marked.length > MAX_IN_OVERVIEW && markers.some(({ kind }) => kind === 'transit'))
    for (const marker of markers) if (marker.kind === 'access') marker.label = undefined;
  const key = markerLegend(markers).map((entry) =>
    entry.text === 'SDH node' && !overFibres ? { ...entry, text: 'Node with users' } : entry,
  );
  return {
    description: overFibres ? 'Switches and trunks over the SDH network' : 'Switches, trunks and the homing of users',
    lines: [
      ...(overFibres ? fibreLines(scenario) : []),
      ...standbys,
      ...homings,
      ...pairs.map(({ a, b, mbps, load }) => ({ a, b, stroke: colourOf(load), width: width.of(mbps) })),
    ],
    markers,
    legend: [
      [
        ...key,
        ...(overFibres ? [lineEntry('SDH link', FIBRE, 0.7)] : []),
        ...(homings.length ? [lineEntry('Access line', ACCESS, 0.5, true)] : []),
        ...(standbys.length ? [lineEntry('Standby line', STANDBY, 0.5, true)] : []),
      ],
      width.legend,
      pairs.length ? loadLegend('Trunk load') : [],
      note,
    ],
  };
}

export function layerContent(planned: Planned, layer: MapLayer): MapContent {
  return layer === 'sdh' ? sdhLayer(planned) : atmLayer(planned, layer === 'both');
}
