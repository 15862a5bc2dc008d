import { unescape } from 'node:querystring';
import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { VamsError } from '@vams/platform';
import { toCanonicalUrl } from '../dialects/urls.js';
import { type Route, routesOf } from '../openapi/routes.js';

export interface Match {
  route: Route;
  /** As rules see it. */
  path: string;
  params: Record<string, string>;
}

/** Finds the route that a request would reach, without making the request. */
export class RouteTable {
  #routes: Route[] | undefined;

  constructor(private readonly modules: ModulesContainer) {}

  find(method: string, url: string): Match {
    const parts = partsOf(toCanonicalUrl(url).replace(/[?#].*/, ''));
    for (const route of this.#all()) {
      const params = route.method === method && paramsOf(route, parts);
      if (params) return { route, path: `/${parts.join('/')}`, params };
    }
    throw new VamsError('invalid', 'UNKNOWN_ROUTE', `No route answers ${method} ${url}`);
  }

  /** A fixed word comes before a parameter, as it does for the router. */
  #all(): Route[] {
    const rank = ({ path }: Route): string => path.replaceAll(/[:*]/g, '~');
    return (this.#routes ??= [...this.modules.values()]
      .flatMap(({ controllers }) => [...controllers.values()])
      .flatMap(({ metatype }) => routesOf(metatype as Type))
      .toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1)));
  }
}

/** A path may be typed as it is, so a `%` that starts no escape stands for itself. */
function partsOf(path: string): string[] {
  return path
    .replace(/(?<=.)\/$/, '')
    .split('/')
    .slice(1)
    .map((part) => unescape(part));
}

function paramsOf({ path }: Route, parts: string[]): Record<string, string> | undefined {
  const expected = path.split('/').slice(1);
  const params: Record<string, string> = {};
  for (const [index, word] of expected.entries()) {
    const part = parts[index];
    if (word === '*') return { ...params, '*': parts.slice(index).join('/') };
    if (part && word.startsWith(':')) params[word.slice(1)] = part;
    else if (word !== part) return undefined;
  }
  return parts.length === expected.length ? params : undefined;
}
