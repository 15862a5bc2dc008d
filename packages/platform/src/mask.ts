const MASK = '<redacted>';

/** Fields that hold a secret, however their names are spelt. An ID of a key or a session is none. */
const SECRET_FIELD =
  /passw(or)?d|passphrase|secret|credential|access.?key|private.?key|(authorization|cookie|token|jwt|api.?key|signature|totp|verifier)s?$/i;

const SECRET_PARAMETER = String.raw`[\w-]{0,40}(?:signature|credential|token|secret|password|api_?key|accesskeyid)|sig`;

/** Secrets that can be told by their looks, wherever they stand. The first group is kept. */
const SECRET_TEXTS = [
  /(vams_(?:ak|rt)_)[\w.-]{8,}/g,
  // A JWT's header and payload are both JSON, which in base64 begins like this.
  /()(?:eyJ[\w-]{0,400})?\.eyJ[\w-]{8,}\.[\w-]*/g,
  // The length spares the names of parts, such as "bearer plate".
  /(Bearer )(?=[\w~+=-]{24})[\w.~+/=-]+/gi,
  /()A[KS]IA[A-Z\d]{16}/g,
  new RegExp(String.raw`((?:[?&;]|%3F|%26)(?:${SECRET_PARAMETER})(?:=|%3D))[^\s&"']+`, 'gi'),
  /(:\/\/[^\s/:@]{0,256}:)[^\s/@]{1,256}(?=@)/g,
];

/** Matches all JSON that the rules above could change, and little else, so most is not walked. */
const SUSPECT =
  /pass|secret|credential|key|authorization|cookie|token|jwt|sig|totp|verifier|vams_|eyJ|bearer|A[KS]IA|:\/\//i;

/** The same JSON, without the secrets in it at any depth. */
export function maskSecrets(json: string): string {
  return SUSPECT.test(json) ? JSON.stringify(masked(JSON.parse(json))) : json;
}

function masked(value: unknown): unknown {
  if (typeof value === 'string') return maskedText(maskedInside(value));
  if (Array.isArray(value)) return value.map(masked);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => {
      const telling = inner !== null && typeof inner !== 'boolean';
      return [maskedText(name), telling && SECRET_FIELD.test(name) ? MASK : masked(inner)];
    }),
  );
}

/** A text can itself be JSON. It keeps its spelling unless it holds a secret. */
function maskedInside(text: string): string {
  if (!/^\s*[[{]/.test(text)) return text;
  try {
    const plain = JSON.stringify(JSON.parse(text));
    const safe = maskSecrets(plain);
    return safe === plain ? text : safe;
  } catch {
    return text;
  }
}

function maskedText(text: string): string {
  return SECRET_TEXTS.reduce((rest, pattern) => rest.replaceAll(pattern, `$1${MASK}`), text);
}
