-- Each scenario's changes, as a tree: a change made after Undo starts a branch, and the undone steps stay.
-- The steps that are not undone lead from the earliest state that is kept to the present one.
CREATE TABLE history_steps (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  scenario_id  INTEGER NOT NULL REFERENCES scenarios (id),
  -- The step that it followed; null for the first that is kept.
  parent_id    INTEGER,
  undone       INTEGER NOT NULL,
  -- 1 if it added, withdrew or chose a plan.
  touches_plan INTEGER NOT NULL,
  bytes        INTEGER NOT NULL,
  created_at   TEXT    NOT NULL,
  label        TEXT    NOT NULL,
  detail       TEXT    NOT NULL,
  -- The change that undoes the step or, while it is undone, the change that redoes it.
  document     TEXT    NOT NULL
) STRICT;

CREATE INDEX history_steps_by_scenario ON history_steps (scenario_id, id);

-- The best plan so far of each running design. A row that outlasts its process becomes a plan at the next launch.
CREATE TABLE design_checkpoints (
  run         TEXT    PRIMARY KEY,
  scenario_id INTEGER NOT NULL REFERENCES scenarios (id),
  diagnostics TEXT    NOT NULL,
  plan        TEXT    NOT NULL,
  scenario    TEXT    NOT NULL
) STRICT;
