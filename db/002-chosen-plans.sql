-- The plan that the planner has picked for a scenario since its last design. Without one, its newest plan counts.
CREATE TABLE chosen_plans (
  scenario_id INTEGER PRIMARY KEY REFERENCES scenarios (id),
  plan_id     INTEGER NOT NULL REFERENCES plans (id)
) STRICT;
