/** Holds the lengths of links and the positions of nodes against each other, whether they were imported or typed. */
import { byId, lookUp } from '../support/collections.ts';
import { countOf, formatNumber, listOf, sum } from '../support/numbers.ts';
import { bendsFrom } from './course.ts';
import { warning, type Diagnostic, type Subject } from './diagnostic.ts';
import { distanceKm } from './distance.ts';
import type { Scenario, SdhLink, SdhNode } from './scenario.ts';

/** Fibre is seldom more than three times as long as the straight line, and a slipped digit makes it ten times. */
const MAX_DETOUR = 5;
/** Coordinates are often those of a town's centre. */
const MIN_SHARE = 0.7;
const SLACK_KM = { longer: 10, shorter: 3 };
/** Half way round the earth. */
const MAX_LINK_KM = 20_000;
/** A drawing counts as a plan in km if this share of its links fit it. */
const TO_SCALE_SHARE = 0.6;
/** Corrected coordinates are believed this near another node. */
const MAX_NEIGHBOUR_KM = 400;
const MAX_NAMED = 3;
const MAX_SUBJECTS = 12;

interface Measured {
  link: SdhLink;
  /** Along its drawn course, or else straight. */
  mapKm: number;
}

const subjects = (kind: Subject['kind'], items: { id: string }[]): Subject[] =>
  items.slice(0, MAX_SUBJECTS).map(({ id }) => ({ kind, id }));
const km = (value: number): string => `${formatNumber(value, value < 10 ? 2 : 0)} km`;
const nameOf = ({ id, name }: SdhNode): string => `"${name || id}"`;
const middle = (values: number[], share = 0.5): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];

const isShort = ({ link, mapKm }: Measured): boolean => link.km < MIN_SHARE * mapKm - SLACK_KM.shorter;
const isLong = ({ link, mapKm }: Measured): boolean => link.km > MAX_DETOUR * mapKm + SLACK_KM.longer;

function measure(links: SdhLink[], nodes: Map<string, SdhNode>): Measured[] {
  const all = links.flatMap((link) => {
    const [a, b] = [lookUp(nodes, link.a), lookUp(nodes, link.b)];
    if (link.autoKm || a === b || distanceKm(a, b) === undefined) return [];
    const way = [a, ...bendsFrom(a.id, link, nodes).map(([lon, lat]) => ({ id: '', lon, lat })), b];
    return {
      link,
      mapKm: sum(way.keys(), (i) => (i && distanceKm(way[i - 1], way[i])) || 0),
      isDrawn: a.lon === undefined,
    };
  });
  const drawn = all.filter(({ isDrawn }) => isDrawn);
  const fitting = drawn.filter(({ link, mapKm }) => link.km >= 0.95 * mapKm && link.km <= 2.5 * mapKm);
  return fitting.length > 1 && fitting.length >= TO_SCALE_SHARE * drawn.length
    ? all
    : all.filter(({ isDrawn }) => !isDrawn);
}

function oddLengths({ links }: Scenario, nodes: Map<string, SdhNode>, onOneSpot: boolean): Diagnostic[] {
  const measured = onOneSpot ? [] : measure(links, nodes);
  const [short, long] = [measured.filter(isShort), measured.filter(isLong)];
  const told = new Set(long.map(({ link }) => link));
  const endless = links.filter((link) => link.km > MAX_LINK_KM && !told.has(link));
  const tell = (some: Measured[], verdict: string, remedy: string): Diagnostic[] => {
    const named = some.map(({ link, mapKm }) => `"${link.id}" (${km(link.km)}, but ${km(mapKm)} on the map)`);
    const message = `${countOf(some.length, 'link is', 'links are')} ${verdict}: ${listOf(named, MAX_NAMED + 1)}.`;
    return some.length
      ? [
          warning(
            message,
            subjects(
              'link',
              some.map(({ link }) => link),
            ),
            remedy,
          ),
        ]
      : [];
  };
  const inMetres = long.every(({ link, mapKm }) => link.km > 500 * mapKm && link.km < 5000 * mapKm);
  const remedy = 'Check the lengths for a slipped digit or another unit, and the coordinates of the ends.';
  const named = endless.map((link) => `"${link.id}" (${km(link.km)})`);
  return [
    ...tell(long, 'far longer than the coordinates suggest', inMetres ? 'The lengths may be in metres.' : remedy),
    ...tell(short, 'shorter than the coordinates allow', remedy),
    ...(endless.length
      ? [
          warning(
            `${countOf(endless.length, 'link reaches', 'links reach')} more than half way round the earth: ${listOf(named, MAX_NAMED + 1)}.`,
            subjects('link', endless),
            'The lengths may be in metres.',
          ),
        ]
      : []),
  ];
}

/** A node far from all others may be right. It is a slip if it lies at zero, or if a usual mistake explains it. */
function strayNodes(all: SdhNode[]): Diagnostic[] {
  const nodes = all.filter(({ lon, lat }) => lon !== undefined && lat !== undefined);
  if (nodes.length < 3) return [];
  const centre = { id: '', lon: middle(nodes.map(({ lon = 0 }) => lon)), lat: middle(nodes.map(({ lat = 0 }) => lat)) };
  const offKm = (lon = 0, lat = 0): number => distanceKm(centre, { id: '', lon, lat }) ?? 0;
  const radiusKm =
    middle(
      nodes.map(({ lon, lat }) => offKm(lon, lat)),
      0.75,
    ) + 25;
  const hasNeighbour = (lon: number, lat: number): boolean =>
    nodes.some((node) => (distanceKm(node, { id: '', lon, lat }) ?? Infinity) < MAX_NEIGHBOUR_KM);
  const strays = nodes.filter(({ lon = 0, lat = 0 }) => {
    if (offKm(lon, lat) < 8 * radiusKm) return false;
    const repaired = [
      [lat, lon],
      [-lon, lat],
      [lon, -lat],
      [10 * lon, lat],
      [lon / 10, lat],
      [lon, 10 * lat],
      [lon, lat / 10],
    ];
    return (
      (!lon && !lat) ||
      repaired.some(
        ([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90 && offKm(x, y) < 2 * radiusKm && hasNeighbour(x, y),
      )
    );
  });
  const named = strays.map((node) => `${nameOf(node)} (${km(offKm(node.lon, node.lat))} away)`);
  if (!strays.length) return [];
  return [
    warning(
      `${countOf(strays.length, 'node lies', 'nodes lie')} far from the others: ${listOf(named, MAX_NAMED + 1)}.`,
      subjects('node', strays),
      'Check for coordinates of zero, a lost sign or digit, or a longitude and latitude that have changed places.',
    ),
  ];
}

const isPlaced = ({ lon, x }: SdhNode): boolean => (lon ?? x) !== undefined;

/** The nodes without coordinates among some that have them. Where none has, the whole picture is plainly a diagram. */
export function placedByGuess({ nodes }: Scenario): Map<string, SdhNode> {
  return byId(nodes.some(isPlaced) ? nodes.filter((node) => !isPlaced(node)) : []);
}

function unplacedNodes(scenario: Scenario): Diagnostic[] {
  const [{ links }, unplaced] = [scenario, placedByGuess(scenario)];
  if (!unplaced.size) return [];
  const guessed = links.filter(({ a, b, autoKm }) => autoKm && (unplaced.has(a) || unplaced.has(b))).length;
  const lengths = guessed ? ` The length of ${countOf(guessed, 'link')} is a guess too.` : '';
  return [
    warning(
      `${countOf(unplaced.size, 'node has no coordinates, and is', 'nodes have no coordinates, and are')} placed by guess: ${listOf([...unplaced.values()].map(nameOf))}.${lengths}`,
      subjects('node', [...unplaced.values()]),
      'Enter the coordinates, or drag each node to its place.',
    ),
  ];
}

export function geographyWarnings(scenario: Scenario): Diagnostic[] {
  const { nodes } = scenario;
  const placed = nodes.filter(isPlaced);
  const onOneSpot = placed.length > 1 && placed.every((node) => distanceKm(placed[0], node) === 0);
  const spot = `All ${formatNumber(placed.length)} nodes with coordinates lie on one spot, so no length can be measured.`;
  return [
    ...(onOneSpot ? [warning(spot, subjects('node', placed), 'Give each node its own coordinates.')] : []),
    ...strayNodes(nodes),
    ...oddLengths(scenario, byId(nodes), onOneSpot),
    ...unplacedNodes(scenario),
  ];
}
