/**
 * Rows that some optimum always satisfies, and that raise the LP bound: the switches of users whom traffic joins are
 * spanned by a tree of trunks. Directed away from one user's switch, it enters each of its other switches once.
 */
import { minBy } from '../../support/collections.ts';
import type { Program } from '../highs.ts';
import { communities } from '../network/groups.ts';
import type { Instance } from '../network/instance.ts';
import type { Equipment } from './equipment.ts';
import { ones } from './flow.ts';

export function addConnectivity(program: Program, instance: Instance, { sites, homes, pairs }: Equipment): void {
  const community = minBy(communities(instance), (groups) => -groups.length);
  if (!community || community.length < 2) return;

  // When the community is everyone, an access switch off its tree is of no use, though locks may demand one.
  const everyone = community.length === homes.length && !instance.locks.switches.length;
  const inTree = sites.map(({ open, transit }, site) => {
    if (everyone && !transit) return open;
    const member = program.variable({ upper: 1 });
    program.implies(member, [open]);
    for (const home of community.flatMap((group) => homes[group].get(site) ?? [])) program.implies(home, [member]);
    return member;
  });

  const arcs = pairs.flatMap(({ a, b, counts }) => {
    const [out, back] = [program.variable({ upper: 1 }), program.variable({ upper: 1 })];
    for (const needed of [counts.map(({ variable }) => variable), [inTree[a]], [inTree[b]]]) {
      program.atLeast([...ones(needed), [out, -1], [back, -1]], 0);
    }
    return [
      { tail: a, head: b, used: out },
      { tail: b, head: a, used: back },
    ];
  });
  const roots = homes[minBy(community, (group) => homes[group].size) as number];
  sites.forEach((_, site) => {
    const entering = arcs.filter(({ head }) => head === site).map(({ used }) => used);
    const root = roots.get(site);
    program.equal([...ones(root === undefined ? entering : [root, ...entering]), [inTree[site], -1]], 0);
  });
}
