import * as api from '@vams/api';
import { z } from 'zod';

export type JsonSchema = Record<string, unknown>;

/** Turns schemas into JSON Schema. An object that @vams/api exports is kept once, by its name. */
export class Components {
  readonly schemas: Record<string, JsonSchema> = {};
  readonly #names = z.registry<{ id: string }>();

  constructor() {
    for (const [id, value] of Object.entries(api)) {
      if (value instanceof z.ZodObject && !this.#names.has(value)) this.#names.add(value, { id });
    }
  }

  /** A reference where the schema has a name. */
  refer(schema: z.ZodType): JsonSchema {
    return this.fieldsOf(z.object({ schema })).properties.schema!;
  }

  /** As a client writes or reads them, so an object may have more fields than are listed. */
  fieldsOf(object: z.ZodType): { properties: Record<string, JsonSchema>; required: string[] } {
    const options = { io: 'input', unrepresentable: 'any', metadata: this.#names } as const;
    const text = JSON.stringify(z.toJSONSchema(object, { ...options, override: tidy }));
    if (text.includes('#/$defs/__')) throw new Error('@vams/api must export a recursive schema');
    const { $defs = {}, ...root } = JSON.parse(
      text.replaceAll('#/$defs/', '#/components/schemas/'),
    );
    const { properties = {}, required = [] } = root.$ref
      ? $defs[root.$ref.split('/').at(-1)]
      : root;
    if (root.$ref) delete $defs[root.$ref.split('/').at(-1)];
    Object.assign(this.schemas, $defs);
    return { properties, required };
  }
}

/** Leaves out what zod says of every integer, and the long patterns that repeat a format. */
function tidy({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (['date', 'date-time', 'uuid'].includes(jsonSchema.format ?? '')) delete jsonSchema.pattern;
}
