import { SCALES, type ColourScale } from '../../../src-shared/presentation/colours.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import type { Block } from '../../../src-shared/presentation/report-document.ts';
import { distanceText, percent, withUnit } from '../../../src-shared/presentation/words.ts';
import { halfWidths } from '../../estimation/maps.ts';
import { usualRange } from '../../estimation/overview.ts';
import type { Network } from '../../network/network.ts';
import { drawnStretches } from '../../network/roads/drawn.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { sum } from '../../numerics/statistics.ts';
import { figureBlock, heading, paragraph } from '../blocks.ts';
import { tickText } from '../drawing/axes.ts';
import { classesOf, type Classes } from '../drawing/classes.ts';
import { extrapolatedLayer, fieldLayer } from '../drawing/map-layers.ts';
import { drawMap, type MapContent } from '../drawing/map.ts';
import { roadLayer } from '../drawing/road-layer.ts';
import type { Mapping, ReportContent } from '../findings.ts';
import { sensorLayers } from '../live-and-silent.ts';
import { areaText, explanationText, periodText } from '../wording.ts';

/** Of the mapped area or, along roads, of their length. */
function shareLikelyAbove(network: Network, { map: { grid, exceedance } }: Mapping): number {
  const stretches = drawnStretches(network);
  const sizesWhere = (holds: (chance: number) => boolean): number =>
    sum(
      Array.from(exceedance ?? [], (chance, at) =>
        holds(chance) ? (grid ? 1 : stretches[at].lengthKm) : 0,
      ),
    );
  return sizesWhere((chance) => chance > 0.5) / sizesWhere(Number.isFinite);
}

function coverText(network: Network, { cellMetres }: Mapping): string {
  if (cellMetres !== null) return `on cells of ${distanceText(cellMetres / 1000)}`;
  return linesOf(network)
    ? 'for every stretch of road. Where the two directions are told apart, they lie side by side'
    : 'at each node, which colours its half of each road link';
}

export function maps({ network, roads, mapping, backdrops }: ReportContent): Block[] {
  if (!mapping || !backdrops) return [];
  const { map, range, method, explanation, isLimitGiven } = mapping;
  const { unit } = network;
  const { grid, extrapolated } = map;
  const sensors = sensorLayers(network, '#fff', grid ? 2.2 : 1.6);
  const contentOf = (values: Float32Array, classes: Classes): MapContent =>
    grid
      ? {
          field: fieldLayer(grid, values, classes),
          layers: [extrapolatedLayer(grid, extrapolated), ...sensors],
        }
      : {
          layers: [
            ...(roads ? [roadLayer(roads, { values, classes, extrapolated })] : []),
            ...sensors,
          ],
        };
  const mapOf = (caption: string, values: Float32Array, classes: Classes): Block =>
    figureBlock(caption, drawMap(backdrops.maps, { ...contentOf(values, classes), classes }));
  const classesFor = (title: string, scale: ColourScale, values: Float32Array): Classes =>
    classesOf(withUnit(title, unit), scale, usualRange([values]));

  const isMean = range.end - range.start > 1;
  const subject = isMean ? 'the mean' : 'the reading';
  const limit = `${tickText(mapping.limit)}\u00a0${unit}`.trim();
  const widths = halfWidths(map);
  const chances = (map.exceedance ?? new Float32Array()).map((chance) => 100 * chance);
  const [likely, period] = [shareLikelyAbove(network, mapping), periodText(network, range)];
  return [
    paragraph(
      `The maps show ${subject}${period && ` ${isMean ? 'from' : 'of'} ${period}`}, estimated by “${METHODS[method].title}” from all sensors ${coverText(network, mapping)}.`,
      mapping.area
        ? `They cover the area that was chosen, ${areaText(mapping.area, network)}.`
        : '',
      explanationText(explanation),
      ...mapping.notes,
      grid && network.roads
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
        ? `${grid ? 'In' : 'Along'} ${percent(likely, likely < 0.1 ? 1 : 0)} of the mapped ${grid ? 'area' : 'roads'}, ${subject} is more likely than not to be above ${limit}.`
        : `Nowhere on the map is ${subject} more likely than not to be above ${limit}.`,
    ),
    mapOf(
      `The chance that ${subject} exceeds ${limit}.`,
      chances,
      classesOf(`Chance of exceeding ${limit} (%)`, SCALES.exceedance, { min: 0, max: 100 }),
    ),
  ];
}
