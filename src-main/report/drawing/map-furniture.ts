import { roundStep, roundTicks } from '../../../src-shared/presentation/colours.ts';
import { INKS } from '../../../src-shared/presentation/report-document.ts';
import { unwrapLongitude } from '../../network/sphere.ts';
import { tickText } from './axes.ts';
import { extentOf, type MapFrame } from './map-frame.ts';
import {
  CENTRED,
  element,
  label,
  line,
  moved,
  rectangle,
  segment,
  shortened,
  textWidth,
  TO_RIGHT,
} from './svg.ts';

const PLATE = { fill: '#fff', 'fill-opacity': 0.88, rx: 2 };
const SMALL = { 'font-size': 6.5 };

function scaleBar({ width, height, metresPerPoint }: MapFrame): string {
  const metres = roundStep((metresPerPoint * width) / 7);
  const length = metres / metresPerPoint;
  return moved(
    [10, height - 10],
    [
      rectangle({ left: -5, top: -14, width: length + 10, height: 19 }, PLATE),
      line(
        [
          [0, -4],
          [0, 0],
          [length, 0],
          [length, -4],
        ],
        INKS.text,
        0.9,
      ),
      label(
        [length / 2, -7],
        metres < 1000 ? `${tickText(metres)} m` : `${tickText(metres / 1000)} km`,
        { ...CENTRED, 'font-size': 7 },
      ),
    ],
  );
}

function northArrow({ width }: MapFrame): string {
  return moved(
    [width - 13, 12],
    [
      rectangle({ left: -8, top: -7, width: 16, height: 28 }, PLATE),
      label([0, -1], 'N', CENTRED),
      element('path', { d: 'M0 4L4.5 18L0 15L-4.5 18Z', fill: INKS.text }),
    ],
  );
}

const degrees = (value: number, [plus, minus]: string): string =>
  `${tickText(Math.abs(value))}° ${value < 0 ? minus : plus}`;

/** Longitudes along the top edge and latitudes down the left, clear of the corners. */
function coordinates(frame: MapFrame): string[] {
  const { west, south, east, north } = extentOf(frame);
  const tag = (left: number, y: number, text: string): string =>
    rectangle({ left, top: y - 4.5, width: 0.82 * textWidth(text) + 3, height: 9 }, PLATE) +
    label([left + 2, y], text, SMALL);
  const meridians = roundTicks({ min: west, max: east }, frame.width / 80).map((lon) => {
    const [[x], text] = [frame.project(lon, north), degrees(unwrapLongitude(lon, 0), 'EW')];
    return x > 24 && x < frame.width - 46
      ? segment([x, 0], [x, 4], INKS.text, 0.6) + tag(x - 0.41 * textWidth(text), 9, text)
      : '';
  });
  const parallels = roundTicks({ min: south, max: north }, frame.height / 60).map((lat) => {
    const [, y] = frame.project(west, lat);
    return y > 20 && y < frame.height - 32
      ? segment([0, y], [4, y], INKS.text, 0.6) + tag(5, y, degrees(lat, 'NS'))
      : '';
  });
  return [...meridians, ...parallels];
}

/** Scale bar, north arrow, coordinates and the basemap's credit. */
export function furnitureOf(frame: MapFrame, credit: string): string {
  const shown = shortened(credit, 0.8 * frame.width);
  const width = 0.82 * textWidth(shown) + 6;
  const credits = [
    rectangle({ left: frame.width - width, top: frame.height - 10, width, height: 10 }, PLATE),
    label([frame.width - 3, frame.height - 5], shown, { ...TO_RIGHT, ...SMALL }),
  ];
  return [
    ...coordinates(frame),
    scaleBar(frame),
    northArrow(frame),
    ...(credit ? credits : []),
  ].join('');
}
