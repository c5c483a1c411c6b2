/** What a plan with restoration still does not survive, though it is valid. */
import { designRules } from '../../model/design-rules.ts';
import { warning, type Diagnostic } from '../../model/diagnostic.ts';
import { formatShare, isFibreCut, unsurvivableNoun } from '../../model/failures.ts';
import type { AccessLine, PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import { unsurvivableFailures } from './failures.ts';

const MAX_NAMED = 5;

function partedWarning(scenario: Scenario, plan: PlanFile): Diagnostic | false {
  const sites = designRules(scenario).restoration === 'nodes';
  const failures = unsurvivableFailures(scenario, plan).filter((failure) => sites || isFibreCut(failure));
  const named = failures.map(
    (it) => `${unsurvivableNoun(it).toLowerCase()} ${it.name} (${formatShare(it.parted.share)} of the traffic)`,
  );
  return (
    failures.length > 0 &&
    warning(
      `The SDH network itself cannot survive ${countOf(failures.length, 'failure')}: ${listOf(named, MAX_NAMED)}.`,
      failures.slice(0, MAX_NAMED).map(({ kind, id }) => ({ kind, id })),
      `Only a new SDH link around ${failures.length > 1 ? 'each' : 'it'} would help.`,
    )
  );
}

function lineWarnings(scenario: Scenario, plan: PlanFile): (Diagnostic | false)[] {
  const talking = new Set(scenario.demands.flatMap(({ from, to, restore }) => (restore === false ? [] : [from, to])));
  const single = plan.access.filter(({ user, standby }) => !standby && talking.has(user));
  const about = (lines: AccessLine[], message: (users: string) => string, remedy: string): Diagnostic | false => {
    const ids = lines.map(({ user }) => user);
    const users = `${countOf(ids.length, 'user')} (${listOf(ids, MAX_NAMED)})`;
    return (
      ids.length > 0 &&
      warning(
        message(users),
        ids.slice(0, MAX_NAMED).map((id) => ({ kind: 'user', id })),
        remedy,
      )
    );
  };
  const [users, switches] = [byId(scenario.users), byId(plan.switches)];
  const isRemote = (line: AccessLine): boolean => lookUp(users, line.user).node !== lookUp(switches, line.switch).node;
  return [
    about(
      single.filter(({ route, protectionRoute }) => route.length && !protectionRoute?.length),
      (who) =>
        `A fibre cut can still drop ${who}: restoration does not cover access lines, and theirs are unprotected.`,
      'Protect access lines, or use dual homing.',
    ),
    designRules(scenario).restoration === 'nodes' &&
      about(
        single.filter(isRemote),
        (who) => `The failure of another site can still drop ${who}, whose only switch is there.`,
        'Use dual homing.',
      ),
  ];
}

export function survivalWarnings(scenario: Scenario, plan: PlanFile): Diagnostic[] {
  return [partedWarning(scenario, plan), ...lineWarnings(scenario, plan)].flatMap((item) =>
    item ? { ...item, survival: true as const } : [],
  );
}
