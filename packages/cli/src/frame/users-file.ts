import { type Invocation, type OptionSpecs, type OptionValues, UsageError } from './command.ts';

export const usersFileOptions = {
  file: { value: 'F', help: "The users file; the default is the setting 'security.users-file'" },
} as const satisfies OptionSpecs;

export function usersFileOf({ options, settings }: Invocation<OptionValues<typeof usersFileOptions>>): string {
  const file = options.file ?? settings.get('security.users-file');
  if (file === '') throw new UsageError('Name the users file with --file F.');
  return file;
}
