import { z } from 'zod';
import { logarithmic, sameVariance, type TermKind } from './term.ts';

const schema = z.object({ kind: z.literal('nugget'), variance: z.number().positive() });

/** Variance that each site has to itself. It keeps the system solvable where two sensors coincide. */
export const nugget: TermKind<z.infer<typeof schema>> = {
  schema,
  familyOn: () => ({
    parameters: [{ ...logarithmic(0.2, 0.001, 100), probes: [Math.log(0.01)] }],
    termAt: ([variance]) => ({ kind: 'nugget', variance: Math.exp(variance) }),
  }),
  functionOn: (_, term) => ({ variancesAt: sameVariance(term) }),
};
