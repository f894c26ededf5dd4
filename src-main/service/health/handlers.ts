import type { healthApi } from '../../../src-shared/api/health.ts';
import { suspectChart } from '../../health/chart.ts';
import { healthOf } from '../../health/health.ts';
import { usableNetwork } from '../../network/usable.ts';
import type { Handlers } from '../handler.ts';
import { loadData, loadSource } from '../load-data.ts';
import { withScreening } from './screening.ts';

export const handlers: Handlers<typeof healthApi> = {
  'health.check': async ({ data }, context) => healthOf((await loadData(data, context)).unscreened),

  async 'health.chart'({ data, suspect }, context) {
    return suspectChart(usableNetwork((await loadSource(data, context)).dataset.network), suspect);
  },

  'health.screen'({ name, id, screening }, context) {
    context.store().datasets.amend(id ?? name, (stored) => ({
      ...stored,
      network: withScreening(stored.network, screening),
    }));
  },
};
