/** What the attributes of nodes and edges mean. GML, GraphML, node-link JSON and GeoJSON share one vocabulary. */
import { readNames, risksOfAll } from '../../editing/risks.ts';
import { vc4OfLabel, vc4OfMbps } from '../../model/capacity.ts';
import { InputError } from '../../model/diagnostic.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import {
  addWithinLimit,
  claimId,
  emptyDraft,
  type DraftLink,
  type DraftNode,
  type NetworkDraft,
  type Position,
} from '../draft/draft.ts';
import { isFields, textOf, type Attributes } from './attributes.ts';
import { statedLength } from './lengths.ts';

const RATE_LABELS = ['linklabel', 'linktype', 'capacity', 'rate', 'speed', 'bandwidth', 'label'];
const SPEED_WORDS = ['capacity', '', 'speed', 'bandwidth', 'rate'];
const SPEEDS_MBPS = Object.entries({ mbps: 1, gbps: 1e3, kbps: 1e-3 }).reduce<[string, number][]>(
  (all, [unit, mbps]) => [...all, ...SPEED_WORDS.map((word): [string, number] => [word + unit, mbps])],
  [['linkspeedraw', 1e-6]],
);
const FLAG = /^(true|false|yes|no|[01](\.0*)?)$/i;
/** These repeat what other attributes say. */
const REDUNDANT = /^(id|key|LinkSpeed(Units|Raw)?|LinkType|usedVc4)$/i;

function listedPosition(attributes: Attributes): Position | undefined {
  // A position may also be a word, such as "rooftop", or a place in a rack.
  const name = ['pos', 'position', 'coordinates'].find((each) => {
    const text = textOf(attributes.peek(each)) ?? '';
    return each === 'pos' ? /^[^\p{L}]/u.test(text) : /^[[(\s"]*[+-]?[\d.]+(e[+-]?\d+)?"?\s*,/i.test(text);
  });
  if (name === undefined) return undefined;
  const value = attributes.value(name);
  const parts = Array.isArray(value) ? value : (textOf(value) ?? '').replace(/[()[\]!]/g, '').split(',');
  if (parts.length < 2) throw attributes.error('its position must be two numbers');
  const [x, y] = parts.slice(0, 2).map((part) => attributes.toNumber('a coordinate', part ?? 'null'));
  return x === undefined || y === undefined ? undefined : [x, y];
}

const RISK_NAMES = ['risk', 'riskgroup', 'sharedrisk', 'sharedriskgroup', 'srlg', 'srg', 'duct', 'conduit'].flatMap(
  (word) => ['', 's', 'id', 'ids'].map((ending) => word + ending),
);

/** A list may be the format's own, or text, also as Python prints one. */
function statedRisks(attributes: Attributes): string[] | undefined {
  const lists = RISK_NAMES.filter((name) => !isFields(attributes.peek(name))).map((name) => {
    const value = attributes.value(name) ?? [];
    if (Array.isArray(value)) return value.flatMap((each) => (isFields(each) ? [] : (textOf(each) ?? [])));
    const text = textOf(value) ?? '';
    return readNames(/^\[.*\]$/.test(text) ? text.slice(1, -1).replaceAll("'", '"') : text);
  });
  return risksOfAll(lists.map((risks) => ({ risks })));
}

/** Whether this is a switch, trunk or access line that an export drew over the SDH network. */
export function isAtmLayer(attributes: Attributes): boolean {
  const [layer, kind] = [attributes.text('layer'), attributes.text('kind')];
  return layer?.toLowerCase() === 'atm' && /^(switch|trunk|access|standby)$/i.test(kind ?? '');
}

type LinkValues = Pick<DraftLink, 'id' | 'km' | 'unitless' | 'vc4' | 'ring' | 'risks'> & { badLength?: boolean };

export class GraphBuilder {
  readonly draft: NetworkDraft;
  /** A node's positions, from the most telling kind to the least. The draft takes one kind for all. */
  readonly #positions = new Map<DraftNode, (Position | undefined)[]>();
  readonly #switchNodes = new Map<string, string | undefined>();
  readonly #unused = { node: new Set<string>(), link: new Set<string>() };
  readonly #groups = new Set<DraftNode>();
  readonly #rateless = new Set<string>();
  readonly #counts = { external: 0, labels: 0, speeds: 0 };

  constructor(file: string) {
    this.draft = emptyDraft(file);
  }

  /** `degrees` and `drawn` are positions that the format itself holds, outside the attributes. */
  addNode(
    id: string,
    attributes: Attributes,
    held: { degrees?: Position; drawn?: Position } = {},
  ): DraftNode | undefined {
    attributes.subject = `node "${id}"`;
    if (isAtmLayer(attributes)) return void this.#switchNodes.set(id, attributes.text('node'));
    // A map's layer has columns of every sort, and its "candidate" may well be a person.
    const flag = (name: string): boolean | undefined =>
      held.degrees && !FLAG.test(textOf(attributes.peek(name)) ?? '') ? undefined : attributes.flag(name);
    const junction = flag('hyperedge') || /\bwaypoint$/i.test(textOf(attributes.peek('type')) ?? '');
    const name = attributes.text('name', 'label');
    const node: DraftNode = {
      id,
      exportedAs: attributes.text('trunklineid'),
      name: junction && name === 'None' ? undefined : name,
      candidate: flag('candidate'),
      dualHomed: FLAG.test(textOf(attributes.peek('dualhomed')) ?? '') ? attributes.flag('dualhomed') : undefined,
      junction,
      place: attributes.place,
    };
    if (/^(0(\.0*)?|false|no)$/i.test(attributes.text('internal') ?? '')) this.#counts.external++;
    this.#positions.set(node, [
      held.degrees ?? attributes.pair(['longitude', 'lon', 'lng', 'long'], ['latitude', 'lat']),
      held.degrees ? undefined : (listedPosition(attributes) ?? attributes.pair(['x', 'easting'], ['y', 'northing'])),
      held.drawn,
    ]);
    addWithinLimit(this.draft, 'nodes', node);
    for (const name of attributes.unused) this.#unused.node.add(name);
    return node;
  }

  /** A box that a drawing program puts around nodes. It is no site, unless a link ends at it. */
  markGroup(node: DraftNode | undefined): void {
    if (node) this.#groups.add(node);
  }

  addLink(a: string, b: string, attributes: Attributes, oneWay: boolean): DraftLink | undefined {
    if (isAtmLayer(attributes)) return undefined;
    attributes.subject = `the link from "${a}" to "${b}"`;
    const link = { ...this.readLink(attributes), a, b, oneWay, place: attributes.place };
    addWithinLimit(this.draft, 'links', link);
    return link;
  }

  /** All but a link's ends. One that is `drawn` can be measured, so a length such as "unknown" or -1 is no error. */
  readLink(attributes: Attributes, drawn = false): LinkValues {
    const link: LinkValues = { id: attributes.text('trunklineid', 'id') ?? '', ring: attributes.text('ring') };
    try {
      Object.assign(link, statedLength(attributes));
    } catch (error) {
      if (!drawn || !(error instanceof InputError)) throw error;
      link.badLength = true;
    }
    link.vc4 = this.#vc4(attributes);
    link.risks = statedRisks(attributes);
    for (const name of attributes.unused) this.#unused.link.add(name);
    return link;
  }

  /** In an export that still has its scenario, leaving out the ATM layer is nothing to report. */
  finish(exported = false): NetworkDraft {
    const { draft } = this;
    this.#dropGroups();
    const kind = [0, 1, 2].find((k) => [...this.#positions.values()].some((positions) => positions[k])) ?? 1;
    draft.coordinates = (['degrees', undefined, 'drawing'] as const)[kind];
    for (const [node, positions] of this.#positions) node.position = positions[kind];

    // A switch is drawn on top of its node, so a link drawn by hand may well end at it.
    const nodeOf = (id: string): string => this.#switchNodes.get(id) ?? id;
    const [taken, seen] = [new Set(draft.links.map(({ id }) => id)), new Set([''])];
    draft.links.forEach((link, i) => {
      [link.a, link.b] = [nodeOf(link.a), nodeOf(link.b)];
      link.madeUp = !link.id;
      if (seen.has(link.id)) link.id = claimId(link.id || `L${i + 1}`, taken);
      seen.add(link.id);
    });
    draft.notes.push(...this.#notes());
    if (this.#switchNodes.size && !exported) draft.notes.push('The switches, trunks and access lines are left out.');
    return draft;
  }

  #dropGroups(): void {
    if (!this.#groups.size) return;
    const { draft } = this;
    const ends = new Set(draft.links.flatMap(({ a, b }) => [a, b]));
    const { linked = [], boxes = [] } = Object.groupBy(this.#groups, ({ id }) => (ends.has(id) ? 'linked' : 'boxes'));
    const names = (nodes: DraftNode[]): string => listOf(nodes.map(({ id, name }) => name ?? id));
    for (const box of boxes) this.#positions.delete(box);
    draft.nodes = draft.nodes.filter((node) => ends.has(node.id) || !this.#groups.has(node));
    if (boxes.length) draft.notes.push(`Group boxes are not sites, and are left out: ${names(boxes)}.`);
    if (linked.length) draft.warnings.push(`Group boxes at which links end are kept as nodes: ${names(linked)}.`);
  }

  /** A label goes before a raw speed, which leaves out the multiplier of "10GEx24". */
  #vc4(attributes: Attributes): number | null | undefined {
    if (/^(unlimited|inf(inity)?)$/i.test(attributes.text('vc4') ?? '')) return null;
    const stated = attributes.amount('vc4');
    if (stated !== undefined) return stated;
    for (const name of RATE_LABELS) {
      const label = textOf(attributes.peek(name)) ?? '';
      // As a plain label, "E1" is edge number one.
      const vc4 =
        name === 'label' && /^[ET]\d+$/.test(label) ? undefined : vc4OfLabel(label, SPEED_WORDS.includes(name));
      if (vc4 === undefined) continue;
      attributes.value(name);
      this.#counts.labels++;
      return vc4;
    }
    const label = attributes.text('linklabel');
    for (const [name, unitMbps] of SPEEDS_MBPS) {
      const speed = attributes.amount(name);
      if (!speed) continue;
      this.#counts.speeds++;
      return vc4OfMbps(speed * unitMbps);
    }
    if (label) this.#rateless.add(`"${label}"`);
    return undefined;
  }

  *#notes(): Generator<string> {
    const { external, labels, speeds } = this.#counts;
    if (labels + speeds) {
      yield `The capacity of ${countOf(labels + speeds, 'link')} comes from its label or speed, and is taken as all free: n VC-4 for STM-n, and one per 155 Mbit/s for other speeds.`;
    }
    if (this.#rateless.size) yield `These link labels name no speed: ${listOf([...this.#rateless])}.`;
    if (external)
      yield `${countOf(external, 'node of another network is', 'nodes of other networks are')} kept like any other.`;
    for (const [kind, names] of Object.entries(this.#unused)) {
      const unused = [...names].filter((name) => !REDUNDANT.test(name)).sort();
      if (unused.length) yield `These ${kind} attributes are not used: ${listOf(unused, 12)}.`;
    }
  }
}
