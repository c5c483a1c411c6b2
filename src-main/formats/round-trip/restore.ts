/** Reads one of Trunkline's own exports: the embedded scenario, overruled wherever the file has been edited since. */
import { namesText } from '../../editing/risks.ts';
import { measuredKm, withCoursesFollowing } from '../../editing/courses.ts';
import { InputError } from '../../model/diagnostic.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import type { Scenario, SdhLink, SdhNode } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import {
  claimId,
  emptyDraft,
  endsKey,
  isSerial,
  type DraftNode,
  type NetworkDraft,
  type Position,
} from '../draft/draft.ts';
import { lengthsKm, refuseBadLinks } from '../draft/links.ts';
import { draftNodes } from '../draft/nodes.ts';
import { parseJson } from '../json.ts';
import { isOnAntimeridian } from '../graph/geometry.ts';
import { errorAt, withinFile, type Place, type Source } from '../source.ts';
import { followInService, followNodes } from './dependants.ts';
import { Edits, sameNumber } from './edits.ts';
import { restoreDemands } from './restore-demands.ts';
import type { View } from './view.ts';

function embeddedScenario(embedded: unknown, place: Place): Scenario {
  try {
    return parseScenario(typeof embedded === 'string' ? parseJson(embedded) : embedded);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = error.message.split('\n')[0];
    throw errorAt(place, `the scenario embedded here cannot be read: ${cause} Delete it to import the network alone.`);
  }
}

/** Tools that rewrite a map keep five decimals or more. The points where a line is cut at the 180th meridian do not count. */
function sameCourse(...courses: [Position[], Position[]]): boolean {
  const [p, q] = courses.map((course) => course.filter((bend) => !isOnAntimeridian(bend)));
  return (
    p.length === q.length && p.every((bend, i) => bend.every((degrees, axis) => Math.abs(degrees - q[i][axis]) < 1e-5))
  );
}

/** Sets a field, or removes it. */
function put<T, Field extends keyof T>(item: T, field: Field, value: T[Field] | undefined): void {
  if (value === undefined) Reflect.deleteProperty(item as object, field);
  else item[field] = value;
}

/** Each of the file's nodes as a new import would make it, but with the scenario's kind of coordinates. */
function freshNodes(draft: NetworkDraft, view: View): Map<string, SdhNode> {
  const { unitsPerDegree: scale } = view;
  const nodes = draft.nodes.map((node): DraftNode =>
    scale && node.position ? { ...node, position: [node.position[0] * scale, node.position[1] * scale] } : node,
  );
  const coordinates = scale ? 'drawing' : (draft.coordinates ?? view.coordinates);
  return byId(draftNodes({ ...draft, nodes, coordinates }, [], true));
}

/** Returns the scenario's id of each of the file's nodes. */
function restoreNodes(scenario: Scenario, draft: NetworkDraft, view: View, edits: Edits): Map<string, string> {
  const fresh = freshNodes(draft, view);
  const read = byId(draft.nodes);
  // A copy of a node carries the same mark. The original is the one that has kept its id, or else the first.
  const marked = Map.groupBy(draft.nodes, ({ id, exportedAs }) => exportedAs ?? id);
  const [ids, fates] = [new Map<string, string>(), new Map<string, string>()];
  const taken = new Set(scenario.nodes.map(({ id }) => id));

  scenario.nodes = scenario.nodes.flatMap((original, i) => {
    const shown = view.nodes[i];
    const claimants = marked.get(shown.id) ?? [];
    const found = claimants.find(({ id }) => id === shown.id) ?? claimants.at(0);
    if (!found) {
      edits.record('node', 'removed', original.id);
      return [];
    }
    const [node, edited] = [{ ...original }, lookUp(fresh, found.id)];
    // yEd numbers the nodes anew whenever it saves.
    if (found.id !== shown.id && !isSerial(found.id)) node.id = claimId(found.id, taken);
    if (found.name !== shown.name) put(node, 'name', found.name);
    if ((found.candidate ?? true) !== (shown.candidate ?? true)) node.candidate = found.candidate ?? true;
    if (![0, 1].every((axis) => sameNumber(found.position?.[axis], shown.position?.[axis]))) {
      for (const axis of ['lon', 'lat', 'x', 'y'] as const) put(node, axis, edited[axis]);
    }
    if (JSON.stringify(node) !== JSON.stringify(original)) edits.record('node', 'changed', node.id);
    ids.set(found.id, node.id);
    fates.set(original.id, node.id);
    read.delete(found.id);
    return node;
  });
  for (const id of read.keys()) {
    ids.set(id, claimId(id, taken));
    scenario.nodes.push({ ...lookUp(fresh, id), id: lookUp(ids, id) });
    edits.record('node', 'added', lookUp(ids, id));
  }
  followNodes(scenario, fates, edits);
  return ids;
}

/** `ids` is what `restoreNodes` returns. `spansBefore` has the distance that each link spanned when exported. */
function restoreLinks(
  scenario: Scenario,
  draft: NetworkDraft,
  view: View,
  ids: Map<string, string>,
  spansBefore: (number | undefined)[],
  edits: Edits,
  notes: string[],
): void {
  refuseBadLinks(draft, byId(draft.nodes));
  const links = draft.links.map((link) => ({ ...link, a: lookUp(ids, link.a), b: lookUp(ids, link.b) }));
  const [read, nodes] = [byId(links), byId(scenario.nodes)];
  const spanKm = ({ a, b }: SdhLink): number | undefined => measuredKm(nodes.get(a), nodes.get(b));
  const taken = new Set(scenario.links.map(({ id }) => id));
  const kept = scenario.links.flatMap((original, i): SdhLink | [] => {
    const [shown, link] = [view.links[i], { ...original }];
    const found = read.get(shown.id);
    if (!found) {
      edits.record('link', 'removed', original.id);
      return [];
    }
    read.delete(shown.id);
    if (endsKey(found.a, found.b) !== endsKey(link.a, link.b)) [link.a, link.b] = [found.a, found.b];
    if (found.km !== undefined && !sameNumber(found.km, shown.km)) {
      link.km = found.km;
      delete link.autoKm;
    } else if (link.autoKm && spanKm(link) !== spansBefore[i]) link.km = spanKm(link) ?? link.km;
    if (!sameNumber(found.vc4, shown.vc4)) link.vc4 = found.vc4 ?? null;
    if (found.ring !== shown.ring) put(link, 'ring', found.ring);
    if (namesText(found.risks) !== namesText(shown.risks)) put(link, 'risks', found.risks);
    if (shown.course && !view.unitsPerDegree && found.course) {
      const course = found.a === link.a ? found.course : found.course.toReversed();
      if (!sameCourse(course, shown.course)) put(link, 'course', course.length ? course : undefined);
    }
    if (JSON.stringify(link) !== JSON.stringify(original)) edits.record('link', 'changed', link.id);
    return link;
  });
  const added = [...read.values()];
  const km = lengthsKm(added, nodes, notes);
  scenario.links = kept.concat(
    added.map(({ id: wanted, a, b, vc4 = null, ring, risks, course }, i) => {
      const id = claimId(wanted, taken);
      edits.record('link', 'added', id);
      return {
        id,
        a,
        b,
        km: km[i],
        vc4,
        ...(ring && { ring }),
        ...(risks && { risks }),
        ...(course?.length && !view.unitsPerDegree && { course }),
      };
    }),
  );
}

/** `embedded` is the scenario, as JSON text or parsed, and stands at `place`. An unedited file gets no note. */
export function restoreExport(
  source: Source,
  draft: NetworkDraft,
  embedded: unknown,
  place: Place,
  viewOf: (scenario: Scenario) => View,
): Scenario {
  const scenario = embeddedScenario(embedded, place);
  const [view, edits, notes] = [viewOf(scenario), new Edits(), [] as string[]];
  const [originalDemands, originalNodes] = [scenario.demands, byId(scenario.nodes)];
  const spans = scenario.links.map(({ a, b }) => measuredKm(originalNodes.get(a), originalNodes.get(b)));
  // Tools that know no name, or drop it, leave the file's own.
  if (![view.name, emptyDraft(source.name).name].includes(draft.name)) scenario.name = draft.name;

  const before = { ...scenario };
  const ids = restoreNodes(scenario, draft, view, edits);
  restoreLinks(scenario, draft, view, ids, spans, edits, notes);
  followInService(before, scenario, notes);
  // A map shows its courses, so they are as its author left them.
  if (!view.links.at(0)?.course) scenario.links = withCoursesFollowing(before, scenario).links;
  if (view.demands) {
    const lines = new Map(view.demands.map((shown, i) => [originalDemands[i], shown]));
    restoreDemands(scenario, draft, lines, ids, edits, notes);
  }
  const { summary } = edits;
  if (summary) source.notes.push(`${draft.file} was edited after its export: ${summary}.`);
  source.notes.push(...notes, ...draft.notes);
  return summary ? withinFile(source.name, () => parseScenario(scenario)) : scenario;
}
