import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import ini from 'highlight.js/lib/languages/ini';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import markdown from 'highlight.js/lib/languages/markdown';
import powershell from 'highlight.js/lib/languages/powershell';
import python from 'highlight.js/lib/languages/python';
import sql from 'highlight.js/lib/languages/sql';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import yaml from 'highlight.js/lib/languages/yaml';

const LANGUAGES = {
  bash,
  ini,
  javascript,
  json,
  markdown,
  powershell,
  python,
  sql,
  typescript,
  xml,
  yaml,
};
for (const [name, language] of Object.entries(LANGUAGES)) hljs.registerLanguage(name, language);
// The other extensions are among the languages' own aliases.
hljs.registerAliases(['htm'], { languageName: 'xml' });
hljs.registerAliases(['ipynb'], { languageName: 'json' });
hljs.registerAliases(['inf', 'cfg'], { languageName: 'ini' });

/** Runs of text: where each starts, and its kind, which is empty for plain text. */
export interface Tokens {
  starts: number[];
  kinds: string[];
}

/** Gives offsets and not markup, so that nothing from a file is ever parsed as HTML. */
export function highlight(text: string, extension: string): Tokens {
  const tokens: Tokens = { starts: [], kinds: [] };
  const language = extension.slice(1);
  if (!hljs.getLanguage(language)) return tokens;
  const { value } = hljs.highlight(text, { language, ignoreIllegals: true });
  const open: string[] = [];
  let offset = 0;
  for (const [, kind, plain] of value.matchAll(
    /<span class="(?:hljs-)?([^" ]*)[^>]*>|<\/span>|([^<]+)/g,
  )) {
    if (kind !== undefined) open.push(kind);
    else if (plain === undefined) open.pop();
    else {
      tokens.starts.push(offset);
      tokens.kinds.push(open.at(-1) ?? '');
      offset += plain.replace(/&[^;]+;/g, '&').length;
    }
  }
  tokens.starts.push(offset);
  tokens.kinds.push('');
  return tokens;
}
