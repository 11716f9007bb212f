export { experimentNames, loadExperiment, parametersOf } from './catalogue.js';
export { contextFor, corpusOf } from './context.js';
export { checkedFindings, filesOf, formatTables, type ExperimentRecord } from './output.js';
