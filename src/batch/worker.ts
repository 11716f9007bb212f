// The entry of a worker thread.
import { workerData } from 'piscina';
import { fileComparer, type Plan } from './compare-file.js';

export default await fileComparer(workerData as Plan);
