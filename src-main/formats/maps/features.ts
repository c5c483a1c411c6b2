/** Makes a draft of the points and lines of a map, whatever file they came from. */
import { LIMITS } from '../../model/limits.ts';
import { countOf, formatNumber } from '../../support/numbers.ts';
import { claimId, hasUuid, type DraftLine, type DraftNode, type NetworkDraft, type Position } from '../draft/draft.ts';
import { Attributes, isFields, textOf } from '../graph/attributes.ts';
import { GraphBuilder, isAtmLayer } from '../graph/builder.ts';
import { wrapped } from '../graph/geometry.ts';
import { errorAt, type Place } from '../source.ts';

export interface Feature {
  /** For error messages: `feature 3`. */
  subject: string;
  properties: [string, unknown][];
  /** As in GeoJSON, and not yet checked. */
  geometry: unknown;
  place: Place;
  /** It is a node or a span of the Open Fibre Data Standard. */
  isOfds?: boolean;
}

/** From a map's own coordinates to longitude and latitude. */
export type Projection = (position: Position) => Position;

const END_WORDS = [
  ['source', 'target'],
  ['from', 'to'],
  ['a', 'b'],
  ['a', 'z'],
  ['start', 'end'],
  ['origin', 'destination'],
  ['src', 'dst'],
];
const END_FORMS = [
  '#',
  '#node',
  '#id',
  '#nodeid',
  '#site',
  '#siteid',
  '#name',
  '#end',
  'node#',
  'site#',
  'side#',
  'end#',
];
/** Pairs of names for a line's two ends. */
const ENDS = END_FORMS.flatMap((form) => END_WORDS.map((pair) => pair.map((word) => form.replace('#', word))));

/** What layers call the name of a site where they have no "name", the surest first. */
const SITE_NAMES = [
  ...['sitename', 'nodename', 'popname', 'nom', 'nombre', 'nome', 'naam', 'nazwa', 'bezeichnung', 'title', 'название'],
  ...['site', 'node', 'pop', 'station', 'standort', 'sitecode', 'siteid', 'nodeid', 'code', 'city', 'town'],
];

const UNBUILT = /^(proposed|planned|underconstruction|decommissioned|inactive)$/;

const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

interface Shapes {
  points: Position[];
  parts: Position[][];
  others: number;
}

function shapesOf(geometry: unknown, attributes: Attributes, project?: Projection): Shapes {
  const shapes: Shapes = { points: [], parts: [], others: 0 };
  const listOf = (value: unknown, minLength = 0): unknown[] => {
    if (Array.isArray(value) && value.length >= minLength) return value;
    throw attributes.error('its coordinates do not fit the type of its geometry');
  };
  const positionOf = (value: unknown): Position => {
    const [first, second] = listOf(value, 2);
    const [x = NaN, y = NaN] = [first, second].map((part) => attributes.toNumber('a coordinate', part));
    const [lon, lat] = project && Number.isFinite(x + y) ? project([x, y]) : [x, y];
    // Web maps count on past the 180th meridian.
    if (Math.abs(lon) <= 360 && Math.abs(lat) <= 90) return [wrapped(lon), lat];
    throw attributes.error(`${x}, ${y} is not a longitude and a latitude. Save the layer in WGS 84 (EPSG:4326)`);
  };
  const addPoint = (value: unknown): unknown =>
    listOf(value).some((part) => part !== null) && shapes.points.push(positionOf(value));
  const addLine = (value: unknown): void => {
    const line = listOf(value).map(positionOf);
    if (line.length > 1) shapes.parts.push(line);
  };
  const pending = [geometry];
  for (const each of pending) {
    if (!isFields(each)) continue;
    const [type, coordinates] = [textOf(each.type)?.toLowerCase(), each.coordinates ?? []];
    if (type === 'point') addPoint(coordinates);
    else if (type === 'multipoint') listOf(coordinates).forEach(addPoint);
    else if (type === 'linestring') addLine(coordinates);
    else if (type === 'multilinestring') listOf(coordinates).forEach(addLine);
    else if (type === 'geometrycollection') for (const inner of listOf(each.geometries)) pending.push(inner);
    else shapes.others++;
  }
  return shapes;
}

/** The Open Fibre Data Standard gives each end of a span as the whole node. */
function statedEnds(attributes: Attributes): unknown[] {
  const has = (name: string): boolean => attributes.peek(name) !== undefined;
  const names = ENDS.find((pair) => pair.every(has)) ?? ENDS.find((pair) => pair.some(has)) ?? [];
  return names.map((name) => attributes.value(name));
}

/** In the Open Fibre Data Standard a span's capacity is in Gbit/s. */
const withOfdsUnits = (properties: [string, unknown][]): [string, unknown][] =>
  properties.map(([name, value]) => [name === 'capacity' && Number(textOf(value)) ? 'capacityGbps' : name, value]);

export class MapBuilder {
  readonly #builder: GraphBuilder;
  #sites: { attributes: Attributes; position?: Position }[] = [];
  readonly #endSites = new Map<string, DraftNode>();
  readonly #lines: DraftLine[] = [];
  readonly #counts = { others: 0, empty: 0, atm: 0, unbuilt: 0, badLengths: 0 };

  constructor(file: string) {
    this.#builder = new GraphBuilder(file);
  }

  get isEmpty(): boolean {
    return !this.#sites.length && !this.#lines.length;
  }

  add({ subject, properties, geometry, place, isOfds }: Feature, project?: Projection): void {
    const attributes = new Attributes(subject, isOfds ? withOfdsUnits(properties) : properties, place);
    if (isOfds) this.#builder.draft.isOfds = true;
    const { points, parts, others } = shapesOf(geometry, attributes, project);
    if (isAtmLayer(attributes)) return void this.#counts.atm++;
    const [a, b] = (points.length && !parts.length ? [] : statedEnds(attributes)).map((end) => {
      if (!isFields(end)) return textOf(end);
      const [id, [position]] = [textOf(end.id ?? end.name), shapesOf(end.location, attributes, project).points];
      if (id !== undefined && position) this.#endSites.set(id, { id, name: textOf(end.name), position, place });
      return id;
    });
    if (parts.length || (a !== undefined && b !== undefined && !others)) this.#addLine(attributes, { a, b, parts });
    else if (points.length === 1) this.#addSite(attributes.alias('name', 'label', ...SITE_NAMES), points[0]);
    else if (points.length || others) this.#counts.others++;
    else if (geometry == null && (attributes.peek('id') ?? attributes.peek('name')) != null) this.#addSite(attributes);
    else this.#counts.empty++;
  }

  finish(): NetworkDraft {
    // Layers that were merged list a shared site twice.
    const spots = Map.groupBy(this.#sites, ({ attributes, position }) =>
      [attributes.text('id'), attributes.text('name', 'label'), position].join('\0'),
    );
    const sites = [...spots.values()].map(([first]) => first);
    const named = sites.map(({ attributes }) => attributes.text('name', 'label'));
    const ids = sites.map(({ attributes }) => attributes.text('id'));
    // A GIS fills a new column of ids with one value, and numbers each of its layers from the start.
    const repeated = new Set([...Map.groupBy(ids, (id) => id)].flatMap(([id, own]) => (own.length > 1 ? [id] : [])));
    const taken = new Set(ids.flatMap((id) => (id === undefined || repeated.has(id) ? [] : id)));
    sites.forEach(({ attributes, position }, i) => {
      const stated = repeated.has(ids[i]) ? undefined : ids[i];
      const id = stated ?? claimId(named[i] ?? `N${i + 1}`, taken);
      const node = this.#builder.addNode(id, attributes, { degrees: position });
      if (node && stated === undefined && named[i] === undefined) node.madeUp = true;
    });
    const namesakes = Map.groupBy(this.#lines, ({ id }) => id);
    const alike = namesakes.size === 1 && this.#lines.length > 1;
    for (const line of this.#lines) if (alike || (this.#builder.draft.isOfds && hasUuid(line.id))) line.id = '';
    const draft: NetworkDraft = Object.assign(this.#builder.finish(), { lines: this.#lines, coordinates: 'degrees' });
    draft.endSites = [...this.#endSites.values()];
    const { badLengths } = this.#counts;
    if (badLengths)
      draft.notes.push(`The stated length of ${countOf(badLengths, 'line')} cannot be read, and is not used.`);
    const repeats = this.#sites.length - sites.length;
    if (repeats) draft.notes.push(`${countOf(repeats, 'point repeats', 'points repeat')} another on the same spot.`);
    repeated.delete(undefined);
    if (repeated.size)
      draft.notes.push(`Points that share an id, such as "${[...repeated][0]}", go by their names instead.`);
    return draft;
  }

  /** For a file that is no export of Trunkline's own. */
  finishMap(name?: string): NetworkDraft {
    this.#dropUndrawn();
    const draft = this.finish();
    const { others, empty, atm, unbuilt } = this.#counts;
    const { notes } = draft;
    if (this.isEmpty) throw errorAt({ file: draft.file }, 'the file has no points or lines.');
    if (atm) notes.push('The switches, trunks and access lines are left out.');
    if (others)
      notes.push(`${countOf(others, 'feature is', 'features are')} left out, being neither one point nor a line.`);
    if (empty)
      notes.push(`${countOf(empty, 'feature has', 'features have')} nothing drawn, and so no part in the network.`);
    if (unbuilt)
      notes.push(
        `By their status, ${formatNumber(unbuilt)} of the lines are not in service. They are kept like any other.`,
      );
    return Object.assign(draft, name && { name });
  }

  /** Among lines, a feature with a name and no geometry is a line yet to be drawn, unless another names it as an end. */
  #dropUndrawn(): void {
    if (this.#builder.draft.isOfds || !this.#lines.some(({ parts }) => parts.length)) return;
    const ends = new Set(this.#lines.flatMap(({ a, b }) => [a, b].flatMap((end) => end ?? [])));
    const kept = this.#sites.filter(
      ({ attributes, position }) =>
        position ?? ['id', 'name'].some((name) => ends.has(textOf(attributes.peek(name)) ?? '')),
    );
    this.#counts.empty += this.#sites.length - kept.length;
    this.#sites = kept;
  }

  #addLine(attributes: Attributes, { a, b, parts }: Pick<DraftLine, 'a' | 'b' | 'parts'>): void {
    const { place } = attributes;
    const { id, km, unitless, vc4, ring, risks, badLength } = this.#builder.readLink(attributes, parts.length > 0);
    if (badLength) this.#counts.badLengths++;
    if (UNBUILT.test(keyOf(attributes.text('status') ?? ''))) this.#counts.unbuilt++;
    if (this.#lines.push({ id, a, b, parts, km, unitless, vc4, ring, risks, place }) > LIMITS.links)
      throw errorAt(place, `there are more lines than the limit of ${formatNumber(LIMITS.links)}.`);
  }

  #addSite(attributes: Attributes, position?: Position): void {
    if (this.#sites.push({ attributes, position }) <= LIMITS.nodes) return;
    throw errorAt(attributes.place, `there are more nodes than the limit of ${formatNumber(LIMITS.nodes)}.`);
  }
}
