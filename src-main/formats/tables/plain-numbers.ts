/** Settles the unit of numbers for which neither the header nor the cell names one. */
import { countOf } from '../../support/numbers.ts';
import { findColumn } from './assign.ts';
import type { TableChoice } from './choices.ts';
import type { Column } from './headers.ts';
import { isNumber } from './layout.ts';
import { fold, cellText } from './sheet.ts';
import { columnName, columnOf, faultAt, quoted, type Table } from './table.ts';
import { findUnit, unitsOf, type Dimension, type Unit } from './units.ts';

const SPEED_HEADER = /bandwidth|^bw|speed|rate|^cir|bandbreite|geschwindigkeit|debit|veloci/;
const LINE_RATE = /^(155([.,]5\d?)?|622([.,]\d+)?|2488([.,]\d+)?|2500|9953([.,]\d+)?)$/;
const UNIT_HEADER = /units?(ofmeasure(ment)?)?|uom|einheit|unite|unidade?|unita|eenheid/;
/** Routers count a capacity in Mbit/s, never in containers. */
const OF_ROUTERS = /^(igp|ospf|isis|te)?metric$|^(igp|ospf|isis)|^remote/;
/** More than four STM-256. */
const MAX_PLAUSIBLE_VC4 = 1024;
const GNPY_SPAN_KM = 80;
const SAMPLE_ROWS = 10_000;

const textsOf = ({ rows }: Table, { index }: Column): string[] =>
  rows.slice(0, SAMPLE_ROWS).flatMap(({ cells }) => cellText(cells[index]) || []);

const dimensionOf = ({ field }: Column): Dimension | undefined => field?.dimension ?? field?.headerUnit;

/** A cell of a column of units may shorten Mbit/s to M. */
export const unitInCell = (text: string, dimension: Dimension): Unit | undefined =>
  findUnit(dimension === 'length' ? text : text.replace(/^[kmg]$/i, '$&bps'), unitsOf(dimension));

/** A column of units serves the column that its header names, or else the nearest whose units it holds. */
function findUnitColumns(table: Table, choice: TableChoice): void {
  const measured = table.columns.filter(dimensionOf);
  for (const column of measured.length ? table.columns : []) {
    const header = fold(column.header);
    if (column.field || column.empty) continue;
    const isHeaded = !header || UNIT_HEADER.test(header);
    // Under whatever header, a column of only "m" and "km" serves the length just before it.
    const before = measured.find(({ index, field }) => index === column.index - 1 && field?.dimension === 'length');
    if (!isHeaded && (!before || before.unit)) continue;
    const texts = [...new Set(textsOf(table, column))];
    if (!isHeaded && !texts.every((text) => unitInCell(text, 'length'))) continue;
    const subject = isHeaded ? header.replace(UNIT_HEADER, '').replace(/^(of|de)|(of|de)$/, '') : '';
    const isNamed = ({ field, header: own }: Column): boolean =>
      !!subject && (fold(own).startsWith(subject) || !!field?.headers.has(subject));
    const holdsUnits = (other: Column): boolean =>
      texts[header ? 'some' : 'every']((text) => unitInCell(text, dimensionOf(other) ?? 'length'));
    const distance = ({ index }: Column): number => Math.abs(index + 0.25 - column.index);
    const nearest = measured.filter(({ unitColumn }) => !unitColumn).sort((a, b) => distance(a) - distance(b));
    const served = nearest.find(isNamed) ?? (subject ? undefined : nearest.find(holdsUnits));
    const isChosen = Object.entries(choice.columns ?? {}).some(
      ([name, target]) => target.includes(':') && findColumn(table.columns, name) === served,
    );
    if (!served || isChosen) continue;
    served.unitColumn = column;
    table.notes.push(`column ${columnName(column)} gives the unit of column ${columnName(served)}`);
  }
}

function usualUnit(table: Table, { header }: Column, dimension: Dimension): Unit {
  const words = table.columns.map((column) => fold(column.header));
  // GNPy's sheet of services defines its bandwidth in Gbit/s.
  if (fold(header) === 'pathbandwidth' && words.some((word) => /^(trx|system|routing)/.test(word)))
    return findUnit('gbps') ?? unitsOf(dimension)[0];
  const isSpeed = SPEED_HEADER.test(fold(header)) || words.some((word) => OF_ROUTERS.test(word));
  return (dimension === 'capacity' && isSpeed && findUnit('mbps')) || unitsOf(dimension)[0];
}

/** In GNPy's sheet of links an empty length is defined, and the coordinates are often only a sketch. */
function takeGnpyLength(table: Table): void {
  const column = columnOf(table, 'km');
  if (!column || !table.columns.some(({ header }) => fold(header) === 'lineicatt')) return;
  column.blank = GNPY_SPAN_KM;
  const count = table.rows.filter(({ cells }) => !cellText(cells[column.index])).length;
  if (count)
    table.notes.push(`${countOf(count, 'link has', 'links have')} no length, which in GNPy means ${GNPY_SPAN_KM} km`);
}

export function settleUnits(table: Table, choice: TableChoice): void {
  findUnitColumns(table, choice);
  takeGnpyLength(table);
  for (const column of table.columns) {
    const { field, remark, unitColumn } = column;
    if (!field?.dimension || column.unit || unitColumn) continue;
    const plain = textsOf(table, column).filter(isNumber);
    if (!plain.length) continue;
    const unit = usualUnit(table, column, field.dimension);
    const remedy = (example: string): string =>
      `Choose the column's unit (--column ${columnName(column).split(' ')[0]}=${fold(field.label)}:${example})`;
    const refuse = (cause: string, example: string): number =>
      table.faults.push(faultAt(table, table.headerRow, column, `${cause}. ${remedy(example)}`));
    if (remark) refuse(`${quoted(remark)} is no unit that Trunkline knows`, unit.key);
    else if (
      unit.vc4 &&
      plain.some((text) => LINE_RATE.test(text)) &&
      plain.every((text) => LINE_RATE.test(text) || text === '10000')
    ) {
      refuse(`${plain[0]} could be a count of VC-4 or a speed in Mbit/s`, 'mbps');
    } else if (field.dimension === 'length') column.unitless = true;
    else {
      column.unit = unit;
      const taken = `column ${columnName(column)} gives no unit, so plain numbers are taken as ${unit.label}`;
      const large = unit.vc4 && plain.find((text) => Number(text) > MAX_PLAUSIBLE_VC4);
      if (large) table.warnings.push(`${taken}, but ${large} looks like a speed. ${remedy('mbps')}`);
      else table.notes.push(taken);
    }
  }
}
