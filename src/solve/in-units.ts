// The engines that only serve problems in units. `FIT` never needs them, so they load on demand.
export { Circuit, ROUNDING } from '../elimination/circuit.ts';
export { canSweep, Sweep } from '../sweep/sweep.ts';
