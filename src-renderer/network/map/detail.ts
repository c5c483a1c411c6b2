/** Takes off the map what the level of detail or a table's filter leaves out. */
import type { Core, EdgeSingular, NodeSingular, SingularElementArgument } from 'cytoscape';
import { detailAt, fullLevel, type Bundle } from '../../../src-main/map/detail.ts';
import { apart } from '../../../src-main/map/geometry.ts';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import { maxOf } from '../../../src-main/support/collections.ts';
import { countOf, formatNumber, listOf, sum } from '../../../src-main/support/numbers.ts';
import { subjectsOf } from './elements.ts';

export interface DetailOptions {
  level: number;
  /** The trunks and access lines that a filter lets through. */
  passes?(subject: Subject): boolean;
  atFault?(subject: Subject): boolean;
}

/** What is left out, for the map to say. */
export interface Omissions {
  trunks: { drawn: number; all: number };
  switches: { drawn: number; all: number };
  accessLines: boolean;
  /** Parallel trunks are drawn as one line, whose width goes by their capacity. */
  merged: boolean;
}

const ACCESS_LEVEL = 2;
const BUNDLE_PX = { min: 0.9, max: 5 };

type DrawnBundle = Bundle & { edges: EdgeSingular[] };

const mbpsOf = (element: SingularElementArgument): number => element.data('mbps') ?? 0;

function setClass(element: SingularElementArgument, name: string, on: boolean): void {
  if (element.hasClass(name) !== on) element.toggleClass(name, on);
}

/** Where an overlay singles out too many to draw, the heaviest are chosen among those. */
function candidates<T extends SingularElementArgument>(elements: T[]): T[] {
  const preferred = elements.filter((element) => element.hasClass('preferred'));
  return preferred.length ? preferred : elements;
}

/** The trunk that stands for its bundle comes first: the one with the gravest key, or else the fullest. */
function bundlesOf(trunks: EdgeSingular[]): DrawnBundle[] {
  const groups = Map.groupBy(trunks, (edge) =>
    [edge.data('source'), edge.data('target'), edge.hasClass('former')].join(),
  );
  return [...groups.values()].map((edges) => {
    edges.sort((p, q) => (q.data('key') ?? -1) - (p.data('key') ?? -1) || q.data('load') - p.data('load'));
    const { source: a, target: b } = edges[0].data();
    const length = apart(edges[0].source().position(), edges[0].target().position());
    return { a, b, length, mbps: sum(edges, mbpsOf), edges };
  });
}

/** What is lit, overloaded, at fault or singled out by an overlay stays, and so do the switches at its ends. */
export function applyDetail(cy: Core, { level, passes, atFault }: DetailOptions): Omissions {
  const [trunks, access] = ['.trunk', '.access-line'].map((kind) => cy.edges(kind).toArray());
  const switches: NodeSingular[] = cy.nodes('.switch').toArray();
  const stays = (element: SingularElementArgument): boolean =>
    ['lit', 'overloaded', 'notable'].some((name) => element.hasClass(name)) ||
    (!!atFault && subjectsOf(element.data()).some(atFault));
  const merged = !passes && level < fullLevel(trunks.length);
  const bundles = merged ? bundlesOf(candidates(trunks)) : [];
  const detail = detailAt(level, bundles, new Map(candidates(switches).map((marker) => [marker.id(), mbpsOf(marker)])));
  const leading = new Map(detail.bundles.map((bundle) => [bundle.edges[0].id(), bundle]));
  const maxMbps = Math.max(
    1,
    maxOf(bundles, ({ mbps }) => mbps),
  );
  const wanted = (edge: EdgeSingular): boolean => {
    if (passes) return subjectsOf(edge.data()).some(passes);
    if (!merged) return true;
    return edge.hasClass('trunk')
      ? leading.has(edge.id())
      : level >= ACCESS_LEVEL && detail.switches.has(edge.data('target'));
  };
  const lines = new Set([...trunks, ...access].filter((edge) => stays(edge) || wanted(edge)));
  const ends = new Set([...lines].flatMap((edge) => [edge.data('source'), edge.data('target')]));
  const markers = new Set(
    switches.filter((it) => !merged || stays(it) || detail.switches.has(it.id()) || ends.has(it.id())),
  );

  cy.batch(() => {
    for (const marker of switches) setClass(marker, 'omitted', !markers.has(marker));
    for (const edge of [...trunks, ...access]) setClass(edge, 'omitted', !lines.has(edge));
    for (const edge of trunks) {
      const bundle = edge.hasClass('lit') ? undefined : leading.get(edge.id());
      const width = bundle && Math.max(BUNDLE_PX.min, BUNDLE_PX.max * Math.sqrt(bundle.mbps / maxMbps));
      if (width && width !== edge.data('bundleWidth')) edge.data('bundleWidth', width);
      setClass(edge, 'merged', !!bundle);
    }
  });
  const drawn = new Set([...trunks.filter((edge) => lines.has(edge)), ...detail.bundles.flatMap(({ edges }) => edges)]);
  return {
    trunks: { drawn: drawn.size, all: trunks.length },
    switches: { drawn: markers.size, all: switches.length },
    accessLines: access.some((edge) => !lines.has(edge)),
    merged,
  };
}

/** Empty where the level of detail leaves nothing out. */
export function omissionsText({ trunks, switches, accessLines, merged }: Omissions): string {
  if (!merged) return '';
  const hidden = [
    trunks.drawn < trunks.all && `${formatNumber(trunks.all - trunks.drawn)} of ${countOf(trunks.all, 'trunk')}`,
    switches.drawn < switches.all && countOf(switches.all - switches.drawn, 'switch', 'switches'),
    accessLines && 'the access lines',
  ].filter((part) => part !== false);
  return hidden.length ? `Hidden until you zoom in: ${listOf(hidden)}` : 'Zoom in to see parallel trunks apart';
}
