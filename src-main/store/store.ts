/** The library: one SQLite file in the data folder. */
import { resolve } from 'node:path';
import { emptyBin } from './bin.ts';
import { CheckpointStore } from './checkpoints.ts';
import { libraryFileIn, openDatabase } from './database.ts';
import { LibraryFile } from './library-file.ts';
import { PlanStore } from './plans.ts';
import { PreferenceStore } from './preferences.ts';
import type { BinContents } from './records.ts';
import { ResultKeeper } from './results.ts';
import { RoadmapStore } from './roadmaps.ts';
import { ScenarioStore } from './scenarios.ts';
import { StudyStore } from './studies.ts';
import { SweepStore } from './sweeps.ts';

export interface Store {
  file: LibraryFile;
  results: ResultKeeper;
  scenarios: ScenarioStore;
  plans: PlanStore;
  checkpoints: CheckpointStore;
  preferences: PreferenceStore;
  studies: StudyStore;
  sweeps: SweepStore;
  roadmaps: RoadmapStore;
  emptyBin(wanted: BinContents): BinContents;
  close(): void;
}

export function openStore(dataDir: string): Store {
  const opened = openDatabase(libraryFileIn(resolve(dataDir)));
  const { db } = opened;
  const [file, plans] = [new LibraryFile(opened), new PlanStore(db)];
  const scenarios = new ScenarioStore(db, plans);
  return {
    file,
    results: new ResultKeeper(file),
    scenarios,
    plans,
    checkpoints: new CheckpointStore(db, scenarios, plans),
    preferences: new PreferenceStore(db),
    studies: new StudyStore(db),
    sweeps: new SweepStore(db),
    roadmaps: new RoadmapStore(db),
    emptyBin: (wanted) => emptyBin(db, wanted),
    close: () => void db.close(),
  };
}
