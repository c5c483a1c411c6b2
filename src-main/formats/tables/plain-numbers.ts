/** Settles the unit of numbers for which neither the header nor the cell names one. */
import { fold, cellText } from './sheet.ts';
import { isNumber } from './layout.ts';
import { columnName, faultAt, quoted, type Table } from './table.ts';
import { findUnit, unitsOf } from './units.ts';

const SPEED_HEADER = /bandwidth|^bw|speed|rate/;
const LINE_RATE = /^(155([.,]5\d?)?|622([.,]\d+)?|2488([.,]\d+)?|2500|9953([.,]\d+)?)$/;

export function settleUnits(table: Table): void {
  for (const column of table.columns) {
    const { field, remark, index, header } = column;
    if (!field?.dimension || column.unit) continue;
    const plain = table.rows
      .slice(0, 10_000)
      .flatMap(({ cells }) => (isNumber(cells[index]) ? cellText(cells[index]) : []));
    if (!plain.length) continue;
    const isCapacity = field.dimension === 'capacity';
    const unit = (isCapacity && SPEED_HEADER.test(fold(header)) && findUnit('mbps')) || unitsOf(field.dimension)[0];
    const refuse = (cause: string, example: string): number => {
      const flag = `--column ${columnName(column).split(' ')[0]}=${fold(field.label)}:${example}`;
      return table.faults.push(faultAt(table, table.headerRow, column, `${cause}. Choose the column's unit (${flag})`));
    };
    if (remark) refuse(`${quoted(remark)} is no unit that Trunkline knows`, unit.key);
    else if (
      unit.vc4 &&
      plain.some((text) => LINE_RATE.test(text)) &&
      plain.every((text) => LINE_RATE.test(text) || text === '10000')
    ) {
      refuse(`${plain[0]} could be a count of VC-4 or a speed in Mbit/s`, 'mbps');
    } else {
      column.unit = unit;
      table.notes.push(`column ${columnName(column)} gives no unit, so plain numbers are taken as ${unit.label}`);
    }
  }
}
