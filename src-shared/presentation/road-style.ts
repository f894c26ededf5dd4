/** The share of a map that coloured roads may cover. */
const COVERED_SHARE = 0.3;

/** The line width at which so much road leaves the streets of a map apart. */
export const roadWidthFor = (mapArea: number, roadLength: number): number =>
  (COVERED_SHARE * mapArea) / roadLength;

/** Shares of a road's full width: that of a thin stretch, and the gap from a direction to the road's middle. */
export const [THIN_SHARE, SIDE_GAP_SHARE] = [0.4, 0.1];
