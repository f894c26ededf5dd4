import path from 'node:path';
import { MOST_COVARIATES } from '../../../src-shared/domain/covariates.ts';
import type { ImportReport } from '../../../src-shared/domain/import-report.ts';
import { INKS, type Block } from '../../../src-shared/presentation/report-document.ts';
import { roadsText } from '../../../src-shared/presentation/road-words.ts';
import { counted, listed, percent, siteLabel } from '../../../src-shared/presentation/words.ts';
import { stepCount, wholeSeries, type Network } from '../../network/network.ts';
import { edgesOf, linesOf } from '../../network/roads/on-roads.ts';
import { roadSummaryOf } from '../../network/roads/summary.ts';
import { momentsOf } from '../../network/transform.ts';
import { positionsOf } from '../../network/sphere.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import { bullets, facts, figureBlock, heading, paragraph } from '../blocks.ts';
import type { Backdrop } from '../drawing/backdrop.ts';
import { reportingChart } from '../drawing/gap-chart.ts';
import { dotLayer } from '../drawing/map-layers.ts';
import { readingCounts } from '../../network/readings.ts';
import { drawMap } from '../drawing/map.ts';
import { roadLayer } from '../drawing/road-layer.ts';
import type { ReportContent } from '../findings.ts';
import { amount, periodText, stepText } from '../wording.ts';

const MOST_NAMED = 4;

function gapShares(network: Network): Float64Array {
  const steps = indices(stepCount(network));
  return readingCounts(network, steps).map((count) => (steps.length - count) / steps.length);
}

function sensorMap({ network, roads }: ReportContent, backdrop: Backdrop): Block {
  const layers = [
    ...(roads ? [roadLayer(roads)] : []),
    dotLayer('Site without readings', positionsOf(network.places), '#fff'),
    dotLayer('Sensor', positionsOf(network.sensors), INKS.accent, 3.4),
  ];
  return figureBlock('The sensors.', drawMap(backdrop, { layers }));
}

function gaps(network: Network, shares: Float64Array): Block[] {
  if (mean(shares) === 0)
    return [heading('Gaps'), paragraph('Every sensor has a reading at every step.')];
  const worst = network.sensors
    .map((sensor, at) => ({ sensor, share: shares[at] }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share)
    .slice(0, MOST_NAMED);
  return [
    heading('Gaps'),
    paragraph(
      `${percent(mean(shares), 1)} of the readings are missing, most of all at ${listed(worst.map(({ sensor, share }) => `${siteLabel(sensor)} (${percent(share)})`))}.`,
      'Gaps were left as gaps: each estimate uses the sensors that reported.',
    ),
    figureBlock('The number of sensors that report, over time.', reportingChart(network)),
  ];
}

function importing({ sources, changes, warnings }: ImportReport): Block[] {
  // A client needs the files' names, not the folders of the author's machine.
  const brief = (sentence: string): string =>
    sources.reduce((text, { file }) => text.replaceAll(file, path.basename(file)), sentence);
  return [
    heading('What importing changed'),
    ...(changes.length > 0
      ? bullets(changes.map(({ sentence }) => brief(sentence)))
      : [paragraph('No row or reading was dropped or changed.')]),
    ...(warnings.length > 0
      ? [heading('Faults to bear in mind'), ...bullets(warnings.map(brief))]
      : []),
  ];
}

export function data(content: ReportContent): Block[] {
  const { network, imported, covariates, backdrops } = content;
  const [edges, lines] = [edgesOf(network)?.edges, linesOf(network)];
  const { time, unit, variable } = network;
  const [period, isSurvey] = [periodText(network, wholeSeries(network)), stepCount(network) === 1];
  const moments = momentsOf(network, [wholeSeries(network)]);
  return [
    facts({
      Source: imported
        ? listed(imported.sources.map(({ file }) => path.basename(file)))
        : `KITS Planner's simulated ${lines ? 'roads' : 'city'}`,
      Measured: [variable, unit].filter(Boolean).join(', in '),
      Sensors:
        network.sensors.length.toLocaleString('en-US') +
        (edges ? `, joined by ${counted(edges.length, 'road link')}` : ''),
      Roads: lines ? roadsText(roadSummaryOf(lines, network.sensors)) : '',
      Period: period && `${period} (${time.timezone})`,
      Steps: isSurvey
        ? 'One: a survey, with one value for each site'
        : `${stepCount(network).toLocaleString('en-US')}, one every ${stepText(time.stepSeconds)}`,
      Covariates: listed(
        covariates.map(({ name, raster }) =>
          raster ? `${name} (${path.basename(raster.file)})` : name,
        ),
        MOST_COVARIATES,
      ),
      Readings: `Mean ${amount(moments.mean, unit)}, standard deviation ${amount(moments.deviation, unit)}`,
    }),
    ...(backdrops ? [sensorMap(content, backdrops.network)] : []),
    ...(isSurvey ? [] : gaps(network, gapShares(network))),
    ...(imported ? importing(imported) : []),
  ];
}
