export { recoverAdministrator } from './recovery/recover-administrator.js';
export { auth } from './service.js';
