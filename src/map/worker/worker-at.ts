/** A worker's script must be of the page's own origin, but what it imports need not be. */
export function workerAt(url: string, name: string): Worker {
  // Messages that come before the import ends would find no listener, so they are kept and sent again.
  const script = `const early = [];
    onmessage = (event) => early.push(event);
    import(${JSON.stringify(new URL(url, import.meta.url).href)}).then(() => {
      onmessage = null;
      for (const { data, ports } of early) dispatchEvent(new MessageEvent('message', { data, ports: [...ports] }));
    }, reportError);
    URL.revokeObjectURL(location.href);`;
  const address = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  return new Worker(address, { name, type: 'module' });
}
