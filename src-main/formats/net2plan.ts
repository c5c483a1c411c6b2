/** Net2Plan designs (Pavón Mariño and the GIRTEL group), format versions 1 to 6, also those of its NIW library. */
import { mbpsPerUnit, vc4OfMbps } from '../model/capacity.ts';
import { LIMITS } from '../model/limits.ts';
import { byId } from '../support/collections.ts';
import { countOf, formatNumber, listOf } from '../support/numbers.ts';
import { addWithinLimit, claimId, emptyDraft, type NetworkDraft } from './draft/draft.ts';
import type { ImportFormat } from './format.ts';
import { textOf, type Attributes } from './graph/attributes.ts';
import { errorAt, type Source } from './source.ts';
import { attributesOf, readXml, xmlRoot, type XmlElement } from './xml.ts';

const NEWEST_VERSION = 6;
/** Net2Plan writes an unlimited capacity as the largest double, and algorithms also as the largest float or long. */
const UNLIMITED = /^(inf(inity)?|[\d.]+e\+?(1[5-9]|[2-9]\d|[1-3]\d\d))$/i;
const FIBRE_LAYER = /wdm|optical|fib(re|er)|physical|^ots$/i;
const NIW_TAG = /TAGNODE_INDICATIONVIRTUAL/;
const NIW_UNIT_MBPS = 1000;

interface Layer extends Pick<NetworkDraft, 'links' | 'demands'> {
  name: string;
  capacityUnit?: string;
  trafficUnit?: string;
  /** NIW counts a fibre's capacity in optical slots. */
  hasFibres: boolean;
  /** As the file gives them, for the couplings between layers. */
  linkIds: string[];
}

const linkId = (id: string): string => (/^\d/.test(id) ? `L${id}` : id);
const hasTraffic = ({ demands }: Layer): boolean => demands.some(({ value }) => value > 0);

class DesignReader {
  readonly draft: NetworkDraft;
  readonly #source: Source;
  /** In the file's order. Version 1 has none, so its links and demands are under `undefined`. */
  readonly #layers = new Map<XmlElement | undefined, Layer>();
  readonly #layerNames = new Set<string>();
  /** NIW's two anycast nodes, which stand for no place. */
  readonly #virtual = new Set<string>();
  /** The links that a demand of a lower layer carries. */
  readonly #carried = new Set<string>();
  /** `isPartial`: it has nodes too, or a program works out its members. */
  readonly #riskGroups: { name: string; links: string[]; isPartial: boolean }[] = [];
  readonly #riskNames = new Set<string>();
  readonly #counts = { down: 0, routing: 0, multicast: 0, nodes: 0, links: 0, demands: 0 };

  constructor(source: Source) {
    this.#source = source;
    this.draft = { ...emptyDraft(source.name), oneWayDemands: true, endsByIndex: true };
  }

  /** Without an id, a node goes by its position in the list. */
  node(element: XmlElement): void {
    const attributes = attributesOf('a node', element);
    const place = this.#counts.nodes++;
    const id = attributes.text('id') ?? String(place);
    attributes.subject = `node "${id}"`;
    const name = attributes.text('name');
    const isTagged = element.children.some((each) => NIW_TAG.test(each.attributes.value ?? ''));
    if (isTagged || /^ANYCAST_?(ORIGIN|DESTINATION)/.test(name ?? '')) return void this.#virtual.add(id);
    this.#noteDown(attributes);
    addWithinLimit(this.draft, 'nodes', {
      id,
      name,
      junction: /^anycast/i.test(name ?? ''),
      position: attributes.pair(['xcoord'], ['ycoord']),
      place: element.place,
    });
  }

  link(element: XmlElement): void {
    const layer = this.#layerOf(element, 'links');
    const attributes = attributesOf('a link', element);
    const id = attributes.text('id') ?? String(layer.links.length);
    attributes.subject = `link "${id}"`;
    const names = ['capacity', 'linkcapacityinerlangs'];
    const isUnlimited = UNLIMITED.test(attributes.text(...names) ?? '');
    layer.hasFibres ||= element.children.some((each) => /Fiber_/.test(each.attributes.key ?? ''));
    this.#noteDown(attributes);
    layer.linkIds.push(id);
    layer.links.push({
      id: linkId(id),
      a: attributes.required('originNodeId', 'originnodeid'),
      b: attributes.required('destinationNodeId', 'destinationnodeid'),
      km: attributes.amount('lengthinkm', 'linklengthinkm'),
      ...(isUnlimited ? { vc4: null } : { capacity: attributes.amount(...names) }),
      oneWay: true,
      place: element.place,
    });
  }

  demand(element: XmlElement): void {
    const attributes = attributesOf('a demand', element);
    const value = attributes.amount('offeredtraffic', 'offeredtrafficinerlangs');
    if (value === undefined) throw attributes.error('offeredTraffic is missing');
    const [from, to] = [
      attributes.required('ingressNodeId', 'ingressnodeid'),
      attributes.required('egressNodeId', 'egressnodeid'),
    ];
    this.#layerOf(element, 'demands').demands.push({ from, to, value, place: element.place });
  }

  coupling(element: XmlElement): void {
    const link = attributesOf('a coupling', element).text('upperlayerlinkid');
    if (link !== undefined) this.#carried.add(link);
  }

  /** From version 5 on the members are listed in attributes. Before, each is an element. */
  riskGroup(element: XmlElement): void {
    const attributes = attributesOf('a shared-risk group', element);
    const members = (kind: string): string[] => [
      ...(attributes.text(`${kind}s`)?.split(/[\s,]+/) ?? []).map((id) => id.replace(/\.0$/, '')),
      ...element.children.flatMap(({ name, attributes: { id } }) => (name === kind ? (textOf(id) ?? []) : [])),
    ];
    const name = attributes.text('name') ?? `SRG ${attributes.text('id') ?? this.#riskGroups.length}`;
    this.#riskGroups.push({
      name: claimId(name, this.#riskNames),
      links: members('link').map(linkId),
      isPartial: members('node').length > 0 || attributes.flag('isdynamic') === true,
    });
  }

  passOver(what: 'routing' | 'multicast'): void {
    this.#counts[what]++;
  }

  finish({ attributes: { name, version } }: XmlElement): NetworkDraft {
    const { draft } = this;
    const { notes } = draft;
    const { down, routing, multicast } = this.#counts;
    draft.name = textOf(name) ?? draft.name;
    if (Number(version) > NEWEST_VERSION)
      notes.push(`The file is of version ${version}, and is read as version ${NEWEST_VERSION}.`);
    this.#dropVirtual();
    this.#takeLayers();
    this.#takeRiskGroups();
    if (down)
      notes.push(`${countOf(down, 'node or link is', 'nodes or links are')} marked as failed, and kept as working.`);
    if (multicast)
      draft.warnings.push(`${countOf(multicast, 'multicast demand is', 'multicast demands are')} left out.`);
    if (routing) notes.push('Routes, forwarding rules and resources are not used.');
    return draft;
  }

  get #isNiw(): boolean {
    return this.#virtual.size > 0;
  }

  #dropVirtual(): void {
    if (!this.#isNiw) return;
    const areReal = (...ends: string[]): boolean => !ends.some((end) => this.#virtual.has(end));
    let chains = 0;
    for (const layer of this.#layers.values()) {
      chains += layer.demands.filter(({ from, to, value }) => value && !areReal(from, to)).length;
      layer.links = layer.links.filter(({ a, b }) => areReal(a, b));
      layer.demands = layer.demands.filter(({ from, to }) => areReal(from, to));
    }
    this.draft.notes.push(
      'This is an NIW design, which counts in Gbit/s. Its virtual anycast nodes and their links are left out.',
    );
    if (chains)
      this.draft.warnings.push(
        `${countOf(chains, 'anycast demand is', 'anycast demands are')} left out, for lack of fixed ends.`,
      );
  }

  /** The lowest layer with links gives them and, if it has any, the traffic. That of NIW's fibres is only lightpaths. */
  #takeLayers(): void {
    const layers = [...this.#layers.values()].filter(({ links, demands }) => links.length || demands.length);
    const { layer: wanted, trafficLayer = wanted } = this.#source.layerChoice;
    const named = (name: string | undefined): Layer | undefined => {
      const found = layers.find((each) => each.name.toLowerCase() === name?.toLowerCase());
      if (found || name === undefined || layers.length < 2) return found;
      const known = listOf(
        layers.map((each) => `"${each.name}"`),
        20,
      );
      throw errorAt({ file: this.draft.file }, `there is no layer "${name}". The layers are ${known}.`);
    };
    const names = layers.map(({ name }) => name);
    if (layers.length > 1) this.#source.layers = { names, links: names[0], traffic: names[0] };
    const linked = layers.filter(({ links }) => links.length);
    const lowest = linked.filter(({ linkIds }) => !linkIds.some((id) => this.#carried.has(id)));
    const lower =
      named(wanted) ?? lowest.find(({ name }) => FIBRE_LAYER.test(name)) ?? [...lowest, ...linked, ...layers].at(0);
    if (!lower) return;
    const own = named(trafficLayer);
    const isOwnTaken = own && (hasTraffic(own) || this.#source.layerChoice.trafficLayer !== undefined);
    const upper = isOwnTaken ? own : hasTraffic(lower) && !this.#isNiw ? lower : (layers.findLast(hasTraffic) ?? lower);
    this.#takeLinks(lower);
    this.#takeTraffic(upper);
    if (layers.length < 2) return;
    this.#source.layers = { names, links: lower.name, traffic: upper.name };
    const taken =
      lower === upper
        ? `Links and demands are those of the layer "${lower.name}".`
        : `The links are those of the layer "${lower.name}", and the demands those of "${upper.name}".`;
    const others = layers.filter((each) => each !== upper && hasTraffic(each)).map(({ name }) => `"${name}"`);
    const rest = layers.filter((each) => each !== lower && each !== upper).map(({ name }) => `"${name}"`);
    const leftOut = rest.length ? ` Left out: ${listOf(rest)}.` : '';
    if (others.length && trafficLayer === undefined)
      this.draft.warnings.push(
        `${taken}${leftOut} For the traffic of ${listOf(others)}, choose that layer (--traffic-layer NAME).`,
      );
    else this.draft.notes.push(taken + leftOut);
  }

  #takeLinks({ links, capacityUnit, hasFibres, name }: Layer): void {
    const isIp = this.#isNiw && !hasFibres && !/wdm/i.test(name);
    const unitMbps = mbpsPerUnit(capacityUnit ?? '') ?? (isIp ? NIW_UNIT_MBPS : undefined);
    // NIW gives every IP link the length 1 until one is entered.
    const isUnmeasured = isIp && links.every(({ km }) => km === 1);
    const unitless = unitMbps ? 0 : links.filter(({ capacity }) => capacity).length;
    this.draft.links = links.map(({ capacity, ...link }) => ({
      ...link,
      ...(isUnmeasured && { km: undefined }),
      ...(capacity && unitMbps && { vc4: vc4OfMbps(capacity * unitMbps) }),
    }));
    if (isUnmeasured && links.length)
      this.draft.notes.push('Every link has the default length of 1 km, which is not used.');
    if (unitless) {
      this.draft.notes.push(
        `The capacity of ${countOf(unitless, 'one-way link')} is not in bit/s or a multiple, so it is not used.`,
      );
    }
  }

  /** Net2Plan needs a group for each thing that can fail. Here every link and node can, so a group of one adds nothing. */
  #takeRiskGroups(): void {
    const { links, notes, warnings } = this.draft;
    const known = byId(links);
    const partial: string[] = [];
    let idle = 0;
    for (const { name, links: ids, isPartial } of this.#riskGroups) {
      const members = [...new Set(ids)].flatMap((id) => known.get(id) ?? []);
      const [first, second] = members;
      const isOneLink = members.length < 2 || (members.length === 2 && first.a === second.b && first.b === second.a);
      if (isPartial && members.length) partial.push(name);
      if (isOneLink) idle++;
      else for (const link of members) link.risks = [...(link.risks ?? []), name];
    }
    if (idle)
      notes.push(
        `${countOf(idle, 'shared-risk group lists', 'shared-risk groups list')} no more than one duplex link of this layer, and so ${idle > 1 ? 'are' : 'is'} left out.`,
      );
    if (partial.length) warnings.push(`Only links can share a risk, so the nodes of ${listOf(partial)} are left out.`);
  }

  #takeTraffic({ demands, trafficUnit }: Layer): void {
    const { draft } = this;
    draft.demands = demands;
    draft.unitMbps = trafficUnit ? mbpsPerUnit(trafficUnit) : this.#isNiw ? NIW_UNIT_MBPS : undefined;
    if (trafficUnit && !draft.unitMbps && demands.length)
      draft.warnings.push(`The file's unit, "${trafficUnit}", is not one that Trunkline knows.`);
  }

  #noteDown(attributes: Attributes): void {
    if (attributes.flag('isup') === false) this.#counts.down++;
  }

  /** The limits hold for all layers together. */
  #layerOf({ parent, place }: XmlElement, list: 'links' | 'demands'): Layer {
    if (++this.#counts[list] > LIMITS[list])
      throw errorAt(place, `there are more ${list} than the limit of ${formatNumber(LIMITS[list])}.`);
    const element = parent?.name === 'layer' ? parent : undefined;
    let layer = this.#layers.get(element);
    if (!layer) {
      const { name, id, linkCapacityUnitsName, demandTrafficUnitsName } = element?.attributes ?? {};
      const [capacityUnit, trafficUnit] = [linkCapacityUnitsName, demandTrafficUnitsName].map(textOf);
      const shown = textOf(name) ?? textOf(id) ?? String(this.#layers.size + 1);
      layer = {
        name: claimId(shown, this.#layerNames),
        capacityUnit,
        trafficUnit,
        hasFibres: false,
        linkIds: [],
        links: [],
        demands: [],
      };
      this.#layers.set(element, layer);
    }
    return layer;
  }
}

const ROUTING = ['sourcerouting/route', 'routinginfo/route', 'hopbyhoprouting/forwardingrule', 'network/resource'];

function readDesign(source: Source): NetworkDraft {
  const reader = new DesignReader(source);
  const each = (paths: string[], read: (element: XmlElement) => void): [string, typeof read][] =>
    paths.map((path) => [path, read]);
  const readers = [
    ...each(['network/node', 'physicaltopology/node'], (node) => reader.node(node)),
    ...each(['layer/link', 'physicaltopology/link'], (link) => reader.link(link)),
    ...each(['layer/demand', 'layer/demandentry', 'demandset/demandentry', 'network/demandentry'], (demand) =>
      reader.demand(demand),
    ),
    ...each(['network/layercouplingdemand'], (coupling) => reader.coupling(coupling)),
    ...each(['network/srg', 'srginfo/srg'], (group) => reader.riskGroup(group)),
    ...each(['layer/multicastdemand'], () => reader.passOver('multicast')),
    ...each(ROUTING, () => reader.passOver('routing')),
  ];
  return reader.finish(readXml(source, Object.fromEntries(readers)));
}

/** SNDlib's root has the same name, so that format goes first. */
export const net2plan: ImportFormat = {
  name: 'Net2Plan',
  recognises: ({ text }) => xmlRoot(text) === 'network',
  read: (source) => ({ draft: readDesign(source) }),
};
