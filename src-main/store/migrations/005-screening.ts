/**
 * Results that a project already holds were made from all readings, and the time tells them from later
 * ones. The number keeps out earlier versions, which would use the sensors that were dropped.
 */
export const screening = `
  INSERT OR REPLACE INTO preferences
    SELECT 'health.uncheckedUntil', json_quote(max(created_at))
    FROM (SELECT created_at FROM runs UNION ALL SELECT created_at FROM checkpoints
      UNION ALL SELECT created_at FROM plans)
    HAVING count(*) > 0;
`;
