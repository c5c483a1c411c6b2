/** Finds the links that follow the same course, and so may lie in one duct. */
import Flatbush from 'flatbush';
import { bendsFrom, simplify } from '../model/course.ts';
import { InputError } from '../model/diagnostic.ts';
import { distanceKm } from '../model/distance.ts';
import type { Scenario, SdhLink } from '../model/scenario.ts';
import { riskGroups } from '../model/survivability.ts';
import { byId, memo, minOf } from '../support/collections.ts';
import { formatNumber } from '../support/numbers.ts';
import { riskNamer } from './risks.ts';

export interface SuggestOptions {
  /** Links this close to each other count as following the same course. */
  toleranceMetres: number;
  /** They must do so for this distance at a stretch, or be parallel links that never part. */
  minSharedKm: number;
}

export const SUGGEST_DEFAULTS: SuggestOptions = { toleranceMetres: 50, minSharedKm: 1 };
export const MAX_TOLERANCE_METRES = 10_000;

export interface SuggestedRisk {
  /** One that no group of the scenario has. */
  name: string;
  links: string[];
  /** The longest stretch that all of them share. */
  sharedKm: number;
  /** False if none of the links has a course, so that only their ends speak for the group. */
  drawn: boolean;
}

type Pair = [number, number];
type Network = Pick<Scenario, 'nodes' | 'links'>;

interface Segment {
  link: number;
  from: Pair;
  to: Pair;
  /** How far along its link it starts. */
  startKm: number;
  km: number;
}

/** A stretch of one link, in km from its start, along which `other` stays within the tolerance. */
interface Run {
  other: number;
  from: number;
  to: number;
}

interface Group {
  /** In rising order. */
  members: number[];
  km: number;
}

const KM_PER_DEGREE = (6371 * Math.PI) / 180;
/** Bounds the time that a map with everything on one spot can take. */
const MAX_SEGMENT_PAIRS = 30_000_000;
const ROUNDING_KM = 1e-6;

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
const endsOf = ({ a, b }: SdhLink): string => JSON.stringify([a, b].sort());

/** The shares of the way from the origin to (`length`, 0) that lie within `radius` of the segment from p to q. */
function nearShares(length: number, [px, py]: Pair, [qx, qy]: Pair, radius: number): Pair | undefined {
  if (Math.min(py, qy) > radius || Math.max(py, qy) < -radius) return undefined;
  let [low, high] = [Infinity, -Infinity];
  const take = (x: number): void => {
    low = Math.min(low, x);
    high = Math.max(high, x);
  };
  // The surroundings of a segment are convex, and bounded by a circle at each end and a line on each side.
  for (const [x, y] of [
    [px, py],
    [qx, qy],
  ]) {
    if (Math.abs(y) > radius) continue;
    const half = Math.sqrt(radius ** 2 - y ** 2);
    take(x - half);
    take(x + half);
  }
  const [dx, dy] = [qx - px, qy - py];
  const scale = radius / Math.sqrt(dx * dx + dy * dy);
  for (const side of dy ? [-scale, scale] : []) {
    const share = -(py + side * dx) / dy;
    if (share >= 0 && share <= 1) take(px - side * dy + share * dx);
  }
  return high > 0 && low < length ? [Math.max(0, low / length), Math.min(1, high / length)] : undefined;
}

/** The links as lines, on the globe or else on a drawing whose unit is the km. */
class Courses {
  readonly segments: Segment[][];
  readonly #all: Segment[];
  readonly #tree?: Flatbush;
  readonly #onGlobe: boolean;
  readonly #toleranceKm: number;
  readonly #shifts: number[];
  #pairCount = 0;

  constructor({ nodes, links }: Network, toleranceKm: number) {
    const known = byId(nodes);
    const onGlobe = (this.#onGlobe = nodes.some(({ lon }) => lon !== undefined));
    this.#toleranceKm = toleranceKm;
    this.segments = links.map((link, i) => {
      const [a, b] = [link.a, link.b].map((id): Pair | undefined => {
        const node = known.get(id);
        const [x, y] = onGlobe ? [node?.lon, node?.lat] : [node?.x, node?.y];
        return x === undefined || y === undefined ? undefined : [x, y];
      });
      if (!a || !b) return [];
      const line = simplify([a, ...bendsFrom(link.a, link, known), b], toleranceKm / 20, this.#planeAround(a));
      let startKm = 0;
      return line.slice(1).flatMap(([x, y], j): Segment | [] => {
        const from = line[j];
        const to: Pair = [onGlobe ? from[0] + wrapped(x - from[0]) : x, y];
        const [p, q] = [from, to].map(([x, y]) => (onGlobe ? { id: '', lon: x, lat: y } : { id: '', x, y }));
        const km = distanceKm(p, q) ?? 0;
        startKm += km;
        return km ? { link: i, from, to, startKm: startKm - km, km } : [];
      });
    });
    this.#all = this.segments.flat();
    this.#shifts = onGlobe && this.#all.some(({ to }) => Math.abs(to[0]) > 179) ? [0, -360, 360] : [0];
    if (!this.#all.length) return;
    this.#tree = new Flatbush(this.#all.length);
    for (const { from, to } of this.#all) {
      const [[x, y], [toX, toY]] = [from, to];
      this.#tree.add(Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY));
    }
    this.#tree.finish();
  }

  km(link: number): number {
    const last = this.segments[link].at(-1);
    return last ? last.startKm + last.km : 0;
  }

  /** Where other links run beside this one. A gap no longer than the tolerance does not end a run. */
  runsAlong(link: number): Run[] {
    const pieces = this.segments[link].flatMap((segment) => this.#beside(segment));
    const runs: Run[] = [];
    for (const piece of pieces.sort((p, q) => p.other - q.other || p.from - q.from)) {
      const last = runs.at(-1);
      if (last?.other === piece.other && piece.from <= last.to + this.#toleranceKm)
        last.to = Math.max(last.to, piece.to);
      else runs.push(piece);
    }
    return runs;
  }

  /** The km in a unit of each axis. */
  #scaleAt(y: number): Pair {
    return this.#onGlobe ? [KM_PER_DEGREE * Math.max(1e-3, Math.cos((y * Math.PI) / 180)), KM_PER_DEGREE] : [1, 1];
  }

  #planeAround([x, y]: Pair): (point: Pair) => Pair {
    const [east, north] = this.#scaleAt(y);
    return (point) => [(this.#onGlobe ? wrapped(point[0] - x) : point[0] - x) * east, (point[1] - y) * north];
  }

  #beside({ link, from: [x, y], to: [toX, toY], startKm, km }: Segment): Run[] {
    const [east, north] = this.#scaleAt((y + toY) / 2);
    const [dx, dy] = [(toX - x) * east, (toY - y) * north];
    const length = Math.sqrt(dx * dx + dy * dy);
    const [padX, padY] = [this.#toleranceKm / east, this.#toleranceKm / north];
    const runs: Run[] = [];
    for (const shift of this.#shifts) {
      const turned = (point: Pair): Pair => {
        const [px, py] = [(point[0] - shift - x) * east, (point[1] - y) * north];
        return [(px * dx + py * dy) / length, (py * dx - px * dy) / length];
      };
      const [left, right] = [Math.min(x, toX) + shift - padX, Math.max(x, toX) + shift + padX];
      const near = this.#tree?.search(left, Math.min(y, toY) - padY, right, Math.max(y, toY) + padY) ?? [];
      if ((this.#pairCount += near.length) > MAX_SEGMENT_PAIRS)
        throw new InputError('Too many links lie close together to be compared. Choose a smaller tolerance.');
      for (const i of near) {
        const other = this.#all[i];
        const shares =
          other.link !== link && nearShares(length, turned(other.from), turned(other.to), this.#toleranceKm);
        if (shares) runs.push({ other: other.link, from: startKm + shares[0] * km, to: startKm + shares[1] * km });
      }
    }
    return runs;
  }
}

/** The largest sets of runs that overlap for `minKm`. A shorter run counts as being that long. */
function* groupsAlong(link: number, runs: Run[], minKm: number): Generator<Group> {
  const events = runs.flatMap((run) => [
    { run, km: run.from, opens: true },
    { run, km: Math.max(run.from, run.to - minKm) + ROUNDING_KM, opens: false },
  ]);
  const open = new Set<Run>();
  let hasGrown = false;
  let startKm = 0;
  for (const { run, km, opens } of events.sort((p, q) => p.km - q.km)) {
    if (opens) {
      open.add(run);
      startKm = km;
    } else {
      if (hasGrown) {
        const members = [link, ...new Set([...open].map(({ other }) => other))].sort((p, q) => p - q);
        yield { members, km: minOf(open, ({ to }) => to) - startKm };
      }
      open.delete(run);
    }
    hasGrown = opens;
  }
}

/** Leaves out each group that lies within a larger one, or within one of `existing`: its failure is part of theirs. */
function largestOf(groups: Group[], existing: number[][]): Group[] {
  const holding = new Map<number, Set<number>[]>();
  const hold = (members: number[]): void => {
    const set = new Set(members);
    for (const link of members) memo(holding, link, () => []).push(set);
  };
  existing.forEach(hold);
  return groups
    .sort((p, q) => q.members.length - p.members.length || q.km - p.km)
    .filter(({ members }) => {
      if (holding.get(members[0])?.some((set) => members.every((link) => set.has(link)))) return false;
      hold(members);
      return true;
    });
}

/**
 * The groups that the scenario lacks, the longest shared stretch first. A link without a course is taken as straight.
 * As that says little of where it lies, two such links count only if one follows the other from end to end.
 */
export function suggestRisks(network: Network, options: Partial<SuggestOptions> = {}): SuggestedRisk[] {
  const { toleranceMetres = SUGGEST_DEFAULTS.toleranceMetres, minSharedKm = SUGGEST_DEFAULTS.minSharedKm } = options;
  if (!(toleranceMetres >= 1 && toleranceMetres <= MAX_TOLERANCE_METRES))
    throw new InputError(`The tolerance must be from 1 to ${formatNumber(MAX_TOLERANCE_METRES)} m.`);
  const toleranceKm = toleranceMetres / 1000;
  if (!(minSharedKm > 2 * toleranceKm))
    throw new InputError(
      `The shared length must be more than twice the tolerance, ${formatNumber(2 * toleranceKm, 3)} km, or links that only cross would count.`,
    );
  const { links } = network;
  const courses = new Courses(network, toleranceKm);
  const ends = links.map(endsOf);
  const isDrawn = (link: number): boolean => Boolean(links[link].course?.length);
  const found = new Map<string, Group>();
  const add = (group: Group): void => {
    const known = memo(found, group.members.join(), () => group);
    known.km = Math.max(known.km, group.km);
  };
  for (const link of links.keys()) {
    const runs = courses.runsAlong(link).filter(({ other, from, to }) => {
      const isWhole = to - from >= courses.km(link) - ROUNDING_KM;
      if (isWhole && ends[link] === ends[other]) return true;
      return to - from >= minSharedKm && (isWhole || isDrawn(link) || isDrawn(other));
    });
    for (const group of groupsAlong(link, runs, minSharedKm)) add(group);
  }
  const unplaced = [...links.keys()].filter((link) => !courses.segments[link].length);
  for (const members of Map.groupBy(unplaced, (link) => ends[link]).values())
    if (members.length > 1) add({ members, km: minOf(members, (link) => links[link].km) });

  const nextName = riskNamer(network, 'Corridor');
  return largestOf([...found.values()], [...riskGroups(network).values()])
    .sort((p, q) => q.km - p.km)
    .map(({ members, km }) => ({
      name: nextName(),
      links: members.map((link) => links[link].id),
      sharedKm: Number(km.toFixed(3)),
      drawn: members.some(isDrawn),
    }));
}
