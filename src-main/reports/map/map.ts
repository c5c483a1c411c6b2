/** Draws lines and markers between the nodes of a network: the frame, the ground, the names, the scale and the legend. */
import { boxOf, centreOf, type Point } from '../../map/geometry.ts';
import { longitudeNear, mercator, scaleBar, type Positions } from '../../map/positions.ts';
import { simplify } from '../../model/course.ts';
import { lookUp } from '../../support/collections.ts';
import { countOf, formatNumber } from '../../support/numbers.ts';
import { INK, PAGE_WIDTH, rectangle, type Drawing, type Paint, type Shape } from '../drawing.ts';
import { legend, type LegendEntry } from '../legend.ts';
import { countryShapes } from './countries.ts';
import { placeLabels } from './labels.ts';

export type MarkerKind = 'node' | 'access' | 'transit';

export interface MapContent {
  description: string;
  /** Later ones lie on top. `a` and `b` are nodes. Names keep off all but the `faint` ones. */
  lines: ({ a: string; b: string; faint?: boolean; course?: [lon: number, lat: number][] } & Paint)[];
  /** One a node. */
  markers: { node: string; kind: MarkerKind; label?: string; fill?: string; hollow?: boolean }[];
  legend: LegendEntry[][];
}

const MARGIN = 30;
const MIN_HEIGHT = 170;
const RADIUS: Record<MarkerKind, number> = { node: 1.7, access: 3.2, transit: 5.2 };
const ORDER: MarkerKind[] = ['node', 'access', 'transit'];
/** Beyond this many markers, they and the lines are drawn smaller. */
const CROWD = 80;

function markerShape(kind: MarkerKind, { x, y }: Point, size: number, fill = INK.text, hollow = false): Shape {
  const radius = RADIUS[kind] * size;
  const edge = hollow ? { fill: INK.white, stroke: fill, width: 1.1 * size } : { stroke: INK.white, width: 0.6 * size };
  if (kind === 'node') return { kind: 'circle', at: { x, y }, radius, fill: '#737d90', ...edge };
  if (kind === 'access') return rectangle(x - radius, y - radius, 2 * radius, 2 * radius, { fill, ...edge });
  const points = [
    { x, y: y - radius },
    { x: x + radius, y },
    { x, y: y + radius },
    { x: x - radius, y },
  ];
  return { kind: 'line', points, closed: true, fill, ...edge };
}

export function markerEntry(text: string, kind: MarkerKind, fill?: string, hollow?: boolean): LegendEntry {
  return { text, sample: (at) => markerShape(kind, { x: at.x + 2, y: at.y }, 1, fill, hollow) };
}

function scaleShapes({ km, px }: { km: number; px: number }, { x, y }: Point): Shape[] {
  const points = [
    { x: x - px, y: y - 3 },
    { x: x - px, y },
    { x, y },
    { x, y: y - 3 },
  ];
  return [
    { kind: 'line', points, stroke: INK.muted, width: 0.6 },
    {
      kind: 'text',
      at: { x: x - 3, y: y - 2.5 },
      text: `${formatNumber(km, 6)} km`,
      size: 6.2,
      fill: INK.muted,
      alignEnd: true,
    },
  ];
}

/** The frame is as high as the network needs, up to `maxHeight`. The legend comes below it. */
export function drawMap(positions: Positions, content: MapContent, maxHeight: number): Drawing {
  const { points, geographic, laidOut } = positions;
  const lines = content.lines
    .filter(({ a, b }) => a !== b)
    .map((line) => {
      const [from, to] = [lookUp(points, line.a), lookUp(points, line.b)];
      const bends = (geographic ? (line.course ?? []) : []).map(([lon, lat]) =>
        mercator(longitudeNear(lon, (from.x + to.x) / 2), lat),
      );
      return { ...line, path: [from, ...bends, to] };
    });
  const box = points.size
    ? boxOf([...points.values(), ...lines.flatMap(({ path }) => path)])
    : { x1: 0, y1: 0, x2: 0, y2: 0 };
  const [centre, spanX, spanY] = [centreOf(box), box.x2 - box.x1, box.y2 - box.y1];
  const fitting = Math.min((PAGE_WIDTH - 2.2 * MARGIN) / spanX, (maxHeight - 1.4 * MARGIN) / spanY);
  const scale = Number.isFinite(fitting) ? fitting : 50;
  const frame = {
    x1: 0,
    y1: 0,
    x2: PAGE_WIDTH,
    y2: Math.max(Math.min(MIN_HEIGHT, maxHeight), spanY * scale + 1.4 * MARGIN),
  };
  const project = ({ x, y }: Point): Point => ({
    x: frame.x2 / 2 + (x - centre.x) * scale,
    y: frame.y2 / 2 + (y - centre.y) * scale,
  });
  const at = (node: string): Point => project(lookUp(points, node));
  const [reachX, reachY] = [frame.x2 / 2 / scale, frame.y2 / 2 / scale];
  const seen = { x1: centre.x - reachX, y1: centre.y - reachY, x2: centre.x + reachX, y2: centre.y + reachY };
  const ground = geographic ? countryShapes(seen, [...points.values()], project) : [];

  const size = Math.max(0.55, Math.min(1, (CROWD / content.markers.length) ** 0.3));
  const drawn = (path: Point[], tolerance: number): Point[] =>
    simplify(path.map(project), tolerance, ({ x, y }) => [x, y]);
  const markers = content.markers.toSorted((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const bar = laidOut.size || points.size < 2 ? undefined : scaleBar(scale, centre, geographic);
  const corner = { x: frame.x2 - 8, y: frame.y2 - 7 };
  const names = placeLabels(
    markers.toReversed().map(({ node, kind, label = '' }) => ({
      at: at(node),
      radius: RADIUS[kind] * size,
      text: label,
      strong: kind !== 'node',
    })),
    lines.flatMap(({ path, faint }) =>
      (faint ? [] : drawn(path, 2)).flatMap((to, i, all): [Point, Point][] => (i ? [[all[i - 1], to]] : [])),
    ),
    frame,
    bar ? [{ ...frame, x1: corner.x - bar.px - 2, y1: corner.y - 10 }] : [],
  );
  const notes = [
    names.leftOut ? `${countOf(names.leftOut, 'name is', 'names are')} left out for lack of room.` : '',
    laidOut.size ? 'Nodes without coordinates are placed schematically.' : '',
  ];
  const key = legend([...content.legend, ...notes.filter(Boolean).map((text) => [{ text }])], PAGE_WIDTH, frame.y2 + 2);
  return {
    width: PAGE_WIDTH,
    height: key.bottom,
    description: content.description,
    shapes: [
      ...ground,
      ...lines.map(({ path, stroke, dashed, width = 1 }): Shape => ({
        kind: 'line',
        points: drawn(path, 0.1),
        stroke,
        dashed,
        width: width * size,
      })),
      ...markers.map(({ node, kind, fill, hollow }) => markerShape(kind, at(node), size, fill, hollow)),
      ...names.shapes,
      ...(bar ? scaleShapes(bar, corner) : []),
      rectangle(0.3, 0.3, frame.x2 - 0.6, frame.y2 - 0.6, { stroke: '#ccd1da', width: 0.6 }),
      ...key.shapes,
    ],
  };
}
