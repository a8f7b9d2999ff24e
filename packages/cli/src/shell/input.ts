import type { Language } from '@shardwalk/core';

export interface Scan {
  /** The text without its comments and with its strings emptied. */
  readonly code: string;
  /** Where a string that is still open began, after its quote. */
  readonly openStringAt: number | undefined;
  readonly inComment: boolean;
}

const OPENERS = { gremlin: /['"]|\/\/|\/\*/g, gsql: /['"`]|\/\/|--|\/\*/g };

export function scan(text: string, language: Language): Scan {
  const opener = OPENERS[language];
  let code = '';
  for (let at = 0; ; ) {
    opener.lastIndex = at;
    const found = opener.exec(text);
    code += text.slice(at, found?.index);
    if (found === null) return { code, openStringAt: undefined, inComment: false };
    const [mark] = found;
    const start = found.index + mark.length;
    if (mark.length === 1) {
      for (at = start; at < text.length && text[at] !== mark; ) at += text[at] === '\\' ? 2 : 1;
      if (at++ >= text.length) return { code, openStringAt: start, inComment: false };
      code += "''";
    } else {
      const closer = mark === '/*' ? '*/' : '\n';
      const end = text.indexOf(closer, start);
      if (end < 0) return { code, openStringAt: undefined, inComment: mark === '/*' };
      at = end + closer.length;
      code += ' ';
    }
  }
}

/** Gremlin is complete once nothing is left open, and gSQL++ at its semicolon. */
export function isComplete(text: string, language: Language): boolean {
  const { code, openStringAt, inComment } = scan(text, language);
  if (openStringAt !== undefined || inComment) return false;
  const last = code.trimEnd().at(-1);
  if (last === undefined) return true;
  if (language === 'gsql') return last === ';';
  return code.replace(/[^([{]/g, '').length <= code.replace(/[^)\]}]/g, '').length && !'.,='.includes(last);
}
