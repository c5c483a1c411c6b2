import { importScenario } from '../../src-main/formats/import.ts';
import { sum } from '../../src-main/support/numbers.ts';

export const fileOf = (content, name = 'net.txt') => ({ name, bytes: Buffer.from(content) });

export const importText = (content, options) => importScenario([fileOf(content)], options);

export const totalMbps = ({ demands }) => sum(demands, ({ count = 1, mbps }) => count * mbps);

export const link = (id, ends, capacity = 0, modules = '155 1') => `${id} ( ${ends} ) ${capacity} 0 0 0 ( ${modules} )`;

export const demand = (ends, value) => `D ( ${ends} ) 1 ${value} UNLIMITED`;

/** An SNDlib native file, by default of three nodes a degree apart on the equator. */
export function sndlib({
  nodes = ['A ( 10 0 )', 'B ( 11 0 )', 'C ( 12 0 )'],
  links = [link('L1', 'A B'), link('L2', 'B C')],
  demands = [demand('A C', 10)],
  rest = '',
} = {}) {
  return ['NODES (', ...nodes, ')', 'LINKS (', ...links, ')', 'DEMANDS (', ...demands, ')', rest].join('\n');
}
