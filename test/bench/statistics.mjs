export const sum = (items, pick = (item) => item) => items.reduce((total, item) => total + pick(item), 0);

export const geometricMean = (values) => Math.exp(sum(values, Math.log) / values.length);

/** The value that `share` of the values lie below. */
export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))] ?? Number.NaN;
