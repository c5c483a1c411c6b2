/** A link's drawn course holds only as long as the link runs between the same places. */
import { apart, minus, plus, type Point } from '../map/geometry.ts';
import { longitudeNear, mercator, placed } from '../map/positions.ts';
import { distanceKm } from '../model/distance.ts';
import type { Scenario, SdhLink, SdhNode } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';

/** Nodes that are dragged together move alike but for the rounding of their coordinates. In degrees. */
const ROUNDING = 1e-4;

function endsOf({ a, b }: SdhLink, nodes: Map<string, SdhNode>): Point[] {
  return [a, b].flatMap((id) => {
    const { lon, lat } = nodes.get(id) ?? {};
    return lon === undefined || lat === undefined ? [] : mercator(lon, lat);
  });
}

/** The short way from `other` may lead across the 180th meridian. */
const beside = ({ x, y }: Point, other: Point): Point => ({ x: longitudeNear(x, other.x), y });

/** `was` and `now` are where the link's ends lay and lie. */
function followed(link: SdhLink, old: SdhLink, was: Point[], now: Point[]): SdhLink['course'] {
  const { course = [] } = link;
  if (link.a === old.b && link.b === old.a) return course.toReversed();
  if (was.length < 2 || now.length < 2) return link.a === old.a && link.b === old.b ? course : undefined;
  const steps = now.map((point, i) => minus(beside(point, was[i]), was[i]));
  const moves = steps.map(({ x, y }) => Math.hypot(x, y));
  if ((link.a !== old.a && moves[0]) || (link.b !== old.b && moves[1])) return undefined;
  if (moves[0] && moves[1] && apart(steps[0], steps[1]) < ROUNDING) {
    return course.map((bend) => {
      const { lon = 0, lat = 0 } = placed<Partial<SdhNode>>({}, plus(mercator(...bend), steps[0]), true);
      return [lon, lat];
    });
  }
  return Math.max(...moves) > apart(was[0], beside(was[1], was[0])) / 2 ? undefined : course;
}

/**
 * A course moves with both its ends, and stays where it is when one end is nudged. It is dropped when the link gets
 * another end, or an end moves by more than half the distance between the two.
 */
export function withCoursesFollowing(before: Scenario, after: Scenario): Scenario {
  if (before.nodes === after.nodes && before.links === after.links) return after;
  const drawn = before.links.filter(({ course }) => course);
  if (!drawn.length) return after;
  const [oldNodes, nodes, oldLinks] = [byId(before.nodes), byId(after.nodes), byId(drawn)];
  const links = after.links.map((link): SdhLink => {
    const old = oldLinks.get(link.id);
    if (!old || old.course !== link.course) return link;
    const course = followed(link, old, endsOf(old, oldNodes), endsOf(link, nodes));
    if (course === link.course) return link;
    const changed = { ...link, course };
    if (!course) delete changed.course;
    return changed;
  });
  return links.some((link, i) => link !== after.links[i]) ? { ...after, links } : after;
}

/** A link with `autoKm` is as long as its ends are far apart. Typing a length ends that. */

/** To the metre. Undefined unless both nodes have coordinates of one kind. */
export function measuredKm(a: SdhNode | undefined, b: SdhNode | undefined): number | undefined {
  const km = a && b && distanceKm(a, b);
  return km !== undefined && Number.isFinite(km) ? Number(km.toFixed(3)) : undefined;
}

export function withLengthsFollowing(before: Scenario, after: Scenario): Scenario {
  if (before.nodes === after.nodes && before.links === after.links) return after;
  const [nodes, oldLinks] = [byId(after.nodes), byId(before.links)];
  const links = after.links.map((link): SdhLink => {
    if (!link.autoKm) return link;
    const [old, km] = [oldLinks.get(link.id), measuredKm(nodes.get(link.a), nodes.get(link.b))];
    if (km === link.km) return link;
    if (!old?.autoKm || old.km === link.km) return km === undefined ? link : { ...link, km };
    const typed = { ...link };
    delete typed.autoKm;
    return typed;
  });
  return links.some((link, i) => link !== after.links[i]) ? { ...after, links } : after;
}
