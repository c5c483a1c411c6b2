/**
 * Node names, at one size whatever the zoom. Greedy placement: the most important name first takes the clearest free side of its
 * marker, and a name with no free side waits for a closer zoom.
 */
import type { Palette } from './palette.ts';
import { overlaps, type Box, type Point } from '../../../src-main/map/geometry.ts';

export interface Marker extends Point {
  radius: number;
  /** Empty for a marker that is only in the way. */
  text: string;
  /** The name of the one `selected` marker is always placed, and stands on a plate. */
  emphasis: 'selected' | 'strong' | 'normal' | 'faint';
  /** The directions of the lines that leave it, in radians. */
  bearings: number[];
}

export interface Label extends Box {
  marker: Marker;
}

const HEIGHT_PX = 13;
const CELL_PX = 64;
const LONGEST_TEXT = 28;
/** Right, left, above, below, then the corners. */
const SIDES = [1, -1, 0, 0, 1, 1, -1, -1].map((x, i) => ({ x, y: [0, 0, -1, 1, -1, 1, -1, 1][i] }));

export const FONT_FAMILY = `"Inter Variable", system-ui, sans-serif`;

const fontOf = ({ emphasis }: Marker): string =>
  `${['selected', 'strong'].includes(emphasis) ? 600 : 450} 11px ${FONT_FAMILY}`;

const around = (x: number, y: number, px: number): Box => ({ x1: x - px, y1: y - px, x2: x + px, y2: y + px });

export function shorten(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_TEXT ? `${letters.slice(0, LONGEST_TEXT - 1).join('')}…` : name;
}

/** The boxes already taken, filed by the grid cells they touch. */
class Occupied {
  readonly #cells = new Map<string, Box[]>();

  *#touched({ x1, y1, x2, y2 }: Box): Generator<Box[]> {
    for (let column = Math.floor(x1 / CELL_PX); column <= x2 / CELL_PX; column++) {
      for (let row = Math.floor(y1 / CELL_PX); row <= y2 / CELL_PX; row++) {
        const boxes = this.#cells.get(`${column},${row}`) ?? [];
        this.#cells.set(`${column},${row}`, boxes);
        yield boxes;
      }
    }
  }

  add(box: Box): void {
    for (const boxes of this.#touched(box)) boxes.push(box);
  }

  isFree(box: Box, except?: Box): boolean {
    return this.#touched(box).every((boxes) => !boxes.some((other) => other !== except && overlaps(box, other)));
  }
}

/** The places a name can take, those that fewest of the marker's own lines run through first. */
function placesAround({ x, y, radius, bearings }: Marker, width: number): Box[] {
  const places = SIDES.map((side) => {
    const gap = radius + (side.x && side.y ? 0.1 : 2);
    const x1 = x + side.x * (gap + width / 2) - width / 2;
    const y1 = y + side.y * (gap + HEIGHT_PX / 2) - HEIGHT_PX / 2;
    const box = { x1, y1, x2: x1 + width, y2: y1 + HEIGHT_PX };
    const runsThrough = (bearing: number): boolean =>
      [6, 14, 28].some((px) =>
        overlaps(box, around(x + (radius + px) * Math.cos(bearing), y + (radius + px) * Math.sin(bearing), 1)),
      );
    return { box, crossings: bearings.filter(runsThrough).length };
  });
  return places.sort((a, b) => a.crossings - b.crossings).map(({ box }) => box);
}

/**
 * `markers` are in pixels, most important first. A name never covers another name, and comes near another
 * marker only when it has no other place. The name of a marker `inSight` is left out rather than cut off, unless selected.
 */
export function placeLabels(
  markers: Marker[],
  widthOf: (marker: Marker) => number,
  inSight: (box: Box) => boolean = () => true,
): Label[] {
  const [occupied, anyMarker, names] = [new Occupied(), new Occupied(), new Occupied()];
  const labels: Label[] = [];
  // A name right beside another marker would read as that one's.
  const surroundings = new Map<string, Box>();
  for (const { x, y, radius } of markers)
    if (!surroundings.has(`${x},${y}`)) surroundings.set(`${x},${y}`, around(x, y, radius + 9));
  for (const box of surroundings.values()) anyMarker.add(box);
  for (const emphasis of ['selected', 'strong', 'normal', 'faint']) {
    const rank = markers.filter((marker) => marker.emphasis === emphasis);
    // In a crowd, lesser names appear only where they have room around them.
    const spare = markers.length > 150 && ['normal', 'faint'].includes(emphasis) ? 40 : 0;
    for (const { x, y, radius } of rank) occupied.add(around(x, y, radius));
    for (const marker of rank.filter(({ text }) => text)) {
      if (spare && !names.isFree(around(marker.x, marker.y, spare))) continue;
      const free = placesAround(marker, widthOf(marker) + 4).filter((box) => occupied.isFree(box));
      const wholeOnly = emphasis !== 'selected' && inSight(around(marker.x, marker.y, 0));
      const places = wholeOnly || free.some(inSight) ? free.filter(inSight) : free;
      const box =
        places.find((place) => anyMarker.isFree(place, surroundings.get(`${marker.x},${marker.y}`))) ?? places[0];
      if (!box) continue;
      occupied.add(box);
      names.add(box);
      labels.push({ ...box, marker });
    }
  }
  return labels;
}

export function measureLabel(context: CanvasRenderingContext2D, marker: Marker): number {
  context.font = fontOf(marker);
  return context.measureText(marker.text).width;
}

export function drawLabels(context: CanvasRenderingContext2D, labels: Label[], pan: Point, palette: Palette): void {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const seen = { x1: -pan.x, y1: -pan.y, x2: width - pan.x, y2: height - pan.y };
  Object.assign(context, { strokeStyle: palette.ground, lineWidth: 3.5, lineJoin: 'round' });
  let font = '';
  for (const label of labels.filter((box) => overlaps(box, seen))) {
    const { marker } = label;
    const [x, y] = [Math.round(label.x1 + 2 + pan.x), Math.round(label.y2 - 2.5 + pan.y)];
    if (font !== fontOf(marker)) context.font = font = fontOf(marker);
    context.fillStyle = marker.emphasis === 'strong' ? palette.text : palette.textMuted;
    context.globalAlpha = marker.emphasis === 'faint' ? 0.55 : 1;
    if (marker.emphasis === 'selected') {
      context.fillStyle = palette.accent;
      context.beginPath();
      context.roundRect(x - 4, y - 12, label.x2 - label.x1 + 4, HEIGHT_PX + 3, 4);
      context.fill();
      context.fillStyle = palette.ground;
    } else context.strokeText(marker.text, x, y);
    context.fillText(marker.text, x, y);
  }
}
