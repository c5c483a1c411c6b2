import type { Network } from '../../network/network.ts';
import type { Move } from './choices.ts';
import { changeRegion, closeRegion, openRegion } from './regions.ts';
import { divertFlow, meetPathLimit, rerouteCircuits, shortenFlow } from './routing.ts';
import { moveStandby, rebuildAccess } from './standbys.ts';
import { addSpareTrunk, divertBindingFlow, rerouteBackup, rerouteTrunk, rescueFlow, shareSpare } from './survival.ts';
import { closeSwitch, displaceUser, openSwitch, rehomeUser, relocateSwitch } from './switches.ts';
import {
  addTrunk,
  crossTrunks,
  doubleTrunk,
  dropTrunk,
  mergeTrunks,
  moveTrunkEnd,
  rerateTrunk,
  reviveTrunk,
  splitTrunk,
} from './trunks.ts';

/** Moves that rarely pay before many others have followed them. */
export const PERTURBATIONS = new Set([
  moveTrunkEnd,
  relocateSwitch,
  closeSwitch,
  openSwitch,
  changeRegion,
  closeRegion,
  openRegion,
  rebuildAccess,
]);

/** Moves that go straight for an overloaded trunk. */
export const REPAIRS = new Set([divertFlow, addTrunk, doubleTrunk, shareSpare, divertBindingFlow, addSpareTrunk]);

/**
 * Multiplies the shares in a run that cannot settle in its time, toward the moves that gain most for their work.
 * Such a run starts with few switches, so opening one is among them.
 */
export const HURRIED_SHARES = new Map([
  [shortenFlow, 1.8],
  [divertFlow, 0.4],
  [rerouteCircuits, 0.3],
  [dropTrunk, 1.7],
  [addTrunk, 0.7],
  [mergeTrunks, 1.5],
  [crossTrunks, 0.5],
  [rerateTrunk, 1.3],
  [rehomeUser, 3],
  [displaceUser, 0.6],
  [closeSwitch, 0.35],
  [openSwitch, 4],
]);

/** The moves that apply to a network, each with its share of the work. */
export function movesFor({ instance, links, limits, backups, standbys }: Network, homing = 1): [Move, number][] {
  const { groups, rates, rules, candidates } = instance;
  const free = groups.filter(({ pinnedNode }) => pinnedNode < 0).length / groups.length;
  const twoLevels = Number(rules.levels === 2);
  // Even where every user is pinned, a switch without users may pay as a junction.
  const spareSites = candidates.length > groups.length * (1 - free) ? Math.max(free, 0.2) : 0;
  const restoring = Number(backups !== undefined);
  const moves: [Move, number][] = [
    [shortenFlow, 10],
    [divertFlow, 10],
    [rerouteCircuits, 2 * Number(links.limited)],
    [meetPathLimit, 6 * Number(limits.penalised)],
    [dropTrunk, 12],
    [addTrunk, 15],
    [doubleTrunk, 1],
    [reviveTrunk, instance.inService?.trunks.length ? 10 : 0],
    [moveTrunkEnd, 30],
    [splitTrunk, 12],
    [mergeTrunks, 8],
    [crossTrunks, 12],
    [rerateTrunk, 12 * Number(rates.length > 1)],
    [rehomeUser, 8 * free * homing],
    [displaceUser, 8 * free * homing],
    [relocateSwitch, 10 * Math.max(spareSites, twoLevels / 2)],
    [closeSwitch, 18 * spareSites],
    [openSwitch, 18 * spareSites],
    [changeRegion, 25 * twoLevels],
    [closeRegion, 5 * twoLevels],
    [openRegion, 5 * twoLevels],
    [rerouteBackup, 20 * restoring],
    [shareSpare, 25 * restoring],
    [divertBindingFlow, 10 * restoring],
    [addSpareTrunk, 10 * restoring],
    [rerouteTrunk, 6 * restoring],
    [rescueFlow, restoring],
    [moveStandby, (15 * standbys.users.length) / instance.users.length],
    // The larger the network, the more rarely a blind rebuild pays.
    [rebuildAccess, standbys.users.length && 400 / instance.users.length],
  ];
  return moves.filter(([, share]) => share > 0);
}
