import { sum } from '../../support/numbers.ts';
import { CAPACITY_TOLERANCE, CLOSED, UNPLACED, usableCapacity, type LocationProblem } from './problem.ts';

/** A set of small integers that can be drawn from at random. Sets with no member in common may share `places`. */
function insert(members: number[], places: Int32Array, member: number): void {
  places[member] = members.push(member) - 1;
}

function remove(members: number[], places: Int32Array, member: number): void {
  const last = members.pop() as number;
  if (last !== member) members[(places[last] = places[member])] = last;
}

/** The state of the search: how each site is built and where each user is. Sites may be overloaded. Changes can be undone. */
export class Siting {
  readonly problem: LocationProblem;
  readonly sizes: Float64Array;
  readonly totalSize: number;
  /** Per site and option, the load it can take. */
  readonly capacities: number[][];
  readonly siteOf: Int32Array;
  readonly optionOf: Int32Array;
  readonly usersAt: number[][];
  /** Per site, the capacity left; negative when overloaded. */
  readonly room: Float64Array;
  readonly openSites: number[] = [];
  readonly overloadedSites: number[] = [];
  /** Of the open sites and the homing, without any penalty. */
  cost = 0;
  /** Rises whenever a site opens or closes. */
  version = 0;
  /** Pairs of a user and its former site, or of a site's complement (~site) and its former option. */
  readonly journal: number[] = [];
  private readonly userPlaces: Int32Array;
  private readonly openPlaces: Int32Array;
  private readonly overloadedPlaces: Int32Array;

  constructor(problem: LocationProblem) {
    const { sites, sizes } = problem;
    const usable = usableCapacity(sizes);
    this.problem = problem;
    this.sizes = Float64Array.from(sizes);
    this.totalSize = sum(sizes, (size) => size);
    // Half the tolerance is kept for the rounding errors that gather in `room`.
    this.capacities = sites.map((options) => options.map(({ capacity }) => usable(capacity) - CAPACITY_TOLERANCE / 2));
    this.siteOf = new Int32Array(sizes.length).fill(UNPLACED);
    this.optionOf = new Int32Array(sites.length).fill(CLOSED);
    this.usersAt = sites.map(() => []);
    this.room = new Float64Array(sites.length);
    this.userPlaces = new Int32Array(sizes.length);
    this.openPlaces = new Int32Array(sites.length);
    this.overloadedPlaces = new Int32Array(sites.length);
  }

  get overload(): number {
    let total = 0;
    for (const site of this.overloadedSites) total -= this.room[site];
    return total;
  }

  capacity(site: number, option = this.optionOf[site]): number {
    return option === CLOSED ? 0 : this.capacities[site][option];
  }

  siteCost(site: number, option = this.optionOf[site]): number {
    return option === CLOSED ? 0 : this.problem.sites[site][option].cost;
  }

  move(user: number, site: number): void {
    this.journal.push(user, this.siteOf[user]);
    this.setSite(user, site);
  }

  /** The users of a site that is closed stay there until they are moved. */
  build(site: number, option: number): void {
    this.journal.push(~site, this.optionOf[site]);
    this.setOption(site, option);
  }

  /** Goes back to when the journal had this length. */
  undo(length: number): void {
    const { journal } = this;
    while (journal.length > length) {
      const former = journal.pop() as number;
      const subject = journal.pop() as number;
      if (subject < 0) this.setOption(~subject, former);
      else this.setSite(subject, former);
    }
  }

  private setSite(user: number, site: number): void {
    const from = this.siteOf[user];
    const row = this.problem.costs[user];
    this.siteOf[user] = site;
    if (from !== UNPLACED) {
      remove(this.usersAt[from], this.userPlaces, user);
      this.cost -= row[from];
      this.addRoom(from, this.sizes[user]);
    }
    insert(this.usersAt[site], this.userPlaces, user);
    this.cost += row[site];
    this.addRoom(site, -this.sizes[user]);
  }

  private setOption(site: number, option: number): void {
    const former = this.optionOf[site];
    if (former === option) return;
    if (former === CLOSED || option === CLOSED) this.version++;
    if (former === CLOSED) insert(this.openSites, this.openPlaces, site);
    if (option === CLOSED) remove(this.openSites, this.openPlaces, site);
    this.cost += this.siteCost(site, option) - this.siteCost(site);
    const added = this.capacity(site, option) - this.capacity(site);
    this.optionOf[site] = option;
    this.addRoom(site, added);
  }

  private addRoom(site: number, added: number): void {
    const before = this.room[site];
    const after = this.usersAt[site].length ? before + added : this.capacity(site);
    this.room[site] = after;
    if (after < 0 && before >= 0) insert(this.overloadedSites, this.overloadedPlaces, site);
    else if (after >= 0 && before < 0) remove(this.overloadedSites, this.overloadedPlaces, site);
  }
}
