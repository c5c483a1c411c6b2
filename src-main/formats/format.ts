import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { NetworkDraft } from './draft/draft.ts';
import type { Source } from './source.ts';
import type { Sheet } from './tables/sheet.ts';

export type FileContent = { scenario: Scenario } | { draft: NetworkDraft } | { sheets: Sheet[] };

/** An archive, or a file of several networks, has one for each. */
export type FileContents = FileContent | FileContent[];

export interface ImportFormat {
  name: string;
  /** Judges by the content alone, never by the file's name. */
  recognises(source: Source): boolean;
  /** Throws an InputError that names the file and the place. */
  read(source: Source): FileContents | Promise<FileContents>;
}

export interface ExportFormat {
  name: string;
  /** In lower case, with its dot. */
  ending: string;
  mediaType: string;
  /** What is written imports as the same scenario. A plan, if given, is valid for the scenario. */
  write(scenario: Scenario, plan?: PlanFile): Uint8Array | Promise<Uint8Array>;
}
