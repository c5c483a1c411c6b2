-- A scenario's forecast, so that a roadmap can be seen to be stale without reading the documents.
ALTER TABLE scenarios ADD COLUMN forecast TEXT;

-- A plan for each year. It is written once, when its run ends.
CREATE TABLE roadmaps (
  id            INTEGER PRIMARY KEY AUTOINCREMENT,
  scenario_id   INTEGER NOT NULL REFERENCES scenarios (id),
  -- Of the scenario as it was planned. A roadmap is stale if either differs from its scenario's.
  content_hash  TEXT    NOT NULL,
  forecast      TEXT,
  stopped       INTEGER NOT NULL,
  present_value REAL    NOT NULL,
  created_at    TEXT    NOT NULL,
  deleted_at    TEXT,
  options       TEXT    NOT NULL,
  document      TEXT    NOT NULL
) STRICT;
