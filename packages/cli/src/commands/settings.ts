import { defineCommand } from '../frame/command.ts';
import { formatTable } from '../frame/table.ts';
import { describeSettings, settingsReference } from '../settings-reference.ts';

export default defineCommand({
  usage: '[TEXT]',
  details: 'Shows the values that --config, the environment and --set give. With TEXT, only the names that contain it.',
  args: { min: 0, max: 1 },
  options: { markdown: { help: 'Print the reference page instead' } },
  examples: ['shardwalk settings cache', 'shardwalk settings --config cluster.yaml --format json'],
  async run({ args: [text = ''], options, settings, output }) {
    if (options.markdown) return output.write(settingsReference());
    const matching = describeSettings(settings).filter(({ name }) => name.includes(text));
    output.report(matching, () =>
      formatTable(matching.map(({ name, value, scope, description }) => ({ name, value, scope, description }))),
    );
  },
});
