// Each function makes one word that the shell reads as exactly this text.

const PLAIN_WORD = /^[\w@+./-]+$/;

export function quotePosix(text: string): string {
  return PLAIN_WORD.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function quoteFish(text: string): string {
  return PLAIN_WORD.test(text) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** In ASCII: Windows PowerShell reads a profile without a byte-order mark in the system's code page. */
export function quotePowerShell(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const spelled = quoted.replace(/[^ -~]/g, (unit) => `' + [char]${unit.charCodeAt(0)} + '`);
  return spelled === quoted ? quoted : `(${spelled})`;
}

export function quoteNu(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
