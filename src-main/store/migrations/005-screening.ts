/** No table changes. The number keeps out earlier versions, which would use the sensors that were dropped. */
export const screening = '';
