const COLOURS = [
  '#4f86ec',
  '#f0a23b',
  '#2fb5a0',
  '#d9679c',
  '#9376e0',
  '#7fb446',
  '#e46a55',
  '#3fb0d8',
  '#b08b5e',
  '#8592a6',
];

const given = new Map<string, string>();

/** Each label takes the next colour, and keeps it. */
export function labelColour(label: string): string {
  const colour = given.get(label) ?? COLOURS[given.size % COLOURS.length];
  given.set(label, colour);
  return colour;
}
