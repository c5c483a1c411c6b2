/** The table of demands. Bandwidths are those of one connection as stated, but for the total, which has the overhead. */
import { demandNumber } from '../../src-main/support/numbers.ts';
import { effectiveMbps } from '../../src-main/model/bandwidth.ts';
import { DEMAND_RULES } from '../../src-main/model/design-rules.ts';
import { InputError } from '../../src-main/model/diagnostic.ts';
import type { Demand, OnOffSource } from '../../src-main/model/scenario.ts';
import { peakMbps, PROFILES } from '../../src-main/editing/traffic/profiles.ts';
import { choiceField, Choices, figureField, flagField, type Field } from '../components/grid/fields.ts';
import { AMOUNT, COUNT, POSITIVE, readFigure, type Range } from '../components/grid/figures.ts';
import { listTable } from '../components/grid/list-table.ts';
import type { Table } from '../components/table.ts';
import { RULE_RANGES } from '../costs/rules.ts';
import type { NetworkView } from '../state/network-view.ts';

const MBPS = { unit: 'Mbit/s', decimals: 2 };
const MS = { unit: 'ms', decimals: 0 };

export const SOURCE_RANGES: Record<keyof OnOffSource, Range> = {
  peakMbps: POSITIVE,
  meanMbps: POSITIVE,
  burstMs: POSITIVE,
  loss: { above: 0, below: 1 },
  delayMs: AMOUNT,
};

/** A mean makes a constant demand an on-off one, and emptying it makes it constant again. */
function sourceField(key: keyof OnOffSource, look: Omit<Field<Demand>, 'of'>): Field<Demand> {
  return {
    ...look,
    of: ({ onOff }) => onOff?.[key] ?? null,
    write(demand, { text, notation }) {
      const peak = peakMbps(demand);
      if (!text && (key === 'meanMbps' || !demand.onOff)) {
        delete demand.onOff;
        demand.mbps = peak;
        return;
      }
      const value = readFigure(text, SOURCE_RANGES[key], look.unit, notation);
      demand.onOff = { ...(demand.onOff ?? { ...PROFILES[0].source, peakMbps: peak, meanMbps: peak }), [key]: value };
      delete demand.mbps;
    },
  };
}

export function demandTable(view: NetworkView): Table {
  const { demands, users } = view.scenario;
  const ends = Choices.ofIds('user', users);
  const hidden = !demands.some(({ onOff }) => onOff);
  return listTable<Demand>({
    kind: 'demand',
    title: 'Demands',
    items: demands,
    empty:
      users.length < 2
        ? 'Traffic runs between users. Add two or more to the network first.'
        : 'No demands yet. Type or paste From, To and Bandwidth here, or use a generator under Traffic.',
    create() {
      if (users.length < 2) throw new InputError('A demand needs two users. Add them to the network first.');
      return { from: users[0].id, to: users[1].id, duplex: demands.at(-1)?.duplex ?? !demands.length, mbps: 1 };
    },
    conflict: ({ onOff }) =>
      !!onOff && onOff.meanMbps > onOff.peakMbps && ['Mean', `must not exceed the peak of ${onOff.peakMbps} Mbit/s`],
    fields: [
      { title: 'No.', short: true, of: (_, row) => String(demandNumber(row)) },
      choiceField('from', ends, { title: 'From', aliases: ['source', 'origin', 'a'] }),
      choiceField('to', ends, { title: 'To', pinned: true, aliases: ['target', 'destination', 'b'] }),
      {
        title: hidden ? 'Bandwidth' : 'Peak',
        ...MBPS,
        aliases: ['peak', 'bandwidth', 'mbit/s', 'rate', 'traffic', 'demand', 'value'],
        required: true,
        of: peakMbps,
        write(demand, { text, notation }) {
          const mbps = readFigure(text, demand.onOff ? POSITIVE : AMOUNT, MBPS.unit, notation);
          if (demand.onOff) demand.onOff = { ...demand.onOff, peakMbps: mbps };
          else demand.mbps = mbps;
        },
      },
      figureField('count', COUNT, { title: 'Count', aliases: ['connections'] }, 1),
      flagField('duplex', ['Duplex', 'One way'], false, { title: 'Direction', aliases: ['duplex'], short: true }),
      ...DEMAND_RULES.map(([name, { label, unit, kind, absent }]) => {
        const rule = view.rules[name];
        const hidden = rule === absent && demands.every((demand) => demand[name] == null);
        const look = { title: label, unit, decimals: 3, hidden };
        return figureField<Demand>(name, RULE_RANGES[kind], look, rule === Infinity ? 'no limit' : rule);
      }),
      flagField('restore', ['Yes', 'No'], true, {
        title: 'Restore',
        short: true,
        hidden: view.rules.restoration === 'none' && demands.every(({ restore }) => restore !== false),
      }),
      { title: 'Total', ...MBPS, of: (demand) => view.demandMbps(demand) },
      { title: 'Effective', ...MBPS, hidden, of: ({ onOff }) => (onOff ? effectiveMbps(onOff) : null) },
      sourceField('meanMbps', { title: 'Mean', ...MBPS, hidden }),
      sourceField('burstMs', { title: 'Burst', ...MS, decimals: 1, hidden }),
      sourceField('loss', { title: 'Loss', decimals: 2, exponentBelow: 1, hidden }),
      sourceField('delayMs', { title: 'Delay', ...MS, hidden }),
      view.plan && {
        title: 'Trunk hops',
        decimals: 0,
        of(_, row) {
          const pvcs = view.pvcsOf(String(row));
          return pvcs.length ? pvcs.reduce((most, pvc) => Math.max(most, pvc.trunks.length), 0) : null;
        },
      },
    ],
  });
}
