import { printParseErrorCode, visit } from 'jsonc-parser';
import { BomError, show } from './findings.js';

type SyntaxFault = ReturnType<typeof printParseErrorCode>;

const FAULTS: Partial<Record<SyntaxFault, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidCharacter: 'a string holds a control character',
};

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new BomError(['The file is empty']);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new BomError([locateFault(text) ?? `Malformed JSON: ${(error as Error).message}`]);
  }
}

/** Parses valid JSON again, with every number as the text it was written in. */
export function parseJsonKeepingDigits(text: string): unknown {
  const keepDigits = (_key: string, value: unknown, context?: { source: string }): unknown =>
    typeof value === 'number' ? context?.source : value;
  try {
    return JSON.parse(text, keepDigits);
  } catch {
    // Unlike plain parsing, reviving recurses.
    throw new BomError(['The JSON is nested too deeply']);
  }
}

/** JSON.parse gives no position for its commonest errors, so a slower parser looks for it. */
function locateFault(text: string): string | undefined {
  let fault: string | undefined;
  try {
    visit(
      text,
      {
        onError(code, offset, length, line, column) {
          const reason = FAULTS[printParseErrorCode(code)] ?? 'expected JSON';
          const found = length ? show(text.slice(offset, offset + length)) : 'the end of the file';
          fault = `Malformed JSON at line ${line + 1}, column ${column + 1}: ${reason}, found ${found}`;
          throw new SyntaxError(fault);
        },
      },
      { disallowComments: true },
    );
  } catch {
    // The first fault ends the search, as does nesting too deep for this parser.
  }
  return fault;
}
