import { z } from 'zod';

// zod tries `eval` when its first schema is made, which the content security policy forbids.
z.config({ jitless: true });
