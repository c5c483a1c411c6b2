/** SNDlib's XML network format (Orlowski, Pióro, Tomaszewski and Wessäly, "SNDlib 1.0"). */
import { addWithinLimit, emptyDraft, type NetworkDraft } from './draft/draft.ts';
import type { ImportFormat } from './format.ts';
import { Attributes, textOf } from './graph/attributes.ts';
import { noteUnused, setUnit, smallestModulePrice, type SndlibReading } from './sndlib-notes.ts';
import { errorAt, type Source } from './source.ts';
import { attributesOf, child, readXml, xmlRoot, type XmlElement } from './xml.ts';

/** SNDlib writes each value as an element. */
function valuesOf(subject: string, element: XmlElement): Attributes {
  return new Attributes(
    subject,
    element.children.map(({ name, text }) => [name, text]),
    element.place,
  );
}

const idOf = (element: XmlElement): string => attributesOf(`a ${element.name}`, element).required('id', 'id');

function readNode({ draft }: SndlibReading, node: XmlElement): void {
  const [id, coordinates] = [idOf(node), child(node, 'coordinates')];
  // Some small drawings call themselves geographical, so only "pixel" is believed.
  if (/pixel/i.test(node.parent?.attributes.coordinatesType ?? '')) draft.coordinates = 'drawing';
  const position = coordinates && valuesOf(`node "${id}"`, coordinates).pair(['x'], ['y']);
  addWithinLimit(draft, 'nodes', { id, position, place: node.place });
}

function readLink({ draft }: SndlibReading, link: XmlElement): void {
  const id = idOf(link);
  const values = valuesOf(`link "${id}"`, link);
  const capacityOf = (module?: XmlElement): number =>
    (module && valuesOf(values.subject, module).amount('capacity')) ?? 0;
  const modules = child(link, 'additionalmodules')?.children.map((module) => ({
    capacity: capacityOf(module),
    cost: Number.parseFloat(valuesOf(values.subject, module).text('cost') ?? ''),
  }));
  addWithinLimit(draft, 'links', {
    id,
    a: values.required('source', 'source'),
    b: values.required('target', 'target'),
    capacity: capacityOf(child(link, 'preinstalledmodule')),
    expandable: modules?.some(({ capacity }) => capacity),
    modulePrice: smallestModulePrice(modules ?? []),
    place: link.place,
  });
}

function readDemand(reading: SndlibReading, demand: XmlElement): void {
  const values = valuesOf(`demand "${demand.attributes.id ?? ''}"`, demand);
  const [from, to, value] = [
    values.required('source', 'source'),
    values.required('target', 'target'),
    values.amount('demandvalue'),
  ];
  if (value === undefined) throw values.error('demandValue is missing');
  if (/\d/.test(values.text('maxpathlength') ?? '')) reading.hopLimits++;
  if (child(demand, 'admissiblepaths')?.children.length) reading.hasPaths = true;
  addWithinLimit(reading.draft, 'demands', {
    from,
    to,
    value: value * (values.amount('routingunit') ?? 1),
    place: demand.place,
  });
}

function readNetwork(source: Source): NetworkDraft {
  const root = xmlRoot(source.text);
  if (root !== 'network')
    throw errorAt({ file: source.name }, `this is an SNDlib ${root} file. Import the network file instead.`);
  const reading: SndlibReading = { draft: emptyDraft(source.name), hopLimits: 0, hasPaths: false };
  readXml(source, {
    'meta/unit': ({ text }) => setUnit(reading.draft, textOf(text)),
    'nodes/node': (node) => readNode(reading, node),
    'links/link': (link) => readLink(reading, link),
    'demands/demand': (demand) => readDemand(reading, demand),
  });
  noteUnused(reading);
  return reading.draft;
}

export const sndlibXml: ImportFormat = {
  name: 'SNDlib XML',
  recognises: ({ text }) =>
    xmlRoot(text) !== undefined &&
    /xmlns(:\w+)?\s*=\s*["']http:\/\/sndlib\.|<(networkStructure|demands)\b/i.test(text.slice(0, 100_000)),
  read: (source) => ({ draft: readNetwork(source) }),
};
