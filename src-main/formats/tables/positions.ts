/** What the coordinates in tables are, and those that the rows of links give for their ends. */
import { distanceKm } from '../../model/distance.ts';
import { listOf } from '../../support/numbers.ts';
import type { NetworkDraft, Position } from '../draft/draft.ts';
import type { Column } from './headers.ts';
import type { Item } from './items.ts';
import { cellText } from './sheet.ts';
import type { Table } from './table.ts';

const GRID_HEADER = /easting|northing|wert|utm/i;
/** No national grid reaches this far in km. */
const MAX_GRID_KM = 10_000;
/** Nor is one this wide, which tells the metres of a local grid. */
const MAX_GRID_WIDTH_KM = 2500;
/** Rows that give the same site may round its coordinates differently. */
const SAME_PLACE_KM = 1;

function widthOf(positions: Position[]): number {
  const widths = [0, 1].map((axis) => {
    const values = positions.map((position) => position[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  return Math.max(...widths);
}

/** Mapping programs head degrees X and Y. They show by their many decimals, or by fractions huddled far from the origin. */
const looksLikeDegrees = (positions: Position[]): boolean =>
  positions.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90) &&
  (positions.some((position) => position.every((value) => /\.\d{3}/.test(String(value)))) ||
    (positions.some((position) => !position.some(Number.isInteger)) &&
      Math.hypot(...positions[0]) > 10 * widthOf(positions)));

const PAIR_HEADER =
  /(?:gps|geo)?[ _-]?(?:[ck]oord\p{L}*|gps|position|lat\p{L}*\W{0,3}l(?:on|ng)\p{L}*|lon\p{L}*\W{0,3}lat\p{L}*)/iu;
const PAIR = /^\(?(-?\d{1,3}(?:\.\d+)?) ?[,;] ?(-?\d{1,3}\.\d+|(?<= )-?\d{1,3})\)?$/;

/** Web maps give a position as "48.1, 9.4". Such a column is parted into a latitude and a longitude after the last one. */
export function splitCoordinatePairs(table: Table): void {
  if (table.columns.some(({ header }) => /(^|\W|_)lat(itude)?$/i.test(header) && !/lon/i.test(header))) return;
  const named = table.columns.filter(({ header, empty }) => !empty && header.length < 80 && PAIR_HEADER.test(header));
  for (const { index, header } of named.slice(0, 2)) {
    const texts = table.rows.map(({ cells }) => cellText(cells[index]));
    if (!texts.length || !texts.every((text) => !text || PAIR.test(text))) continue;
    const axes = /lon.*lat/i.test(header) ? ['longitude', 'latitude'] : ['latitude', 'longitude'];
    const next = Math.max(...table.columns.map((column) => column.index)) + 1;
    if (next > table.headerWidth) continue;
    const subject = header.replace(PAIR_HEADER, '');
    table.columns.push(...axes.map((axis, i): Column => ({ index: next + i, header: `${subject} ${axis}`.trim() })));
    table.headerWidth += 2;
    table.rows = table.rows.map((row, i) => {
      const [, first = '', second = ''] = PAIR.exec(texts[i]) ?? [];
      return { ...row, cells: Object.assign([...row.cells], { [next]: first, [next + 1]: second }) };
    });
    table.notes.push(`the column "${header}" is read as ${axes.join(' and ')}`);
  }
}

export class EndPositions {
  readonly inDegrees: boolean;
  readonly #positions = new Map<string, Position>();
  readonly #moved = new Set<string>();

  constructor(links: Item<object>[]) {
    this.inDegrees = links.some(({ values }) => 'aLon' in values || 'bLon' in values);
  }

  at(values: object, end: 'a' | 'b'): Position | undefined {
    const axes = this.inDegrees ? ['Lon', 'Lat'] : ['X', 'Y'];
    const [x, y] = axes.map((axis) => (values as Record<string, number | undefined>)[end + axis]);
    return x === undefined || y === undefined ? undefined : [x, y];
  }

  /** The first row that places a node counts. */
  add(id: string, position: Position | undefined): void {
    const first = this.#positions.get(id);
    if (!position) return;
    if (!first) return void this.#positions.set(id, position);
    const [p, q] = [first, position].map(([x, y]) => (this.inDegrees ? { id, lon: x, lat: y } : { id, x, y }));
    if ((distanceKm(p, q) ?? 0) > SAME_PLACE_KM) this.#moved.add(id);
  }

  /** Places the nodes that have no position, unless the others' is of another kind. */
  place(network: NetworkDraft): void {
    if (!this.#positions.size) return;
    const isPlaced = network.nodes.some(({ position }) => position);
    if (isPlaced && this.inDegrees !== (network.coordinates === 'degrees')) return;
    for (const node of network.nodes) node.position ??= this.#positions.get(node.id);
    if (this.inDegrees) network.coordinates = 'degrees';
    if (this.#moved.size)
      network.warnings.push(`Rows give different coordinates for ${listOf([...this.#moved])}. The first are used.`);
  }
}

/** Settles whether X and Y are degrees, metres of a grid or a drawing. */
export function settleCoordinates(network: NetworkDraft, tables: Table[]): void {
  if (network.coordinates === 'degrees') return;
  const positions = network.nodes.flatMap(({ position }) => (position ? [position] : []));
  const axes = tables.flatMap(({ columns }) => columns.filter(({ field }) => field?.type === 'number'));
  const hasUnit = axes.some(({ unit, unitColumn }) => unit ?? unitColumn);
  network.coordinates = !hasUnit && looksLikeDegrees(positions) ? 'degrees' : 'drawing';
  const isGrid = !hasUnit && axes.some(({ header }) => GRID_HEADER.test(header));
  const isFarOut = positions.flat().some((value) => Math.abs(value) > MAX_GRID_KM);
  if (!isGrid || !(isFarOut || widthOf(positions) > MAX_GRID_WIDTH_KM)) return;
  const inKm = (metres: number): number => Number((metres / 1000).toPrecision(15));
  for (const node of network.nodes) node.position &&= [inKm(node.position[0]), inKm(node.position[1])];
  network.notes.push('Eastings and northings have no unit, and are taken as metres.');
}
