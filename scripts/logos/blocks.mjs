import { divide } from "./sampler.mjs";

/** Indexed by the filled quadrants: 1 top left, 2 top right, 4 bottom left, 8 bottom right. */
export const QUADRANT_BLOCKS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

export function blockCell(sampler, cell) {
  const quadrants = divide(cell, 2, 2);
  const isFilled = (quadrant) => sampler.ink(quadrant) >= 0.5;
  const index = quadrants.reduce((bits, quadrant, at) => (isFilled(quadrant) ? bits | (1 << at) : bits), 0);
  return { glyph: QUADRANT_BLOCKS[index], slot: sampler.mainSlot(quadrants.filter(isFilled)) };
}
