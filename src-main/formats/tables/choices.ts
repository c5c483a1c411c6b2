/** What a user can settle about a table, and what a preview shows to that end. Types only: the window uses them too. */

import type { Scenario } from '../../model/scenario.ts';

/** The lists of the network in service. */
export type ExistingKind = 'existingSwitches' | 'existingTrunks' | 'existingAccess' | 'existingExpansions';

export type TableKind =
  | 'nodes'
  | 'links'
  | 'users'
  | 'demands'
  | 'matrix'
  | 'risks'
  | 'rates'
  | 'switchTypes'
  | 'settings'
  | 'lockedSwitches'
  | 'lockedTrunks'
  | ExistingKind;

export interface TableChoice {
  /** A table's label, or the name of its file or sheet. Without it, the choice is for every table that it fits. */
  table?: string;
  kind?: TableKind | 'ignore';
  /** 0 if the table has no header. */
  headerRow?: number;
  /** From a column's header or letter to `field`, `field:unit` or `ignore`. */
  columns?: Record<string, string>;
}

export interface TableOptions {
  choices?: TableChoice[];
  /** Settles numbers such as 1.234. */
  decimal?: 'point' | 'comma';
  /** Makes one link of the spans on either side of an amplifier or a splice. */
  joinSpans?: boolean;
  /** Takes lists of switches, trunks and access lines, and the tables of an exported plan, as the network in service. */
  inService?: boolean;
  /** Gives each link of an SNDlib file the price of its smallest module. */
  linkPrices?: boolean;
}

/** For a design of several layers, by their names. */
export interface LayerChoice {
  /** Gives the links and, if it has any, the traffic. */
  layer?: string;
  trafficLayer?: string;
}

export interface Layers {
  names: string[];
  /** The layers that are read. */
  links: string;
  traffic: string;
}

/** An error's place. `row` counts from 1 and `column` from 0. */
export interface CellFault {
  table?: string;
  row?: number;
  column?: number;
  message: string;
}

export interface TablePreview {
  label: string;
  /** The label without what the dialog shows elsewhere. */
  shortLabel: string;
  /** Null if it could not be told. */
  kind: TableKind | 'ignore' | null;
  /** The kind is a guess between two, which the user should confirm. */
  inDoubt: boolean;
  headerRow: number;
  rowCount: number;
  /** What a column can be assigned to. */
  fields: { key: string; label: string; units: { key: string; label: string }[] }[];
  columns: { index: number; letter: string; header: string; field: string | null; unit: string | null }[];
  /** The first rows and those with errors, with a text for each of `columns`. */
  rows: { number: number; cells: string[] }[];
}

export interface Totals {
  nodes: number;
  links: number;
  users: number;
  demands: number;
  /** Of all connections, at their peak. */
  mbps: number;
}

export interface MapPreview {
  /** The tolerance that lines are joined within. */
  snapMetres: number;
  /** The resulting scenario without its users and traffic; null if there are errors. */
  network: Scenario | null;
  /** The nodes that were made where a single line ends at no site. */
  looseEnds: string[];
}

export interface ImportPreview {
  /** Null unless the files have drawn lines. */
  map: MapPreview | null;
  files: { name: string; format: string | null; codePage: string | null }[];
  /** Of the scenario that would result; null if there are errors. */
  totals: Totals | null;
  /** Of the scenario that is added to. */
  before: Totals | null;
  /** What is in service, if the files bring it or change it. */
  inService?: { switches: number; trunks: number; access: number };
  notes: string[];
  /** The notes that say something may have been misread or is left out, and what speaks against the result. */
  warnings: string[];
  errors: CellFault[];
  /** The same for the dialog, which has controls in place of flags and names a lone file itself. */
  shown: Pick<ImportPreview, 'notes' | 'warnings' | 'errors'>;
  suggestedScale: number | null;
  /** Of the first file that has several. */
  layers: Layers | null;
  kinds: { key: TableKind; label: string }[];
  tables: TablePreview[];
}
