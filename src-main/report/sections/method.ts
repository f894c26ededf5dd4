import { METHODS } from '../../../src-shared/domain/methods.ts';
import type { Block } from '../../../src-shared/presentation/report-document.ts';
import { stepCount } from '../../network/network.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { bullets, facts, heading, paragraph } from '../blocks.ts';
import type { ReportContent } from '../findings.ts';

const ESTIMATING =
  'Places near each other tend to read alike. Kriging learns from the sensors how fast that likeness fades with distance, and weighs the sensors around a place accordingly. KITS is a neural network that learns the same from the sensors’ recent history as well (Xu et al., AAAI 2025). No method is best on every network, so they are measured on this one.';
const COVARIATES =
  'A covariate says what is at a place. Its effect is fitted anew at every step, and places that are alike in it count as nearer. The methods other than kriging estimate what is left after that effect.';
const ROADS =
  'Each sensor counts as standing on the nearest road that suits its direction. Likeness fades along the roads and divides at junctions, and is greatest along one direction of one street. Roads that cross without a junction, as on a bridge, are not joined. KITS follows the directions in which traffic may drive.';
const SCREENING =
  'Each sensor is checked against what the others expect. Readings that break with both its own past and its neighbours are left out, unless the author restored them. A sensor that has always differed may stand at a true hot spot, and is kept. A hidden sensor is scored on all its readings.';
const INTERVALS =
  'An interval comes from the errors made at sensors that were hidden. It widens far from sensors, and at times when the sensors disagree with each other.';
const PLACING =
  'The fitted likeness between places says how much a sensor at one place would tell about all the others. Sites are chosen one at a time for the greatest gain, and then exchanged while that helps. Retiring works the other way round.';
const LIMITS = [
  'An estimate is not a measurement. It cannot see a source, a street or a valley that no sensor feels.',
  'Errors were measured at sensor sites. Places of another kind may do worse; places amid the full network, which is denser than it was in the trials, may do better.',
  'The intervals hold on average over places and times, not at every place.',
  'The findings hold for the period of the data. New sources, roads or seasons can change them.',
];
const SCREENING_LIMIT =
  'The check of the sensors cannot see a fault that neighbours share, and may take a real event at one sensor for a fault.';
const PLAN_LIMIT =
  'The plan’s errors are those that the model expects. The back-test shows how far they came true. Check each site for access, power and permission.';

export function method({ network, validation, planning, covariates }: ReportContent): Block[] {
  const compared = (validation?.groups ?? []).map(({ method: name }) => [
    METHODS[name].title,
    METHODS[name].about,
  ]);
  const isSeries = stepCount(network) > 1;
  return [
    heading('Estimating'),
    paragraph(ESTIMATING),
    ...(compared.length > 0 ? [facts(Object.fromEntries(compared))] : []),
    ...(linesOf(network) ? [paragraph(ROADS)] : []),
    ...(covariates.length > 0 ? [paragraph(COVARIATES)] : []),
    ...(isSeries ? [paragraph(SCREENING)] : []),
    paragraph(INTERVALS),
    heading('Reading the figures'),
    paragraph(
      'The mean absolute error is the average distance between estimate and reading, and the relative error is that over the average reading.',
      'The bias is the average of estimate less reading. RMSE weighs large misses more. R² is the share of the readings’ variation that the estimates explain: 1 is perfect.',
    ),
    ...(planning ? [heading('Choosing sites'), paragraph(PLACING)] : []),
    heading('Limits'),
    ...bullets([
      ...LIMITS,
      ...(isSeries ? [SCREENING_LIMIT] : []),
      ...(planning ? [PLAN_LIMIT] : []),
    ]),
  ];
}
