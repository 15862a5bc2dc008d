import { readFileSync } from 'node:fs';
import { decodeText } from '@vams/text';
import type { Command } from 'commander';
import { messageOf, usageError } from '../failure.js';

const FLAG = '--json-input <json>';
const FORMS = 'JSON text, a path or @path';

/** The fields of a request, in a file or on the command line. */
export function withJsonBody(command: Command): Command {
  return command.option(FLAG, `The request's fields, as ${FORMS}`, readJsonInput);
}

/**
 * The command's own options as JSON: `{"page_size": 5}` stands for `--page-size 5`. `spellings`
 * has the fields whose option is named otherwise; a field that maps to `--` lists the operands.
 */
export function withJsonOptions(command: Command, spellings: Record<string, string>): Command {
  return command
    .option(FLAG, `The options in snake_case, as ${FORMS}`, readJsonInput)
    .hook('preAction', () => {
      for (const [field, value] of Object.entries(command.opts().jsonInput ?? {})) {
        if (value === false || value === null) continue;
        const flag = Object.hasOwn(spellings, field)
          ? spellings[field]!
          : `--${field.replaceAll('_', '-')}`;
        const values = value === true ? [] : [value].flat().map(String);
        const { operands, unknown } = command.parseOptions([flag, ...values]);
        if (unknown.length > 0 || (operands.length > 0 && flag !== '--')) {
          throw usageError(`--json-input cannot have "${field}": ${JSON.stringify(value)}`);
        }
        command.args.push(...operands);
      }
    });
}

/** The fields of `--json-input`, with the options that were given laid over them. */
export function overlay<Fields extends object>(
  jsonInput: object | undefined,
  options: Fields,
): Fields {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...jsonInput, ...Object.fromEntries(given) } as Fields;
}

function readJsonInput(argument: string): object {
  let value: unknown;
  try {
    value = JSON.parse(/^\s*[{[]/.test(argument) ? argument : readText(argument.replace(/^@/, '')));
  } catch (error) {
    throw usageError(`Cannot read --json-input: ${messageOf(error)}`);
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw usageError('--json-input must be a JSON object');
}

function readText(path: string): string {
  const { text, guessed } = decodeText(readFileSync(path));
  if (guessed) throw new Error(`${path} is not Unicode text. Save it as UTF-8`);
  return text;
}
