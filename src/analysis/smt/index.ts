export { formatCertificate } from './certificate.js';
