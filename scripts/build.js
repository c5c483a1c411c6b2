/** `npm run build`: builds what is stale, or only the targets named (main, renderer). */
import { ensurePackages } from './packages.js';
import { buildStale } from './targets.js';
import { giveUp } from './tools.js';

ensurePackages();
if (!buildStale(process.argv.slice(2))) giveUp('The build failed: see above.');
