import { InputError } from '../../src-shared/domain/errors.ts';
import { MOST_PLANNED_SITES, type Outcome } from '../../src-shared/domain/plans.ts';
import { targetedError } from '../../src-shared/presentation/plan-figures.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { counted, listed } from '../../src-shared/presentation/words.ts';
import { assessAdding } from './assess.ts';
import { spacingRule, type SiteRule } from './layout/candidates.ts';
import { placedSites } from './layout/pins.ts';
import { inUnits } from './reasons.ts';
import { feasibleChoice } from './search/packing.ts';
import type { Candidate, Rules } from './search/rules.ts';
import { nextBest, ranked, search } from './search/search.ts';
import type { PlanContext } from './plan-context.ts';

/** The curve runs on past the plan by as many sites again, within these bounds. */
const [FEWEST_FURTHER, MOST_FURTHER] = [15, 40];

function ruledOutRule({ brief, candidates }: PlanContext): SiteRule {
  const known = new Set(candidates.map(({ site }) => site.id));
  const unknown = brief.ruleOut.filter((id) => !known.has(id)).map((id) => `"${id}"`);
  if (unknown.length > 0) {
    throw new InputError(
      `No candidate has the id ${listed(unknown)}.`,
      'Rule out only candidates.',
    );
  }
  const ids = new Set(brief.ruleOut);
  return {
    name: 'The list of sites ruled out',
    breach: 'is ruled out',
    remedy: 'Rule out fewer.',
    allows: ({ id }) => !ids.has(id),
  };
}

function tooFewCandidates({ candidates, domain, brief }: PlanContext, wanted: number): InputError {
  if ('nodes' in domain && candidates.length === 0) {
    return new InputError(
      'The road network has no room: each of its nodes already has a sensor.',
      'Import the data with road lines in place of the edges, to plan along every road. Or give a grid size or candidates to plan off the roads, or retire sensors instead.',
    );
  }
  return new InputError(
    `The number of candidates binds: there ${candidates.length === 1 ? 'is' : 'are'} ${candidates.length}, for ${counted(wanted, 'site')}.`,
    `Ask for fewer sites, or ${brief.grid === null ? 'give more candidates' : 'use smaller cells'}.`,
  );
}

/** The candidates that may join the pins. Too few are blamed on the rule that took the most. */
function openCandidates(context: PlanContext, pins: readonly Candidate[]): Candidate[] {
  const { brief, candidates, allowed, siteRules } = context;
  const pinned = pins.map(({ site }) => site);
  const rules = [ruledOutRule(context), spacingRule(pinned, brief.spacing, 'a pinned site')];
  const isPinned = ({ site }: Candidate): boolean => pinned.some(({ id }) => id === site.id);
  const open = allowed.filter(
    (each) => !isPinned(each) && rules.every((rule) => rule.allows(each.site)),
  );
  const wanted = brief.add ?? 1;
  if (pins.length + open.length >= wanted) return open;
  const unpinned = candidates.filter((each) => !isPinned(each));
  if (pins.length + unpinned.length < wanted) throw tooFewCandidates(context, wanted);
  const [{ rule, refused }] = [...siteRules, ...rules]
    .map((rule) => ({ rule, refused: unpinned.filter(({ site }) => !rule.allows(site)).length }))
    .sort((a, b) => b.refused - a.refused);
  throw new InputError(
    `${rule.name} binds: it takes ${refused.toLocaleString('en-US')} of ${counted(candidates.length, 'candidate')}, each of which ${rule.breach}. That leaves ${pins.length + open.length} for ${counted(wanted, 'site')}.`,
    rule.remedy,
  );
}

function rulesOf({ brief }: PlanContext, pins: readonly Candidate[]): Rules {
  if (brief.add !== null && pins.length > brief.add) {
    throw new InputError(
      `The count binds: ${pins.length} sites are pinned, and the plan is for ${brief.add}.`,
      'Pinned sites count towards it, so ask for more or pin fewer.',
    );
  }
  return {
    pins,
    count: brief.add ?? MOST_PLANNED_SITES,
    isCountExact: brief.add !== null,
    budget: brief.budget ?? Infinity,
    spacingKm: brief.spacing / 1000,
    enough: brief.targetError,
  };
}

function checkReached({ before, sites, unit }: Outcome, { brief }: PlanContext): void {
  const reached = targetedError(sites.at(-1) ?? before, brief.goal);
  if (brief.targetError === null || reached <= brief.targetError * (1 + 1e-9)) return;
  throw new InputError(
    `The target error of ${inUnits(brief.targetError, unit)} binds: ${counted(sites.length, 'site')}, the most that the rules allow, would bring it to ${inUnits(reached, unit)}.`,
    'Aim higher: the part of each reading that is local to its spot remains however many sensors there are.',
  );
}

export function planAdding(context: PlanContext, progress: ReportProgress): Outcome {
  const pins = placedSites(context, context.brief.pins);
  const rules = rulesOf(context, pins);
  const open = openCandidates(context, pins);
  const fallback = feasibleChoice(open, rules);
  const { criterion } = context.measuresFor(context.model.working);
  const task = {
    criterion,
    objective: criterion.objective(context.brief.goal),
    open,
    rules,
    fallback,
  };
  const found = search(task, progress);
  const beyond = Math.min(MOST_FURTHER, Math.max(FEWEST_FURTHER, found.chosen.length));
  const outcome = assessAdding(context, {
    sites: ranked(task, found.chosen),
    further: nextBest(task, found, beyond),
    pins,
  });
  checkReached(outcome, context);
  return outcome;
}
