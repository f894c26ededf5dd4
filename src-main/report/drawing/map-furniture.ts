import {
  LOCAL_METRES_PER_DEGREE,
  type LocalFrame,
} from '../../../src-shared/domain/local-frame.ts';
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

interface MapTick {
  readonly degrees: number;
  readonly text: string;
}

/** Round values between two degrees, or round metres where the map is local. */
function ticksOf(
  min: number,
  max: number,
  count: number,
  signs: string,
  origin?: number,
): MapTick[] {
  if (origin === undefined)
    return roundTicks({ min, max }, count).map((at) => ({
      degrees: at,
      text: degrees(unwrapLongitude(at, 0), signs),
    }));
  const [least, most] = [min, max].map((at) => origin + at * LOCAL_METRES_PER_DEGREE);
  return roundTicks({ min: least, max: most }, count).map((metres) => ({
    degrees: (metres - origin) / LOCAL_METRES_PER_DEGREE,
    text: `${tickText(metres)} m`,
  }));
}

/** Longitudes along the top edge and latitudes down the left, clear of the corners. */
function coordinates(frame: MapFrame, local?: LocalFrame): string[] {
  const { west, south, east, north } = extentOf(frame);
  const tag = (left: number, y: number, text: string): string =>
    rectangle({ left, top: y - 4.5, width: 0.82 * textWidth(text) + 3, height: 9 }, PLATE) +
    label([left + 2, y], text, SMALL);
  const meridians = ticksOf(west, east, frame.width / 80, 'EW', local?.x).map(
    ({ degrees: lon, text }) => {
      const [x] = frame.project(lon, north);
      return x > 24 && x < frame.width - 46
        ? segment([x, 0], [x, 4], INKS.text, 0.6) + tag(x - 0.41 * textWidth(text), 9, text)
        : '';
    },
  );
  const parallels = ticksOf(south, north, frame.height / 60, 'NS', local?.y).map(
    ({ degrees: lat, text }) => {
      const [, y] = frame.project(west, lat);
      return y > 20 && y < frame.height - 32
        ? segment([0, y], [4, y], INKS.text, 0.6) + tag(5, y, text)
        : '';
    },
  );
  return [...meridians, ...parallels];
}

/** Scale bar, north arrow, coordinates and the basemap's credit. */
export function furnitureOf(frame: MapFrame, credit: string, local?: LocalFrame): string {
  const shown = shortened(credit, 0.8 * frame.width);
  const width = 0.82 * textWidth(shown) + 6;
  const credits = [
    rectangle({ left: frame.width - width, top: frame.height - 10, width, height: 10 }, PLATE),
    label([frame.width - 3, frame.height - 5], shown, { ...TO_RIGHT, ...SMALL }),
  ];
  return [
    ...coordinates(frame, local),
    scaleBar(frame),
    local ? '' : northArrow(frame),
    ...(credit ? credits : []),
  ].join('');
}
