/**
 * Changes to the switches and links of a coarse design. A move reads the present design, changes a copy of it, and
 * lists the sites whose users should then look for a better switch.
 */
import { pick, randomIndex, type Random } from '../../../support/random.ts';
import type { CoarseDesign } from './design.ts';
import type { CoarseModel } from './model.ts';

export interface Draft {
  model: CoarseModel;
  random: Random;
  present: CoarseDesign;
  next: CoarseDesign;
  disturbed: number[];
}

/** False when there is nothing to try. */
export type CoarseMove = (draft: Draft) => boolean;

/** The chances of passing over each site in a list that is sorted by distance. */
const SKIP = { switch: 0.65, site: 0.75 };
const WEIGHT = { min: 0.4, max: 2.5 };

function anySwitch({ present: { backbone }, random }: Draft): number {
  return backbone.switches[randomIndex(random, backbone.switchCount)];
}

function anyArc({ present: { backbone }, random }: Draft, site: number): number {
  let arc = backbone.firstArc[site];
  for (let skip = randomIndex(random, backbone.degree[site]); skip > 0; skip--) arc = backbone.nextArc[arc];
  return arc;
}

function isTransit({ model }: Draft, site: number): boolean {
  return site >= model.accessSites;
}

/** Another switch near the site, of the given level or of either; −1 if there is none. */
function nearSwitch({ model, present, random }: Draft, site: number, skip: number, transit?: boolean): number {
  const near = model.near(site);
  const first = transit ? model.accessSites : 0;
  const end = transit === false ? model.accessSites : model.siteCount;
  let found = -1;
  for (let i = 0; i < near.length; i++) {
    for (let other = near[i] + first; other < end; other += model.accessSites) {
      if (other === site || present.backbone.depth[other] < 0) continue;
      if (random() >= skip) return other;
      if (found < 0) found = other;
    }
  }
  return found;
}

/** A site of the same level near this one, or this one, that has no switch; −1 if there is none. */
function nearFreeSite({ model, present, random }: Draft, site: number): number {
  const near = model.near(site);
  const level = site - model.place(site);
  for (let i = 0; i < near.length; i++)
    if (present.backbone.depth[near[i] + level] < 0 && random() >= SKIP.site) return near[i] + level;
  return -1;
}

/** A switch that `site` may be linked to, if the regions are then right. */
function partnerFor(draft: Draft, site: number): number {
  const { random, present } = draft;
  const arc = random() < 0.3 ? anyArc(draft, site) : -1;
  if (arc >= 0) return present.backbone.ends[anyArc(draft, present.backbone.ends[arc ^ 1]) ^ 1];
  if (random() < 0.1) return anySwitch(draft);
  const transit = draft.model.siteCount > draft.model.accessSites && random() < (isTransit(draft, site) ? 0.7 : 0.25);
  return nearSwitch(draft, site, SKIP.switch, transit || undefined);
}

function anyWeight({ random }: Draft): number {
  return random() < 0.5 ? 1 : WEIGHT.min * (WEIGHT.max / WEIGHT.min) ** random();
}

function addLink(draft: Draft): boolean {
  const a = anySwitch(draft);
  const b = partnerFor(draft, a);
  draft.disturbed.push(a, b);
  return b >= 0 && draft.next.backbone.join(a, b, anyWeight(draft));
}

/** Adds a link, and drops another from the cycle that it closes. */
function exchangeLink(draft: Draft): boolean {
  const { present, next, random, disturbed } = draft;
  const { path, ends } = present.backbone;
  if (!addLink(draft)) return false;
  const [a, b] = disturbed;
  const hops = present.backbone.findPath(a, b);
  let arc = path[randomIndex(random, hops)];
  if (random() < 0.6) for (let hop = 0; hop < hops; hop++) if (ends[path[hop]] === a) arc = path[hop];
  next.backbone.remove(arc >> 1);
  disturbed.push(ends[arc ^ 1]);
  return true;
}

/** A link of the meshed core, or −1. */
function coreLink({ present: { backbone }, random }: Draft): number {
  if (backbone.linkCount < backbone.switchCount) return -1;
  for (;;) {
    const link = randomIndex(random, backbone.linkCount);
    if (!backbone.depth[backbone.ends[2 * link]] && !backbone.depth[backbone.ends[2 * link + 1]]) return link;
  }
}

function dropLink(draft: Draft): boolean {
  const link = coreLink(draft);
  if (link < 0) return false;
  draft.disturbed.push(draft.present.backbone.ends[2 * link], draft.present.backbone.ends[2 * link + 1]);
  draft.next.backbone.remove(link);
  return true;
}

function reweighLink(draft: Draft): boolean {
  const link = coreLink(draft);
  if (link < 0) return false;
  const { weight } = draft.next.backbone;
  weight[link] = Math.max(WEIGHT.min, Math.min(WEIGHT.max, weight[link] * 3 ** (draft.random() - 0.5)));
  return true;
}

/** Homes the groups of a site on their cheapest other switches, of which `opened` is one. False if one has none. */
function evict({ model, present, next, disturbed }: Draft, site: number, opened: number): boolean {
  for (let group = next.home.indexOf(site); group >= 0; group = next.home.indexOf(site, group + 1)) {
    const sites = model.sitesOfGroup[group];
    let i = 0;
    while (i < sites.length && sites[i] !== opened && (sites[i] === site || present.backbone.depth[sites[i]] < 0)) i++;
    if (i === sites.length) return false;
    next.setHome(group, sites[i]);
    if (!disturbed.includes(sites[i])) disturbed.push(sites[i]);
  }
  return true;
}

/** Homes on a new switch the groups that it is cheaper for, those that gain most first, up to a random size. */
function attract({ model, next, random, disturbed }: Draft, site: number): void {
  const { accessCost, groupPortsMbps, freeGroups, instance } = model;
  const gain = (group: number): number => accessCost[group][next.home[group]] - accessCost[group][site];
  const gainers = freeGroups.filter((group) => gain(group) > 0);
  const maxMbps = pick(random, instance.types).capacityMbps * (0.6 + 0.4 * random());
  for (const group of gainers.sort((g, h) => gain(h) / groupPortsMbps[h] - gain(g) / groupPortsMbps[g])) {
    if (next.userPortsMbps[site] + groupPortsMbps[group] > maxMbps) continue;
    if (!disturbed.includes(next.home[group])) disturbed.push(next.home[group]);
    next.setHome(group, site);
  }
}

function relocateSwitch(draft: Draft): boolean {
  const { model, next, random, disturbed } = draft;
  const from = anySwitch(draft);
  const to = nearFreeSite(draft, from);
  if (to < 0) return false;
  disturbed.push(to);
  if (random() < 0.5) {
    for (let group = next.home.indexOf(from); group >= 0; group = next.home.indexOf(from, group + 1)) {
      if (model.accessCost[group][to] === Infinity) return false;
      next.setHome(group, to);
    }
  } else if (!isTransit(draft, from)) {
    if (!evict(draft, from, to)) return false;
    attract(draft, to);
  }
  next.backbone.moveLinks(from, () => to);
  // The switch that shared a node with a transit switch need not follow it.
  if (isTransit(draft, from) && random() < 0.5) takeLinks(draft, model.place(to), to);
  return true;
}

/** Moves some links from one switch to another: most of those that get shorter by it, and a few others. */
function takeLinks({ model, next, random }: Draft, from: number, to: number): void {
  next.backbone.moveLinks(from, (far) => {
    const shorter = model.distance(far, to) <= model.distance(far, from);
    return far !== to && random() < (shorter ? 0.7 : 0.15) ? to : from;
  });
}

function handOverLinks(draft: Draft): boolean {
  const { present, next, random, disturbed } = draft;
  const from = anySwitch(draft);
  if (present.backbone.degree[from] < 2) return false;
  const to = present.backbone.ends[anyArc(draft, from) ^ 1];
  disturbed.push(from, to);
  if (random() < 0.5) takeLinks(draft, from, to);
  else next.backbone.moveLinks(from, (far) => (far === to ? from : to));
  return true;
}

function openSwitch(draft: Draft): boolean {
  const { model, next, random, disturbed } = draft;
  const site = nearFreeSite(draft, model.sitesOfGroup[randomIndex(random, next.home.length)][0]);
  if (site < 0) return false;
  const neighbour = random() < 0.2 ? anySwitch(draft) : nearSwitch(draft, site, 0.5);
  if (neighbour < 0) return false;
  disturbed.push(site);
  if (random() < 0.5) takeLinks(draft, neighbour, site);
  attract(draft, site);
  return next.backbone.join(site, neighbour);
}

function closeSwitch(draft: Draft): boolean {
  const { present, next, random } = draft;
  const site = anySwitch(draft);
  const arc = anyArc(draft, site);
  if (arc < 0 || !evict(draft, site, -1)) return false;
  const heir = present.backbone.ends[arc ^ 1];
  const scatter = random() < 0.4;
  next.backbone.moveLinks(site, (far) => {
    const other = scatter && far !== heir ? nearSwitch(draft, far, 0.3, isTransit(draft, far) || undefined) : heir;
    return other === site || other < 0 ? heir : other;
  });
  return true;
}

/** Opens a transit switch beside an access switch, which takes its branch along. */
function openRegion(draft: Draft): boolean {
  const { model, present, next, random } = draft;
  const access = anySwitch(draft);
  const transit = access + model.accessSites;
  if (isTransit(draft, access) || present.backbone.depth[transit] >= 0) return false;
  const hops = present.backbone.findPath(access, present.parent[access]);
  next.backbone.remove(present.backbone.path[randomIndex(random, hops)] >> 1);
  takeLinks(draft, access, transit);
  next.backbone.join(access, transit);
  const neighbour = nearSwitch(draft, transit, 0.3, true);
  if (neighbour < 0) return false;
  if (random() < 0.5) takeLinks(draft, neighbour, transit);
  next.backbone.join(transit, neighbour);
  return true;
}

/** The moves that apply, each listed as often as it should be tried. */
export function coarseMovesFor({ freeGroups, instance }: CoarseModel): CoarseMove[] {
  const free = freeGroups.length > 0;
  const twoLevels = instance.rules.levels === 2;
  const shares: [CoarseMove, number][] = [
    [exchangeLink, 8],
    [addLink, 2],
    [dropLink, 1],
    [reweighLink, 1],
    [handOverLinks, 1],
    [relocateSwitch, free || twoLevels ? 5 : 1],
    [openSwitch, free ? 3 : 1],
    [closeSwitch, 2],
    [openRegion, Number(twoLevels)],
  ];
  return shares.flatMap(([move, share]) => new Array<CoarseMove>(share).fill(move));
}
