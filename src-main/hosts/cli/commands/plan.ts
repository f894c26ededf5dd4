import type { Command } from 'commander';
import type { TestedPlan } from '../../../../src-shared/api/planning.ts';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { localMetres, localPosition } from '../../../../src-shared/domain/local-frame.ts';
import { scopeFor, type Study } from '../../../../src-shared/domain/study.ts';
import { curveOf, pinOf, retiredError } from '../../../../src-shared/presentation/plan-figures.ts';
import { briefSchema, type Pin } from '../../../../src-shared/domain/plans.ts';
import { covariatesOf } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { listFlag, numberFlag, textsOf } from '../flags.ts';
import { planInWords } from '../plans-in-words.ts';
import { flagsFor, print, runRoute, type Flags } from '../run.ts';
import { readGiven, studyFor } from '../study-options.ts';

const pinFlag = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

/** Each is "LAT,LON", "X,Y" in local metres, or ids with commas between them. */
async function pinsOf(flags: Flags, data: Flags): Promise<Pin[]> {
  const texts = textsOf(flags.pin);
  const pairs = texts.map((text) =>
    /^\s*(-?\d+\.\d+)\s*,\s*(-?\d+\.\d+)\s*$/.exec(text)?.slice(1).map(Number),
  );
  const mayBeLocal = pairs.some(Boolean) && (flags.dataset ?? flags.crs) !== undefined;
  const localFrame =
    mayBeLocal && (await runRoute('data.overview', { data }, flags)).inspection.localFrame;
  return pairs.flatMap((pair, at): Pin[] => {
    if (!pair) return listFlag(texts[at]).map((id) => ({ id, position: null }));
    if (localFrame) return [{ id: '', position: localPosition(localFrame, pair[0], pair[1]) }];
    const [lat, lon] = pair;
    if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return [{ id: '', position: { lat, lon } }];
    throw new InputError(
      `--pin cannot be ${texts[at]}.`,
      'Give the latitude first, then the longitude, in degrees.',
    );
  });
}

/** The study's limit serves `--goal limit`, and does not choose that goal as `--limit` does. */
async function briefOf(flags: Flags, data: Flags, study: Study | null): Promise<Flags> {
  const goal = flags.goal ?? (flags.limit === undefined ? undefined : 'limit');
  return {
    ...(study && scopeFor(goal === 'limit' ? goal : 'mean', study)),
    ...flagsFor(briefSchema, flags),
    goal,
    pins: await pinsOf(flags, data),
    covariates: await covariatesOf(flags, study),
    area: (await readGiven('planning.readArea', flags.area, data, flags)) ?? study?.area,
    exclusions: await readGiven('planning.readArea', flags.exclude, data, flags),
    candidates: await readGiven('planning.readSites', flags.candidates, data, flags),
    weights: (await readGiven('planning.readSites', flags.weights, data, flags)) ?? study?.weights,
  };
}

function asJson({ plan, backtest }: TestedPlan): object {
  const { summary, unit, before, notes, localFrame } = plan;
  const sites = plan.sites.map((site) => {
    const { position } = pinOf(site);
    return { ...site, ...(localFrame && position && localMetres(localFrame, position)) };
  });
  return {
    sites,
    summary,
    unit,
    before,
    retiredError: retiredError(plan),
    stay: plan.stay,
    curve: curveOf(plan),
    notes,
    backtest,
  };
}

async function plan(flags: Flags): Promise<void> {
  const { name, out, backtest = !flags.json } = flags;
  const data = dataSourceOf(flags, { takesStudy: true });
  const request = {
    data,
    brief: await briefOf(flags, data, await studyFor(data, flags)),
    name,
    out,
    backtest,
  };
  const tested = await runRoute('planning.plan', request, flags);
  print(asJson(tested), flags, () => planInWords(tested));
}

export function define(command: Command): void {
  command
    .description('recommend where to add sensors, or which to retire')
    .optionsGroup('Size and goal:')
    .option('--add <count>', 'add this many sensors', numberFlag)
    .option('--budget <amount>', 'spend at most this, with or without --add', numberFlag)
    .option('--target-error <error>', 'add as few as reach this error', numberFlag)
    .option('--retire <count>', 'retire this many sensors', numberFlag)
    .option('--goal <name>', 'mean, worst or limit (default: mean, or limit with --limit)')
    .option('--limit <value>', 'the limit to be certain about', numberFlag)
    .option('--from <time>', 'the start of the period whose errors count')
    .option('--to <time>', 'its end, included')
    .optionsGroup('Sites:')
    .option('--candidates <file>', 'the sites to choose among, with any cost and weight columns')
    .option('--grid <metres>', 'choose among cells of this size', numberFlag)
    .option('--area <file>', 'polygons to plan for (default: around the sensors)')
    .option('--exclude <file>', 'polygons where no site may go')
    .option('--spacing <metres>', 'the least distance to any other sensor', numberFlag)
    .option(
      '--pin <site>',
      'an id, or LAT,LON (X,Y in local metres) with decimals, that the plan must hold',
      pinFlag,
    )
    .option('--rule-out <ids>', 'candidates to avoid, or sensors to keep', listFlag)
    .option('--cost <amount>', 'the cost of a site without its own (default: 1)', numberFlag)
    .option('--weights <file>', 'the places that matter, with a weight or population column')
    .option(
      '--area-share <share>',
      'the weight left to the rest of the area (default: 0)',
      numberFlag,
    )
    .optionsGroup('Result:')
    .option('--backtest', 'back-test on this network (the default without --json)')
    .option('--no-backtest', 'leave the back-test out')
    .option('--name <name>', 'store the plan in the project')
    .option('--out <file>', 'write the sites as .csv, .geojson, .kml or .xlsx');
  addDataOptions(command).action(plan);
}
