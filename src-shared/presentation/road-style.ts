/** The share of a map that coloured roads may cover. */
const COVERED_SHARE = 0.3;

/** The line width at which so much road leaves the streets of a map apart. */
export const roadWidthFor = (mapArea: number, roadLength: number): number =>
  (COVERED_SHARE * mapArea) / roadLength;
