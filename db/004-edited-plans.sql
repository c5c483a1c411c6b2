-- Plans made by hand edits. Each step is a plan of its own, so that it can be undone, but only the last of a run is listed.
CREATE TABLE edited_plans (
  plan_id     INTEGER PRIMARY KEY REFERENCES plans (id) ON DELETE CASCADE,
  -- The designed plan that the run of edits began with; null if it began with nothing.
  origin_id   INTEGER REFERENCES plans (id),
  -- The plan that this step changed. Old steps are pruned, so it may be gone.
  parent_id   INTEGER,
  fault_count INTEGER NOT NULL
) STRICT;

CREATE INDEX edited_plans_by_parent ON edited_plans (parent_id);

-- Steps that a later step has taken the place of.
CREATE VIEW superseded_plans AS
  SELECT step.plan_id FROM edited_plans step JOIN edited_plans later ON later.parent_id = step.plan_id
  WHERE later.plan_id NOT IN withdrawn_plans;
