import { Copy } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../site/units.js';
import { MAX_LINK_LENGTH, siteToLink } from '../../map/output/link.js';
import type { MapState } from '../../map/state/map-state.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Dialog } from '../kit/containers.js';
import { Callout } from '../kit/facts.js';

/** No site with more features than this packs small enough, so it is not worth trying. */
const MAX_FEATURES = 5000;

/** The whole site if it fits, or else the part that moves. */
async function linkFor(state: MapState): Promise<{ fragment: string; leftOut: number } | null> {
  const [site, view] = [state.history.committed.peek(), state.view()];
  for (const partOf of [
    async () => site,
    async () => (await import('../../map/output/trim.js')).trimmed(site, state.results.settled.peek()),
  ]) {
    const part = await partOf();
    const fragment = part && part.features.length <= MAX_FEATURES && (await siteToLink(part, view));
    if (fragment && fragment.length <= MAX_LINK_LENGTH)
      return { fragment, leftOut: site.features.length - part.features.length };
  }
  return null;
}

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const [copied, setCopied] = useState(false);
  return (
    <div class="sm-line-up sm-copyable">
      <label class="sm-field sm-wide">
        {label}
        <span class="sm-input">
          <input readOnly value={text} onFocus={({ currentTarget }) => currentTarget.select()} />
        </span>
      </label>
      <Button
        icon={Copy}
        disabled={!navigator.clipboard}
        onClick={() =>
          void navigator.clipboard.writeText(text).then(
            () => setCopied(true),
            () => setCopied(false),
          )
        }
      >
        {copied ? 'Copied' : 'Copy'}
      </Button>
    </div>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const state = useMapState();
  const [link, setLink] = useState<Awaited<ReturnType<typeof linkFor>>>();
  useEffect(() => {
    linkFor(state).then(setLink, (error: unknown) => {
      onClose();
      state.notices.fail(error);
    });
  }, []);
  const page = new URL(state.options.shareUrl ?? '', location.href);
  const embedded = Object.assign(new URL(page), { search: 'embed' });
  return (
    <Dialog title="Share" onClose={onClose}>
      {link === undefined && <p class="sm-muted">Packing the site…</p>}
      {link === null && (
        <Callout level="caution">
          This site is too large for a link. Save the site file, and send that.
        </Callout>
      )}
      {link && (
        <>
          <p class="sm-muted">
            The link holds the site itself, with this view and its colours. Owners’ names and addresses are
            left out. Nothing is uploaded.
          </p>
          {link.leftOut > 0 && (
            <Callout level="note">
              To fit in a link, it leaves out {counted(link.leftOut, 'feature')} that the works do not reach.
              Its verdict is the same.
            </Callout>
          )}
          {['localhost', '127.0.0.1'].includes(page.hostname) && (
            <Callout level="note">
              This address works only on this computer. To share it, put the app on a web server first.
            </Callout>
          )}
          <Copyable label="Link" text={page.href + link.fragment} />
          <Copyable
            label="Read-only view for a web page"
            text={`<iframe src="${embedded.href}${link.fragment}" width="960" height="600" style="max-width: 100%; border: 0" title="Ground movement"></iframe>`}
          />
        </>
      )}
    </Dialog>
  );
}
