import { kriging } from '../kriging/kriging.ts';
import type { Method } from '../method.ts';
import { fitMethod } from '../registry.ts';

export const auto: Method = {
  fit: (problem, context) => fitMethod('kriging', problem, context),
  restore: kriging.restore,
};
