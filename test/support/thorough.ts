/** `npm test` takes a sample of the cases of each long test. `npm run test:thorough` takes them all. */
export const IS_THOROUGH = process.env.THOROUGH === 'true';

/** Every `step`-th case, or all of them. */
export const sample = (cases, step) => cases.filter((_, i) => IS_THOROUGH || i % step === 0);
