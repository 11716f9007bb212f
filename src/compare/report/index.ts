export { formatHtmlReport, type ReportOptions } from './page.js';
