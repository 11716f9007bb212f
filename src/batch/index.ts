export { checkFileSize, LARGEST_FILE, onFile, readBytes, writeFile } from './files.js';
export { mergeResults } from './merge.js';
export { loadOwnDomains } from './own-domains.js';
export { isJava, programReader, settingsFor, type AnalysisSettings, type Unit } from './programs.js';
export { filesOfShard, runBatch } from './run.js';
export { listSources, type SourceFile } from './sources.js';
export { timeLimiter } from './time-limit.js';
export { blame } from './own-module.js';
export {
  checkedFindings,
  contextFor,
  corpusOf,
  experimentNames,
  filesOf,
  formatTables,
  loadExperiment,
  parametersOf,
  type ExperimentRecord,
} from './experiments/index.js';
