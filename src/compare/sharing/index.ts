export { measureSharing, type Sharing } from './between.js';
export { measureOrders, type OrderOptions, type OrderSizes } from './orders.js';
export { REPRESENTATIONS, type RepresentationName, type SizeOptions } from './representations.js';
export { measureSizes, type Sizes } from './sizes.js';
export { formatOrders, formatSharing, formatSizes } from './text.js';
