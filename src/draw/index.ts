export { draw, type DrawOptions } from './draw.js';
export { PICTURE_KINDS, type PictureKind } from './kinds.js';
export { checkedChoice, type Part, type Picture, type PlaneView, type Theme } from './picture.js';
export { drawSets, type Layer, type SetsOptions } from './plane/sets.js';
export { renderPlot, type Plot } from './plot.js';
export { escaped } from './svg.js';
export { drawWidening, type WideningPictureOptions } from './steps.js';
