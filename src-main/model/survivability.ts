/** What the survivability rules mean for one user or one link. */
import { memo } from '../support/collections.ts';
import type { AccessLine, StandbyLine } from './plan.ts';
import type { Scenario, User } from './scenario.ts';

export function isDualHomed({ design }: Pick<Scenario, 'design'>, user: User): boolean {
  return user.dualHomed ?? design?.dualHoming ?? false;
}

/** A user's access line, and its standby line if it has one. */
export function linesOf(line: AccessLine): StandbyLine[] {
  return line.standby ? [line, line.standby] : [line];
}

/** By name, the positions of the links in each shared-risk group. Groups are in the order in which they first appear. */
export function riskGroups({ links }: Pick<Scenario, 'links'>): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  links.forEach(({ risks }, link) => new Set(risks).forEach((risk) => memo(groups, risk, () => []).push(link)));
  return groups;
}
