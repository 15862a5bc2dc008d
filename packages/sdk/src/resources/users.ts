import { Resource } from './resource.js';

export class Users extends Resource {}
