/**
 * Simulated annealing on the coarse model. It tries sites, homings and backbones far faster than the annealer of whole
 * networks can, and leaves single trunks, connections and SDH routes to that one. A heuristic.
 */
import { sum } from '../../../support/numbers.ts';
import { pick, randomIndex, type Random } from '../../../support/random.ts';
import type { Layout } from '../../network/layout.ts';
import { CoarseDesign } from './design.ts';
import { layoutFrom } from './layout.ts';
import type { CoarseModel } from './model.ts';
import { coarseMovesFor, type CoarseMove, type Draft } from './moves.ts';

type Range = readonly [first: number, last: number];

/** Temperatures are shares of a typical link's cost. All of these run geometrically. */
export interface CoarseSchedule {
  temperature: Range;
  trunkPenalty: Range;
  portPenalty: Range;
  sdhPenalty: Range;
  /** Multiplies the temperature at which users are rehomed. */
  homingHeat: number;
  /** Any move that brings the number of switches down toward this is kept, and none that takes it above. */
  maxSwitches: number;
}

/** From this share of a run on, the temperature drops away and the penalties rise, by these factors in all. */
const QUENCH = { from: 0.85, temperature: 0.2, penalty: 20 };
/** After a move, users look for better switches if it is within this share of a typical link's cost of being kept. */
const HOPE = 0.7;
/** Users that try another switch for each move of switches or links. */
const REHOMINGS_PER_MOVE = 6;
/** The chance of passing over each switch, from the cheapest for a user on. */
const SKIP = 0.4;
/** Groups of a switch that fail to gain by leaving it before the rest are left alone. */
const MAX_MISSES = 2;

export class CoarseAnnealer {
  private readonly model: CoarseModel;
  private readonly random: Random;
  private readonly schedule: CoarseSchedule;
  private readonly draft: Draft;
  private readonly moves: CoarseMove[];
  private readonly typicalCost: number;
  /** Per group, the cost of taking its access lines one SDH link further. */
  private readonly groupScale: Float64Array;
  /** The temperature, as a share. */
  private heat = 0;

  constructor(model: CoarseModel, start: Layout, schedule: CoarseSchedule, random: Random) {
    const { candidates, groups, users, types } = model.instance;
    const present = new CoarseDesign(model);
    const sites = start.switches.map(
      ({ node, transit }) => candidates.indexOf(node) + (transit ? model.accessSites : 0),
    );
    start.homeSwitch.forEach((s, group) => present.setHome(group, sites[s]));
    for (const { a, b } of start.trunks) present.backbone.join(sites[a], sites[b]);
    // Switches that exchange no traffic have no trunks between them, but the coarse backbone is always connected.
    if (present.evaluate() === Infinity) {
      const top = sites[start.switches.findIndex(({ parent }) => parent < 0)];
      start.switches.forEach(({ parent }, s) => present.backbone.join(sites[s], parent < 0 ? top : sites[parent]));
    }
    this.model = model;
    this.random = random;
    this.schedule = schedule;
    this.draft = { model, random, present, next: new CoarseDesign(model), disturbed: [] };
    this.moves = coarseMovesFor(model);
    this.setProgress(0);
    const { linkCount } = present.backbone;
    const linkCost = sum(present.linkCost.subarray(0, linkCount), (cost) => cost / linkCount);
    this.typicalCost = (linkCost + types[0].cost) / 2 || model.meanLinkLength;
    this.groupScale = Float64Array.from(groups, (group) =>
      Math.min(
        this.typicalCost,
        schedule.homingHeat * model.meanLinkLength * sum(group.users, (user) => users[user].g1),
      ),
    );
  }

  /** Infinity if the start has no coarse form; there is then nothing to anneal. */
  get energy(): number {
    return this.draft.present.energy;
  }

  /** Sets temperature and penalties for a share of the run, from 0 to 1. */
  setProgress(progress: number): void {
    const { schedule } = this;
    const { penalties } = this.model;
    const now = ([first, last]: Range): number => first * (last / first) ** Math.min(1, progress / QUENCH.from);
    const quenched = Math.max(0, progress - QUENCH.from) / (1 - QUENCH.from);
    this.heat = now(schedule.temperature) * QUENCH.temperature ** quenched;
    const raised = QUENCH.penalty ** quenched;
    penalties.trunk = now(schedule.trunkPenalty) * raised;
    penalties.ports = now(schedule.portPenalty) * raised;
    penalties.sdh = now(schedule.sdhPenalty);
    this.draft.present.evaluate();
  }

  step(): void {
    const { draft, random } = this;
    const { present, next, disturbed } = draft;
    const { freeGroups } = this.model;
    if (freeGroups.length) for (let i = 0; i < REHOMINGS_PER_MOVE; i++) this.tryRehoming(pick(random, freeGroups));
    const ceiling = present.energy - this.heat * this.typicalCost * Math.log(1 - random());
    next.copy(present);
    disturbed.length = 0;
    if (!pick(random, this.moves)(draft) || next.evaluate() === Infinity) return;
    const allowed = Math.max(this.schedule.maxSwitches, present.backbone.switchCount);
    if (next.backbone.switchCount > allowed) return;
    if (allowed === this.schedule.maxSwitches || next.backbone.switchCount === allowed) {
      if (next.energy > ceiling + HOPE * this.typicalCost) return;
      if (next.energy > ceiling) this.settle(next, disturbed);
      if (next.energy > ceiling) return;
    }
    draft.present = next;
    draft.next = present;
  }

  toLayout(): Layout {
    return layoutFrom(this.draft.present);
  }

  /** A switch for the group other than its own, or −1: a near one, or now and then a partner's. */
  private otherHome({ home, backbone }: CoarseDesign, group: number, skip: number): number {
    const { sitesOfGroup, commoditiesOfGroup, accessCost } = this.model;
    const { random } = this;
    if (skip && random() < 0.1 && commoditiesOfGroup[group].length) {
      const { spoke, hub } = pick(random, commoditiesOfGroup[group]);
      const site = home[spoke + hub - group];
      if (site !== home[group] && accessCost[group][site] < Infinity) return site;
    }
    const sites = sitesOfGroup[group];
    for (let i = 0; i < sites.length; i++)
      if (backbone.depth[sites[i]] >= 0 && sites[i] !== home[group] && !(skip && random() < skip)) return sites[i];
    return -1;
  }

  /** Moves the group to another switch, and if that does not pay, tries moving a group on from there as well. */
  private tryRehoming(group: number): void {
    const { random, groupScale } = this;
    const { present } = this.draft;
    const { home } = present;
    const { accessCost } = this.model;
    const from = home[group];
    const to = this.otherHome(present, group, SKIP);
    if (to < 0) return;
    const ceiling = present.energy - this.heat * groupScale[group] * Math.log(1 - random());
    const withLonger = present.energy + accessCost[group][to] - accessCost[group][from];
    if (withLonger > ceiling + 4 * random() * groupScale[group]) return;
    present.rehome(group, to);
    if (present.energy <= ceiling) return;
    if (present.energy > withLonger) {
      let other = home.indexOf(to, randomIndex(random, home.length));
      if (other < 0) other = home.indexOf(to);
      const onward = random() < 0.5 ? from : this.otherHome(present, other, SKIP);
      const longer = onward < 0 ? Infinity : accessCost[other][onward] - accessCost[other][to];
      if (other !== group && withLonger + longer < ceiling + groupScale[group]) {
        present.rehome(other, onward);
        if (present.energy <= ceiling) return;
        present.rehome(other, to);
      }
    }
    present.rehome(group, from);
  }

  /** Lets each group of the sites move to its cheapest other switch, where that lowers the energy. */
  private settle(design: CoarseDesign, sites: number[]): void {
    const { accessCost, freeGroups } = this.model;
    const { home } = design;
    if (!freeGroups.length) return;
    for (const site of sites) {
      const options: { group: number; to: number; longer: number }[] = [];
      for (let group = home.indexOf(site); group >= 0; group = home.indexOf(site, group + 1)) {
        const to = this.otherHome(design, group, 0);
        if (to < 0) continue;
        options.push({ group, to, longer: (accessCost[group][to] - accessCost[group][site]) / this.groupScale[group] });
      }
      let misses = 0;
      for (const { group, to } of options.sort((x, y) => x.longer - y.longer)) {
        const before = design.energy;
        design.rehome(group, to);
        if (design.energy < before) continue;
        design.rehome(group, site);
        if (++misses === MAX_MISSES) break;
      }
    }
  }
}
