/** Parses a URL as a browser does. Avoids `URL.canParse`, which on Node 20 rejects Latin-1 text once optimised. */
export function browserUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
