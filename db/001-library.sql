-- Documents are JSON text and come last in their rows, so that listing the library never reads them.

CREATE TABLE scenarios (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  name         TEXT    NOT NULL,
  -- Rises with every change. A writer names the revision it read, and is refused if that has passed.
  revision     INTEGER NOT NULL,
  -- Of everything that bears on a design. A plan whose hash differs is stale.
  content_hash TEXT    NOT NULL,
  node_count   INTEGER NOT NULL,
  user_count   INTEGER NOT NULL,
  created_at   TEXT    NOT NULL,
  updated_at   TEXT    NOT NULL,
  deleted_at   TEXT,
  document     TEXT    NOT NULL
) STRICT;

-- Scenarios as they were when designed. Plans of the same content share one.
CREATE TABLE snapshots (
  content_hash TEXT PRIMARY KEY,
  document     TEXT NOT NULL
) STRICT;

CREATE TABLE plans (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  scenario_id  INTEGER NOT NULL REFERENCES scenarios (id),
  content_hash TEXT    NOT NULL REFERENCES snapshots (content_hash),
  cost         REAL    NOT NULL,
  method       TEXT    NOT NULL,
  created_at   TEXT    NOT NULL,
  -- The scenario's name and notes at the time, which its snapshot leaves out.
  labels       TEXT    NOT NULL,
  diagnostics  TEXT    NOT NULL,
  document     TEXT    NOT NULL
) STRICT;

CREATE INDEX plans_by_scenario ON plans (scenario_id, id);

CREATE TABLE preferences (
  key   TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;
