import type { Language } from '@shardwalk/core';
import type { OperationResult } from '@shardwalk/router';
import { scan } from './input.ts';

export type Vocabulary = OperationResult<'vocabulary'>;

const GSQL_WORDS = (
  'AND AS ASC BETWEEN BY CASE CREATE DATASET DATAVERSE DECLARE DELETE DESC DESTINATION DISTINCT DROP EDGE ELSE END ' +
  'EXISTS EXPLAIN FROM FUNCTION GRAPH GROUP HAVING INSERT INTO JOIN KEY LEFT LET LIKE LIMIT MATCH MISSING NOT NULL ' +
  'OFFSET ORDER PRIMARY SELECT SET SOURCE THEN UNION UNNEST UPSERT USE VALUE VERTEX WHEN WHERE WITH'
).split(' ');

function namesFor(code: string, { vertexLabels, edgeLabels, propertyKeys }: Vocabulary): readonly string[] {
  const step = /(\w+)\s*\([^()]*$/.exec(code)?.[1] ?? '';
  if (/^((out|in|both)E?|addE)$/.test(step)) return edgeLabels;
  if (step === 'addV') return vertexLabels;
  if (step === 'hasLabel') return [...vertexLabels, ...edgeLabels];
  if (/^(values|valueMap|elementMap|properties|property|by|hasKey|hasNot)$/.test(step)) return propertyKeys;
  return [...propertyKeys, ...vertexLabels, ...edgeLabels];
}

/** The candidates for the end of `text`, and the part of it that they replace. */
export function complete(text: string, language: Language, vocabulary: Vocabulary): [string[], string] {
  const { code, openStringAt } = scan(text, language);
  let typed = /\w*$/.exec(text)?.[0] ?? '';
  let candidates: readonly string[];
  if (openStringAt !== undefined) {
    typed = text.slice(openStringAt);
    const quote = text[openStringAt - 1];
    const plain = namesFor(code, vocabulary).filter((name) => !/\p{Cc}/u.test(name));
    candidates = plain.map((name) => name.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote);
  } else if (language === 'gremlin') {
    candidates = vocabulary.steps.map((step) => `${step}(`);
  } else {
    const before = text.at(-typed.length - 1);
    const names = before === '.' ? vocabulary.propertyKeys : [...vocabulary.vertexLabels, ...vocabulary.edgeLabels];
    const keywords = /^[a-z]/.test(typed) ? GSQL_WORDS.map((word) => word.toLowerCase()) : GSQL_WORDS;
    candidates = before === '.' || before === ':' ? names.filter((name) => /^\w+$/.test(name)) : keywords;
  }
  return [[...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)).sort(), typed];
}
