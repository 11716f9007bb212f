export { narrowBox, widenBox } from './thresholds-box.js';
export {
  thresholdWidening,
  WIDENING_VARIANTS,
  type StrategyStep,
  type ThresholdOptions,
  type ThresholdStrategy,
  type WideningVariant,
} from './variants.js';
