const KEY_NAME = /key|token|secret|passw|auth|^sig/i;
/** A shorter one could be any part of the data. */
const SHORTEST_MASKED = 8;

/** Whether a parameter of an address is a key of some sort. */
export const isKeyName = (name: string): boolean => KEY_NAME.test(name);

/** The address at another path, with only its keys, its map and its format. */
export function beside(address: URL, pathname: string): URL {
  const url = new URL(address);
  const kept = [...address.searchParams].filter(([name]) => isKeyName(name) || /^(f|map)$/i.test(name));
  url.pathname = pathname;
  url.search = new URLSearchParams(kept).toString();
  return url;
}

/** The ways in which a server may repeat a secret. */
const spellingsOf = (secret: string): string[] => [
  ...new Set([secret, encodeURIComponent(secret), secret.replaceAll('/', '\\/')]),
];

/** A token, and the keys in an address. They go only to the address's origin, and never into a message. */
export class Credentials {
  private readonly keys: string[];

  constructor(
    private readonly address: URL,
    private readonly token?: string,
  ) {
    this.keys = [...address.searchParams].flatMap(([name, value]) => (isKeyName(name) && value) || []);
  }

  get areGiven(): boolean {
    return this.keys.length > 0 || !!this.token;
  }

  /** The origin that the user named. Where that is plain http, its https twin will do. */
  isHome({ host, protocol }: URL): boolean {
    return host === this.address.host && [this.address.protocol, 'https:'].includes(protocol);
  }

  /** What to send. Only ArcGIS is sent forms, and it looks for the token there. */
  request(url: URL, form?: URLSearchParams): { url: URL; body?: URLSearchParams; authorization?: string } {
    const { token } = this;
    if (!this.isHome(url)) {
      const open = (pairs: URLSearchParams): URLSearchParams =>
        new URLSearchParams([...pairs].filter(([, value]) => !this.isSecret(value)));
      const bare = new URL(url);
      if ([...url.searchParams.values()].some(this.isSecret)) bare.search = open(url.searchParams).toString();
      return { url: bare, body: form && open(form) };
    }
    if (!token || form?.has('token')) return { url, body: form };
    return form
      ? { url, body: new URLSearchParams([...form, ['token', token]]) }
      : { url, authorization: `Bearer ${token}` };
  }

  /** For what a server said, before any of it is cut off. */
  hidden(text: string): string {
    return this.secrets.flatMap(spellingsOf).reduce((rest, secret) => rest.replaceAll(secret, '…'), text);
  }

  /** Overwrites the token in an answer, whose names and attributes end up in the results. */
  mask(bytes: Uint8Array): void {
    if (!this.token || this.token.length < SHORTEST_MASKED) return;
    const text = new TextDecoder('latin1').decode(bytes);
    for (const secret of spellingsOf(this.token))
      for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + 1))
        bytes.fill('*'.charCodeAt(0), at, at + secret.length);
  }

  private get secrets(): string[] {
    return this.token ? [this.token, ...this.keys] : this.keys;
  }

  private readonly isSecret = (value: string): boolean => this.secrets.includes(value);
}
