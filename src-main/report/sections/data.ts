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
import { liveAndSilent, sensorLayers } from '../live-and-silent.ts';
import { amount, periodText, stepText } from '../wording.ts';
import { healthBlocks } from './health.ts';

const MOST_NAMED = 4;

function gapShares(network: Network): Float64Array {
  const steps = indices(stepCount(network));
  return readingCounts(network, steps).map((count) => (steps.length - count) / steps.length);
}

function sensorMap({ network, roads }: ReportContent, backdrop: Backdrop): Block {
  const layers = [
    ...(roads ? [roadLayer(roads)] : []),
    dotLayer(
      network.screening?.dropSensors ? 'Site not in use' : 'Site without readings',
      positionsOf(network.places),
      '#fff',
    ),
    ...sensorLayers(network, INKS.accent, 3.4),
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

function sensorsText(network: Network): string {
  const { live, silent } = liveAndSilent(network);
  const [liveCount, silentCount] = [live, silent].map(({ length }) =>
    length.toLocaleString('en-US'),
  );
  return silent.length > 0 ? `${liveCount} live and ${silentCount} silent` : liveCount;
}

function momentsText(network: Network): string {
  const moments = momentsOf(network, [wholeSeries(network)]);
  return `Mean ${amount(moments.mean, network.unit)}, standard deviation ${amount(moments.deviation, network.unit)}`;
}

export function data(content: ReportContent): Block[] {
  const { network, unscreened, health, imported, covariates, backdrops } = content;
  const [edges, lines] = [edgesOf(network)?.edges, linesOf(network)];
  const { time, unit, variable } = network;
  const [period, isSurvey] = [periodText(network, wholeSeries(network)), stepCount(network) === 1];
  return [
    facts({
      Source: imported
        ? listed(imported.sources.map(({ file }) => path.basename(file)))
        : `KITS Planner's simulated ${lines ? 'roads' : 'city'}`,
      Measured: [variable, unit].filter(Boolean).join(', in '),
      Sensors:
        sensorsText(network) + (edges ? `, joined by ${counted(edges.length, 'road link')}` : ''),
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
      Readings: momentsText(unscreened),
      'Without those left out': health?.leftOutReadings ? momentsText(network) : '',
    }),
    ...(backdrops ? [sensorMap(content, backdrops.network)] : []),
    ...(isSurvey ? [] : gaps(unscreened, gapShares(unscreened))),
    ...healthBlocks(content),
    ...(imported ? importing(imported) : []),
  ];
}
