import { writeFile } from 'node:fs/promises';
import type { evaluationApi } from '../../../src-shared/api/evaluation.ts';
import { trialSchema } from '../../../src-shared/domain/runs.ts';
import { hiddenSensors } from '../../validation/hiding.ts';
import { holdOutOf, holdOutsOf } from '../../validation/hold-out.ts';
import { sweepRequests } from '../../validation/sweep.ts';
import { sum } from '../../numerics/statistics.ts';
import { requireWritable, writeWhole } from '../../system/write-file.ts';
import { variogramOf } from '../../validation/variogram.ts';
import { fittedWith } from '../covariates/choose.ts';
import { suggestionsFor } from '../covariates/suggestions.ts';
import type { Handlers } from '../handler.ts';
import { loadData } from '../load-data.ts';
import {
  covariatesToLoad,
  expectedSeconds,
  finishedCheckpoint,
  unusedCovariateWarnings,
} from '../predictors.ts';
import { makeRuns } from './runs.ts';

export const handlers: Handlers<typeof evaluationApi> = {
  async 'evaluation.hidden'({ data, seed, ...hiding }, context) {
    const { network } = await loadData(data, context);
    return { hidden: hiddenSensors(network, hiding, seed).map((at) => network.sensors[at].id) };
  },

  async 'evaluation.expectedTime'({ data, methods, seeds, model, ...trial }, context) {
    if (model !== undefined) return { seconds: 0 };
    const holdOuts = holdOutsOf((await loadData(data, context)).unscreened, trial, seeds[0]);
    const { problem } = holdOuts[0]();
    // `auto` fits KITS and kriging, and a comparison then has them for nothing.
    const isFree = (name: string): boolean =>
      methods.includes('auto') && /^(kits|kriging)$/.test(name);
    const seconds: number[] = [];
    for (const name of methods.filter((name) => !isFree(name))) {
      seconds.push(await expectedSeconds(name, problem));
    }
    return { seconds: sum(seconds) * seeds.length * holdOuts.length };
  },

  async 'evaluation.run'({ data: source, methods, seeds, model, ...asked }, context) {
    const data = await loadData(source, context, covariatesToLoad({ ...asked, model }, context));
    const checkpoint = model === undefined ? null : finishedCheckpoint(context.store(), model);
    const trial = { ...asked, ...fittedWith(data) };
    const requests = seeds.flatMap((seed) =>
      (checkpoint ? [checkpoint.method] : methods).map((method) => ({
        method,
        model: model ?? null,
        trial,
        seed,
      })),
    );
    const results = await makeRuns(data, requests, context, { reuse: false });
    return {
      ...results,
      suggestions: checkpoint
        ? unusedCovariateWarnings(checkpoint, asked.covariates)
        : suggestionsFor(data),
    };
  },

  async 'evaluation.variogram'({ data, covariates }, context) {
    const { network } = await loadData(data, context, covariates);
    context.progress({ stage: 'Fitting the covariance', done: 0, total: 1 });
    return variogramOf(network);
  },

  async 'evaluation.graphGap'({ data, seed, ...trial }, context) {
    const { graphGap } = await import('../../methods/neural/training/graph-gap.ts');
    const { problem } = holdOutOf((await loadData(data, context)).unscreened, trial, seed);
    return { degrees: graphGap(problem) };
  },

  async 'evaluation.sweep'({ data, sweep, covariates, compute, shard, chart }, context) {
    if (chart) await requireWritable(chart);
    const loaded = await loadData(data, context, covariates);
    const requests = sweepRequests(sweep, compute, shard).map((request) => ({
      ...request,
      trial: trialSchema.parse({ ...request.trial, ...fittedWith(loaded) }),
    }));

    const results = {
      ...(await makeRuns(loaded, requests, context, { reuse: true })),
      suggestions: [],
    };
    if (!chart) return results;
    const { sweepChart } = await import('../../report/drawing/sweep-chart.ts');
    const { svg } = sweepChart(results.summary, loaded.network.unit);
    await writeWhole(chart, (partial) => writeFile(partial, svg));
    return results;
  },
};
