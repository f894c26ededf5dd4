/**
 * No table changes. The number keeps out earlier versions, which would take local metres for degrees
 * and results with covariates for results without.
 */
export const covariates = '';
