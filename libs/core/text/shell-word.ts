/** Any text as one word of a command line that a user may paste. */
export const shellWord = (text: string): string =>
  /^(--|[\w./])[\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
