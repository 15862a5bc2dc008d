import type { ConstraintTemplate } from '@vams/sdk';
import { decodeText } from '@vams/text';

export type Variable = ConstraintTemplate['variables'][number];

type Contents = Partial<ConstraintTemplate> & {
  template?: ConstraintTemplate['metadata'];
  variableValues?: Record<string, string>;
};

/** Reads just enough to ask for the variables. The server checks the rest. */
export async function readTemplateFile(file: File): Promise<ConstraintTemplate> {
  const contents = parse(file.name, decodeText(new Uint8Array(await file.arrayBuffer())).text);
  const {
    constraints,
    variables = [],
    variableValues,
    template,
    metadata = template,
  } = contents ?? {};
  if (!Array.isArray(constraints) || !Array.isArray(variables)) {
    throw new Error(
      `${file.name} is no template: it needs a list of "constraints", and may have one of "variables"`,
    );
  }
  // A file need not declare the variables that it uses.
  const used = JSON.stringify(constraints)
    .matchAll(/{{([^{}]*)}}/g)
    .map((match) => match[1]!.trim());
  const names = new Set([...variables.map((variable) => String(variable?.name)), ...used]);
  return {
    metadata: {
      name: String(metadata?.name || file.name),
      description: String(metadata?.description ?? ''),
    },
    variables: [...names].map((name) => {
      const declared = variables.find((variable) => variable?.name === name);
      const { description = '', required = true } = declared ?? {};
      return {
        name,
        description: String(description),
        required,
        default: variableValues?.[name] ?? declared?.default,
      };
    }),
    constraints,
  };
}

function parse(name: string, text: string): Contents | null {
  try {
    return JSON.parse(text) as Contents | null;
  } catch (cause) {
    throw new Error(`${name} is not JSON: ${(cause as Error).message}`, { cause });
  }
}
