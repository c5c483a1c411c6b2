/** What a report says, apart from how it is written. Every output format renders this one model. */
import type { Drawing } from './drawing.ts';

export type Cell = string | number | null;

/** `share` is from 0 to 1 and shows as a percentage. `loss` shows with two digits and an exponent. */
export type NumberStyle = { decimals: number } | 'share' | 'loss';

export interface Column {
  title: string;
  /** The workbook's header, where programs know the column by another name than pages give it. */
  sheetTitle?: string;
  unit?: string;
  /** Absent for text. */
  number?: NumberStyle;
  /** Left off pages, which are narrow. */
  sheetOnly?: boolean;
}

export interface Table {
  kind: 'table';
  /** Also the name of its sheet, so at most 31 characters, and unique in the report. */
  title: string;
  note?: string;
  columns: Column[];
  rows: Cell[][];
  /** By row, in place of the styles of the columns of figures. */
  rowNumbers?: NumberStyle[];
  total?: Cell[];
  /** Pages show only so many of the first rows. With 0, only the workbook has the table. */
  maxRows?: number;
}

export interface Headline {
  label: string;
  value: string | number;
  number?: NumberStyle;
  unit?: string;
  detail?: string;
  /** The workbook leaves the detail out, as a sheet of its own has those figures. */
  pagesOnlyDetail?: boolean;
}

export type Block =
  | Table
  | { kind: 'verdict'; ready: boolean; title: string; text: string }
  | { kind: 'headlines'; items: Headline[] }
  | { kind: 'facts'; title?: string; items: [label: string, text: string][] }
  | { kind: 'text'; text: string }
  | { kind: 'figure'; title?: string; drawing: Drawing; caption?: string };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Attachment {
  name: string;
  json: string;
}

export interface Report {
  kind: string;
  title: string;
  /** Who made it and when. */
  byline: string;
  /** The first is a summary of one page. */
  sections: Section[];
  /** The files that repeat the run. */
  attachments: Attachment[];
}

export interface ReportContext {
  /** In place of the scenario's label. */
  currency?: string;
  version: string;
  date: string;
}

export const bylineOf = ({ version, date }: ReportContext): string => `Trunkline ${version}, ${date}`;

export type Field<Row> = Column & { cell(row: Row): Cell | undefined };

/** A table with a row for each item. */
export function tableOf<Row>(title: string, items: Row[], fields: Field<Row>[], rest: Partial<Table> = {}): Table {
  const rows = items.map((item) => fields.map((field) => field.cell(item) ?? null));
  return { kind: 'table', title, columns: fields, rows, ...rest };
}

export const WHOLE = { decimals: 0 };
export const TENTHS = { decimals: 1 };

/** The blocks that pages show. */
export const pageBlocks = ({ blocks }: Section): Block[] =>
  blocks.filter((block) => block.kind !== 'table' || (block.rows.length > 0 && block.maxRows !== 0));
