import * as api from '@vams/api';
import { z } from 'zod';

export type JsonSchema = Record<string, unknown>;

const OPTIONS = { io: 'input', unrepresentable: 'any' } as const;

/** Turns schemas into JSON Schema. One that @vams/api exports is kept once, under its name. */
export class Components {
  readonly schemas: Record<string, JsonSchema> = {};
  readonly #names = new Map<unknown, string>(
    Object.entries(api).map(([name, value]) => [value, name]),
  );

  refer(schema: z.ZodType): JsonSchema {
    const name = this.#names.get(schema);
    if (name === undefined) return toJsonSchema(schema);
    this.schemas[name] ??= toJsonSchema(schema);
    return { $ref: `#/components/schemas/${name}` };
  }
}

/** As a client writes or reads it, so an object may have more fields than are listed. */
export function toJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, { ...OPTIONS, override: tidy });
  return json;
}

/** Leaves out what zod says of every integer, and the long patterns that repeat a format. */
function tidy({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (['date', 'date-time', 'uuid'].includes(jsonSchema.format ?? '')) delete jsonSchema.pattern;
}
