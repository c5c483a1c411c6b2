/** `npm start`: installs what is lacking, builds what is stale, and runs `trunkline` with any arguments given. */
import { ensurePackages } from './packages.js';
import { buildStale } from './targets.js';
import { giveUp } from './tools.js';

ensurePackages();
if (!buildStale()) giveUp('The build failed: see above.');
await import('../bin/trunkline.js');
