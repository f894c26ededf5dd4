import { SCALES, type ColourScale } from '../../../src-shared/presentation/colours.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import type { Block } from '../../../src-shared/presentation/report-document.ts';
import { distanceText, percent, withUnit } from '../../../src-shared/presentation/words.ts';
import { halfWidths } from '../../estimation/maps.ts';
import { usualRange } from '../../estimation/overview.ts';
import { positionsOf } from '../../network/sphere.ts';
import { mean } from '../../numerics/statistics.ts';
import { figureBlock, heading, paragraph } from '../blocks.ts';
import { tickText } from '../drawing/axes.ts';
import { classesOf, type Classes } from '../drawing/classes.ts';
import { dotLayer, extrapolatedLayer, fieldLayer } from '../drawing/map-layers.ts';
import { drawMap } from '../drawing/map.ts';
import type { ReportContent } from '../findings.ts';
import { areaText, explanationText, periodText } from '../wording.ts';

export function maps({ network, mapping, backdrops }: ReportContent): Block[] {
  if (!mapping || !backdrops) return [];
  const { map, range, method, explanation, cellMetres, isLimitGiven } = mapping;
  const { unit } = network;
  const layers = [
    extrapolatedLayer(map.grid, map.extrapolated),
    dotLayer('Sensor', positionsOf(network.sensors), '#fff'),
  ];
  const mapOf = (caption: string, values: Float32Array, classes: Classes): Block =>
    figureBlock(
      caption,
      drawMap(backdrops.maps, { field: fieldLayer(map.grid, values, classes), layers, classes }),
    );
  const classesFor = (title: string, scale: ColourScale, values: Float32Array): Classes =>
    classesOf(withUnit(title, unit), scale, usualRange([values]));

  const isMean = range.end - range.start > 1;
  const subject = isMean ? 'the mean' : 'the reading';
  const limit = `${tickText(mapping.limit)}\u00a0${unit}`.trim();
  const widths = halfWidths(map);
  const chances = (map.exceedance ?? new Float32Array()).map((chance) => 100 * chance);
  const likely = mean(chances.filter(Number.isFinite).map((chance) => Number(chance > 50)));
  const [period, cell] = [periodText(network, range), distanceText(cellMetres / 1000)];
  return [
    paragraph(
      `The maps show ${subject}${period && ` ${isMean ? 'from' : 'of'} ${period}`}, estimated by “${METHODS[method].title}” from all sensors on cells of ${cell}.`,
      mapping.area
        ? `They cover the area that was chosen, ${areaText(mapping.area, network)}.`
        : '',
      explanationText(explanation),
      ...mapping.notes,
      network.roads
        ? 'The sensors lie on roads, so the maps keep to their surroundings. A cell blends the roads and carriageways that pass it.'
        : '',
    ),
    mapOf(
      `The estimate of ${subject}.`,
      map.estimate,
      classesFor(network.variable || 'Estimate', SCALES.estimate, map.estimate),
    ),
    mapOf(
      'Its uncertainty: nine times in ten, the truth lies within this much of the estimate.',
      widths,
      classesFor('Half-width of the 90% interval', SCALES.uncertainty, widths),
    ),
    heading('The chance of exceeding a limit'),
    paragraph(
      isLimitGiven
        ? ''
        : `No limit was set, so ${limit}, a level near the top of what the sensors read, stands in for one.`,
      likely > 0
        ? `In ${percent(likely, likely < 0.1 ? 1 : 0)} of the mapped area, ${subject} is more likely than not to be above ${limit}.`
        : `Nowhere on the map is ${subject} more likely than not to be above ${limit}.`,
    ),
    mapOf(
      `The chance that ${subject} exceeds ${limit}.`,
      chances,
      classesOf(`Chance of exceeding ${limit} (%)`, SCALES.exceedance, { min: 0, max: 100 }),
    ),
  ];
}
