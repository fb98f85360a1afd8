/** A URL as a browser reads it, if it can. On Node 20, `URL.canParse` refuses Latin-1 text once it is optimised. */
export function browserUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
