/** Parses a URL as a browser does. `URL.parse` would do, but Safari has it only from version 18. */
export function browserUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

/** A browser ignores blanks and control characters at the start of a URL, and tabs and line breaks anywhere. */
export function asBrowserTrims(text: string): string {
  return text.replace(/^[\0- ]+|[\t\n\r]/g, '');
}
