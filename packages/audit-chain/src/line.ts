/** What the bracketed fields of a line say. */
export interface LineFields {
  stream: string;
  user: string;
  roles: string[];
  mfaEnabled: boolean;
  type?: string;
  granted?: boolean;
}

const OUTCOME_LABELS: Record<string, string> = {
  authentication: 'authenticated',
  authorization: 'authorized',
};

/** What could end a line, or steer a terminal, and is left as it is by `JSON.stringify`. */
const UNSAFE_IN_JSON = /[\u007f-\u009f\u2028\u2029]/g;
/** No field can pass for two, and the first brace of a line always begins its details. */
const UNSAFE_IN_FIELD = /[\\[\]{\p{Cc}\u2028\u2029]/gu;

export function toLine(head: string, details: object): string {
  return `${head} ${spaced(details)}`;
}

/** The bracketed fields with which a line begins. Different fields never give the same. */
export function toHead({ stream, user, roles, mfaEnabled, type, granted }: LineFields): string {
  let head = `[${stream.replaceAll('-', '').toUpperCase()}]`;
  if (granted !== undefined) head += `[${OUTCOME_LABELS[stream] ?? 'granted'}: ${granted}]`;
  if (type !== undefined) head += `[type: ${inField(type)}]`;
  const names = roles.map((role) => `"${inField(role).replaceAll('"', escape)}"`).join(', ');
  return `${head}[user: ${inField(user)}][roles: [${names}]][mfaEnabled: ${mfaEnabled}]`;
}

/** Nothing for a line that has been damaged, which must not keep the rest from being read. */
export function detailsOf(line: string): Record<string, unknown> {
  try {
    return JSON.parse(line.slice(Math.max(line.indexOf('{'), 0))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** JSON with a space after each colon and comma, as queries written for AWS's logs expect. */
function spaced(value: object): string {
  return JSON.stringify(value, undefined, 1)
    .replaceAll(/,\n */g, ', ')
    .replaceAll(/\n */g, '')
    .replaceAll(UNSAFE_IN_JSON, escape);
}

function inField(text: string): string {
  return text.replaceAll(UNSAFE_IN_FIELD, escape);
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
