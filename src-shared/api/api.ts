import type { z } from 'zod';
import type { basemapApi } from './basemap.ts';
import type { covariatesApi } from './covariates.ts';
import type { dataApi } from './data.ts';
import type { enginesApi } from './engines.ts';
import type { estimationApi } from './estimation.ts';
import type { evaluationApi } from './evaluation.ts';
import type { healthApi } from './health.ts';
import type { jobsApi } from './jobs.ts';
import type { planningApi } from './planning.ts';
import type { projectApi } from './project.ts';
import type { reportApi } from './report.ts';
import type { studyApi } from './study.ts';

/** Every route with its request and response. The three hosts only carry it. */
export type Api = typeof basemapApi &
  typeof covariatesApi &
  typeof dataApi &
  typeof enginesApi &
  typeof estimationApi &
  typeof evaluationApi &
  typeof healthApi &
  typeof jobsApi &
  typeof planningApi &
  typeof projectApi &
  typeof reportApi &
  typeof studyApi;

export type RouteName = keyof Api;
export type JobName = {
  [Name in RouteName]: Api[Name]['kind'] extends 'job' ? Name : never;
}[RouteName];
export type CallName = Exclude<RouteName, JobName>;

/** As a caller writes it, with defaults left out. */
export type RequestOf<Name extends RouteName> = z.input<Api[Name]['request']>;
export type ResponseOf<Name extends RouteName> = z.output<Api[Name]['response']>;
