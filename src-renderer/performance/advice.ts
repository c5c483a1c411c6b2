/** What a planner can do about an evaluation as a whole. */
import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
import { perLine, type Evaluation, type PortPerformance } from '../../src-main/model/performance.ts';
import type { Row, Section } from '../network/inspector/details.ts';
import type { Findings } from './findings.ts';
import { formatCells } from './wording.ts';

/** The buffer at which all these ports meet their loss targets. Infinite if there is none. */
function bufferForAll(ports: PortPerformance[]): number {
  return ports
    .filter(({ lossTarget, status }) => lossTarget !== null || status !== 'meets')
    .reduce((max, port) => Math.max(max, perLine(port).bufferNeededCells ?? Infinity), 0);
}

/** Empty if no port fails. */
export function advice({ ports, failure }: Evaluation): string[] {
  const failing = ports.filter(({ status }) => status !== 'meets');
  const atUsers = failing.filter(({ user }) => user !== undefined);
  const overloaded = atUsers.filter(({ status }) => status === 'overloaded').length;
  const toUsers = atUsers.length - overloaded;
  const onTrunks = failing.length - atUsers.length;
  const shortOfBuffer = ({ bufferCells, bufferNeededCells }: PortPerformance): boolean =>
    (bufferNeededCells ?? 0) > bufferCells;
  const orBuffer = atUsers.some(shortOfBuffer) ? 'a larger buffer, or ' : '';
  const needed = bufferForAll(failing);
  const bufferMends =
    failing.length > 0 && needed < Infinity && failing.every((port) => port.status === 'misses' && shortOfBuffer(port));
  return [
    onTrunks > 0 &&
      `${countOf(onTrunks, 'port on a trunk fails', 'ports on trunks fail')}. ${failure ? 'A lower limit on utilisation after a failure leaves backups more room.' : 'Design to target gives the traffic there more room, and shows what that costs.'}`,
    overloaded > 0 &&
      `${countOf(overloaded, 'port toward a user gets', 'ports toward users get')} more traffic than the line can send. No buffer helps: it takes a faster line or more ports for the user.`,
    toUsers > 0 &&
      `${countOf(toUsers, 'port toward a user fails', 'ports toward users fail')}. More trunks do not help there: it takes ${orBuffer}a faster line or more ports for the user.`,
    bufferMends &&
      `With buffers of at least ${formatCells(needed)}, set under Costs, this plan would meet its loss targets.`,
  ].filter((step) => step !== false);
}

/** For each switch type in the plan, its buffer and the one that its neediest port asks for. */
export function bufferSection({ ports, view }: Findings): Section {
  const rows = [...Map.groupBy(ports, (port) => view.switch(port.switch).type)].map(([type, own]): Row => {
    const needed = bufferForAll(own);
    const remark = needed === Infinity ? ', no size is enough' : needed ? `, needs ${formatNumber(needed)}` : '';
    return { label: type, value: formatCells(perLine(own[0]).bufferCells) + remark };
  });
  return { title: 'Buffer of each port', aside: 'Set under Costs', rows };
}
