export { formatCertificate, type Certifiable } from './certificate.js';
