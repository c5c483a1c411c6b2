/** GNPy's topologies (Telecom Infra Project). ROADMs are nodes; the fibres and amplifiers between two are one link. */
import { countOf, formatNumber, listOf } from '../support/numbers.ts';
import { addWithinLimit, claimId, emptyDraft, type NetworkDraft } from './draft/draft.ts';
import type { ImportFormat } from './format.ts';
import { Attributes, isFields, textOf, type Fields } from './graph/attributes.ts';
import { JsonPlace, jsonRoot } from './graph/json-records.ts';
import { errorAt, type Place, type Source } from './source.ts';

/** The YANG form has the same lists under this name. */
const YANG_ROOT = 'gnpy-network-topology:topology';
const TYPES = /^(roadm|transceiver|(raman)?fiber|edfa|multiband_amplifier|fused)$/;
const KM_PER_UNIT = new Map([
  ['km', 1],
  ['m', 0.001],
]);

interface Element {
  uid: string;
  /** In lower case. */
  type: string;
  km: number;
  location: Attributes;
  next: Element[];
}

interface Chain {
  from: Element;
  to: Element;
  km: number;
  amplifiers: number;
}

const isTerminal = ({ type }: Element): boolean => type === 'roadm' || type === 'transceiver';
const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});
const topologyOf = (root: Fields): Fields => fieldsOf(root[YANG_ROOT] ?? root);

function* records(source: Source, list: string): Generator<[Fields, Place]> {
  const root = source.json as Fields;
  for (const [i, item] of (topologyOf(root)[list] as unknown[]).entries()) {
    const place = new JsonPlace(source, ...(root[YANG_ROOT] ? [YANG_ROOT] : []), list, i);
    if (!isFields(item)) throw errorAt(place, `${list}[${i}] must be an object.`);
    yield [item, place];
  }
}

function fibreKm(params: Attributes): number {
  const [length, unit = 'km'] = [params.amount('length'), params.text('lengthunits')];
  const scale = KM_PER_UNIT.get(unit.toLowerCase());
  if (length === undefined) throw params.error('its length is missing');
  if (!scale) throw params.error(`length_units must be km or m, not "${unit.slice(0, 40)}"`);
  return length * scale;
}

function readElements(source: Source): Element[] {
  const elements = new Map<string, Element>();
  for (const [fields, place] of records(source, 'elements')) {
    const uid = new Attributes('an element', Object.entries(fields), place).required('uid', 'uid');
    const part = (value: unknown): Attributes =>
      new Attributes(`element "${uid.slice(0, 200)}"`, Object.entries(fieldsOf(value)), place);
    const type = part(fields).required('type', 'type').toLowerCase().split(':').at(-1) ?? '';
    if (!TYPES.test(type)) throw part(fields).error(`the type "${type.slice(0, 40)}" is not known`);
    if (elements.has(uid)) throw part(fields).error('it is listed twice');
    const km = type.endsWith('fiber') ? fibreKm(part(fields.params)) : 0;
    elements.set(uid, { uid, type, km, location: part(fieldsOf(fields.metadata).location), next: [] });
  }
  for (const [fields, place] of records(source, 'connections')) {
    const [from, to] = ['from_node', 'to_node'].map((end) => {
      const uid = textOf(fields[end]) ?? '';
      const element = elements.get(uid);
      if (element) return element;
      throw errorAt(place, `a connection's ${end} is "${uid.slice(0, 200)}", but no element has that uid.`);
    });
    from.next.push(to);
  }
  for (const element of elements.values()) element.next = [...new Set(element.next)];
  return [...elements.values()];
}

/** Follows the light from each ROADM or transceiver to the next. */
function chainsOf(elements: Element[], notes: string[]): Chain[] {
  const [chains, passed, used] = [[] as Chain[], new Set<Element>(), new Set<Element>()];
  for (const from of elements.filter(isTerminal)) {
    for (const first of from.next) {
      const run: Element[] = [];
      let to: Element | undefined = first;
      for (; to && !isTerminal(to); to = to.next.at(0)) {
        if (to.next.length > 1 || passed.has(to))
          throw to.location.error('lines branch or meet here, which they can only at a ROADM');
        passed.add(to);
        run.push(to);
      }
      if (!to) continue;
      for (const element of run) used.add(element);
      const km = Number(run.reduce((total, element) => total + element.km, 0).toFixed(6));
      chains.push({ from, to, km, amplifiers: run.filter(({ type }) => /edfa|amplifier/.test(type)).length });
    }
  }
  const astray = elements.filter((element) => element.km && !used.has(element)).map(({ uid }) => uid);
  if (astray.length) notes.push(`Fibres that do not lead from one site to another are left out: ${listOf(astray)}.`);
  return chains;
}

function readTopology(source: Source): NetworkDraft {
  const draft: NetworkDraft = { ...emptyDraft(source.name), coordinates: 'degrees' };
  draft.name = textOf(topologyOf(source.json as Fields).network_name) ?? draft.name;
  const elements = readElements(source);
  const chains = chainsOf(elements, draft.notes);
  // A transceiver belongs to the ROADM that it is patched to.
  const homes = new Map<Element, Element>();
  for (const { from, to, km } of chains) {
    if (!km && from.type !== to.type)
      homes.set(...((from.type === 'roadm' ? [to, from] : [from, to]) as [Element, Element]));
  }
  const sites = elements.filter((element) => isTerminal(element) && !homes.has(element));
  const cities = Map.groupBy(sites, ({ location }) => location.text('city'));
  const [ids, taken] = [new Map<Element, string>(), new Set<string>()];
  for (const site of sites) {
    const { uid, location } = site;
    const city = location.text('city');
    const id = claimId(
      city && cities.get(city)?.length === 1 ? city : uid.replace(/^(roadm|trx)[ _-](?=\S)/i, ''),
      taken,
    );
    ids.set(site, id);
    addWithinLimit(draft, 'nodes', { id, position: location.pair(['longitude'], ['latitude']), place: location.place });
  }
  const linkIds = new Set<string>();
  let amplifiers = 0;
  for (const chain of chains) {
    const [a = '', b = ''] = [chain.from, chain.to].map((end) => ids.get(homes.get(end) ?? end));
    if (a === b && !chain.km) continue;
    amplifiers += chain.amplifiers;
    const { place } = chain.from.location;
    addWithinLimit(draft, 'links', { id: claimId(`${a}-${b}`, linkIds), a, b, km: chain.km, oneWay: true, place });
  }
  if (amplifiers) {
    draft.notes.push(
      `The fibres between two sites are added up to one link, so ${countOf(amplifiers, 'amplifier is no node', 'amplifiers are no nodes')}.`,
    );
  }
  if (homes.size) draft.notes.push(`Transceivers count as part of their ROADM's node: ${formatNumber(homes.size)}.`);
  return draft;
}

export const gnpyJson: ImportFormat = {
  name: 'GNPy',
  recognises(source) {
    const { elements, connections } = topologyOf(jsonRoot(source) ?? {});
    return Array.isArray(elements) && Array.isArray(connections);
  },
  read: (source) => ({ draft: readTopology(source) }),
};
