import { Resource } from './resource.js';

export class UserRoles extends Resource {}
