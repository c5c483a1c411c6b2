/** Solves the processors of thesis 4.3 once, in a process that has solved nothing yet, and prints the times. */
import { processors } from '../test/queueing/chains.ts';
import { timeOnce } from './queue-timing.ts';

const { count, arrivalRate } = JSON.parse(process.argv[2]) as { count: number; arrivalRate: number };
console.log(JSON.stringify(timeOnce(processors(count, arrivalRate, null), 'auto')));
