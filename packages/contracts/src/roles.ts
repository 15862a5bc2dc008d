/** The role that the first start makes. Its holders may make API keys for other users. */
export const ADMIN_ROLE = 'admin';
