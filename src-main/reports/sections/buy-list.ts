/** What to buy, whom to move and what to retire, against the network in service. */
import { buyList, mergedLines, type BuyLine } from '../../model/buy-list.ts';
import { nodePositions } from '../../map/positions.ts';
import { sum } from '../../support/numbers.ts';
import { BUY_ITEMS, buyFigures, buySummary } from '../../wording/costs.ts';
import { moneyStyle } from '../cells.ts';
import { inServiceContent } from '../map/in-service.ts';
import { drawMap } from '../map/map.ts';
import type { Planned } from '../planned.ts';
import { tableOf, WHOLE, type Section, type Table } from '../report.ts';

const MAP_HEIGHT = 300;

export function buyListSection(planned: Planned): Section {
  const { scenario, plan, currency: unit, costText } = planned;
  const list = buyList(scenario, plan);
  const all = [...list.buy, ...list.move, ...list.retire, ...list.keep];
  const number = moneyStyle(all.flatMap(({ oneOff, perYear }) => [oneOff, perYear]));
  const yearly = list.perYear > 0 || list.perYearInService > 0;
  const table = (title: string, lines: BuyLine[], amounts: ('oneOff' | 'perYear')[], rest?: Partial<Table>): Table => {
    const shown = amounts.filter((key) => yearly || key === 'oneOff');
    const total = ['Total', null, null, null, null, ...shown.map((key) => sum(lines, (line) => line[key]))];
    return tableOf(
      title,
      mergedLines(lines),
      [
        { title: 'Item', cell: ({ item }) => BUY_ITEMS[item][0] },
        { title: 'Place', cell: ({ place }) => place },
        { title: 'Detail', cell: ({ detail }) => detail },
        { title: 'Links', sheetOnly: lines === list.move, cell: ({ route }) => route?.join(', ') },
        { title: 'Quantity', number: WHOLE, cell: ({ count }) => count },
        ...shown.map((key) => ({
          title: key === 'oneOff' ? 'One-off' : 'Per year',
          unit,
          number,
          cell: (line: BuyLine) => line[key],
        })),
      ],
      { ...(lines.length > 0 && shown.length > 0 && { total }), ...rest },
    );
  };
  return {
    title: 'Buy and retire',
    blocks: [
      { kind: 'text', text: buySummary(list) },
      { kind: 'facts', items: buyFigures(list, costText) },
      { kind: 'figure', drawing: drawMap(nodePositions(scenario), inServiceContent(planned), MAP_HEIGHT) },
      table('To buy', list.buy, ['oneOff', 'perYear']),
      table('Users to move', list.move, ['oneOff']),
      table('To retire', list.retire, ['perYear'], yearly ? { note: 'These running costs end.' } : {}),
      table('To keep', list.keep, ['perYear'], { maxRows: 0 }),
    ],
  };
}
