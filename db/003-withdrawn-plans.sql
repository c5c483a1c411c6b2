-- Plans whose making the planner has undone. They are kept, for redo, but are neither listed nor current.
CREATE TABLE withdrawn_plans (
  plan_id INTEGER PRIMARY KEY REFERENCES plans (id)
) STRICT;
