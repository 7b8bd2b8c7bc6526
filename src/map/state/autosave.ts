import { effect, signal, untracked } from '@preact/signals';
import { messageOf } from '../../site/errors.js';
import { parseSite } from '../../site/read.js';
import type { Site, View } from '../../site/types.js';
import { readBookmark, writeBookmark } from './bookmark.js';
import type { Opening, SiteHistory } from './history.js';
import type { Notice, Notices } from './notices.js';
import { prepare, saveOf, SiteStore, type Entry } from './site-store.js';

const PAUSE_MS = 250;
/** A large site takes long enough to write that it should wait for a lull. */
const PAUSE_PER_FEATURE_MS = 0.03;

export type AutosaveState = 'saved' | 'saving' | 'off';

/** One of the sites that this tab has had open. */
interface Slot {
  site: Site;
  /** What the store has, or is being given. */
  sent: Site | null;
  /** The saves that the next one replaces, the latest last. There are several until a write is confirmed. */
  ids: string[];
  lineage?: string;
  untouched: boolean;
}

export interface Kept {
  site: Site;
  opening: Opening;
}

/** Keeps every site that a control opens or edits, each as its own entry in the store. */
export class Autosave {
  readonly state = signal<AutosaveState>('saved');
  /** Counts this tab's writes, for a list to follow. */
  readonly writes = signal(0);
  readonly store = new SiteStore();

  private readonly slots = new Map<Opening, Slot>();
  private readonly pending = new Set<Promise<void>>();
  private readonly stopped = new AbortController();
  private current: Slot | null = null;
  private hasAsked = false;
  private failure: Notice | null = null;

  constructor(
    private readonly home: string,
    private readonly notices: Notices,
    /** The bookmark follows the signals that this reads. */
    private readonly view: () => View | undefined = () => undefined,
  ) {}

  /** The entry of the site that is open. */
  get currentId(): string | undefined {
    return this.current?.ids.at(-1);
  }

  /** The site that this tab had open, or else the browser's last. One that cannot be read stays in the list. */
  async restore(): Promise<{ kept?: Kept; view?: View }> {
    const bookmark = readBookmark(this.home);
    let found = false;
    try {
      const unmoved = await this.store.moveSingleSaves().then(
        () => undefined,
        () => this.store.singleSave(this.home),
      );
      const entries = await this.store.list();
      found = true;
      if (bookmark && !bookmark.id && !unmoved) return { view: bookmark.view };
      const marked =
        entries.find(({ id }) => id === bookmark?.id) ??
        entries.find(({ id }) => bookmark?.earlier?.includes(id)) ??
        entries.find(({ lineage }) => lineage === bookmark?.lineage);
      if (marked) return { kept: await this.load(marked), view: bookmark?.view };
      if (unmoved) return { kept: { site: parseSite(unmoved, 'The autosaved site'), opening: {} } };
      const latest = entries.find(({ home }) => home === this.home);
      return { kept: latest && (await this.load(latest)) };
    } catch (error) {
      if (found)
        this.notices.tell({
          level: 'caution',
          message: `${messageOf(error)} It is kept as it was: see Your sites, in the site menu.`,
        });
      else this.fail('This browser does not allow storage');
      return {};
    }
  }

  /** A kept site, ready to open. Its edits then go to the same entry. */
  async load({ id, lineage, untouched }: Entry): Promise<Kept> {
    for (const [opening, { ids, site }] of this.slots) if (ids.includes(id)) return { site, opening };
    const site = parseSite(await this.store.text(id), 'The autosaved site');
    const opening = {};
    this.slots.set(opening, { site, sent: site, ids: [id], lineage, untouched });
    return { site, opening };
  }

  /** Saves from now on. The site that the page gave is kept once it is edited or left. */
  follow(history: SiteHistory): void {
    const { signal: until } = this.stopped;
    if (until.aborted) return;
    const stop = effect(() => {
      const [site, opening] = [history.committed.value, history.opening.value];
      untracked(() => this.take(site, opening, history.undoLabel.peek() !== null));
      if (this.current?.sent === site) return undefined;
      const timer = setTimeout(
        () => void prepare(site).then(() => this.flush()),
        PAUSE_MS + PAUSE_PER_FEATURE_MS * site.features.length,
      );
      return () => clearTimeout(timer);
    });
    const stopMarking = effect(() => this.mark());
    const leave = (event: Event): void => {
      const atRisk = this.pending.size > 0 || this.unsent().some(({ untouched }) => !untouched);
      void this.flush();
      this.mark();
      if (atRisk && event.type === 'beforeunload') event.preventDefault();
    };
    addEventListener('beforeunload', leave, { signal: until });
    document.addEventListener('visibilitychange', leave, { signal: until });
    until.addEventListener('abort', () => {
      stop();
      stopMarking();
      void this.flush().then(() => this.store.close());
    });
  }

  /** Writes whatever is not yet kept. It resolves when the store has answered, and never rejects. */
  async flush(): Promise<void> {
    for (const slot of this.unsent()) {
      const writing: Promise<void> = this.write(slot).then(() => {
        this.pending.delete(writing);
        this.writes.value++;
        if (this.pending.size > 0 || this.unsent().length > 0) return;
        this.state.value = 'saved';
        if (this.failure) this.notices.dismiss(this.failure);
      });
      this.pending.add(writing);
    }
    await Promise.all(this.pending);
  }

  /** Keeps a site without opening it: a copy, or in place of `replaced`. */
  async keep(site: Site, replaced?: Entry): Promise<void> {
    const save = saveOf(site, { home: replaced?.home ?? this.home, lineage: replaced?.lineage });
    await this.store.write(save, replaced && [replaced.id]);
    this.writes.value++;
  }

  /** Whether the browser has agreed not to clear the store by itself. Plain http has no way to ask. */
  async isLasting(): Promise<boolean> {
    return (await navigator.storage?.persisted().catch(() => false)) ?? false;
  }

  /** Removes an entry. That may make room for what could not be saved. */
  async remove({ id }: Entry): Promise<void> {
    await this.store.remove(id);
    for (const slot of this.slots.values()) if (slot.ids.includes(id)) slot.sent = slot.site;
    this.writes.value++;
    await this.flush();
  }

  stop(): void {
    this.stopped.abort();
  }

  private take(site: Site, opening: Opening, edited: boolean): void {
    const before = this.current;
    const known = this.slots.get(opening);
    const isGiven = !before && !edited;
    const slot = known ?? { site, sent: isGiven ? site : null, ids: [], untouched: !!before || isGiven };
    this.slots.set(opening, slot);
    this.current = slot;
    if (slot.site !== site) Object.assign(slot, { site, untouched: false });
    if (slot.sent !== site && this.state.peek() === 'saved') this.state.value = 'saving';
    if (!before || before === slot) return;

    if (before.ids.length === 0) before.sent = null;
    void prepare(site).then(() => this.flush());
    this.mark();
    if (known) void this.recover(slot);
  }

  /** Undo may bring back a site that has since been deleted. */
  private async recover(slot: Slot): Promise<void> {
    const id = slot.ids.at(-1);
    if (!id || (await this.store.has(id).catch(() => true)) || slot.ids.at(-1) !== id) return;
    Object.assign(slot, { sent: null, ids: [] });
    await this.flush();
  }

  private unsent(): Slot[] {
    return [...this.slots.values()].filter(({ site, sent }) => site !== sent);
  }

  private async write(slot: Slot): Promise<void> {
    const { site, ids: replaced, lineage, untouched } = slot;
    let id: string | undefined;
    try {
      const save = saveOf(site, { home: this.home, lineage, untouched });
      id = save.entry.id;
      Object.assign(slot, { sent: site, ids: [...replaced, id], lineage: save.entry.lineage });
      const writing = this.store.write(save, replaced);
      if (slot === this.current) this.mark();
      const followsOn = await writing;
      if (!untouched) this.askToLast();
      slot.ids = slot.ids.filter((each) => each === id || !replaced.includes(each));
      if (replaced.length > 0 && !followsOn && !untouched)
        this.notices.tell({
          level: 'caution',
          message:
            'This site was changed or deleted elsewhere, so your changes here are kept as a site of their own. See Your sites, in the site menu.',
        });
    } catch (error) {
      slot.ids = slot.ids.filter((each) => each !== id);
      if (slot.sent === site) slot.sent = null;
      const full = (error as Error | null)?.name === 'QuotaExceededError';
      this.fail(full ? "The browser's storage is full" : 'The browser refused to store the site', full);
    }
  }

  /** Firefox puts the question to the user, so it waits for work that is worth keeping. */
  private askToLast(): void {
    if (!this.hasAsked) void globalThis.navigator?.storage?.persist().catch(() => false);
    this.hasAsked = true;
  }

  private mark(): void {
    if (!this.current) return;
    const { ids, lineage } = this.current;
    writeBookmark(this.home, { id: ids.at(-1), earlier: ids.slice(0, -1), lineage, view: this.view() });
  }

  private fail(cause: string, full = false): void {
    if (this.state.peek() === 'off') return;
    this.state.value = 'off';
    this.failure = {
      level: 'caution',
      message: `${cause}, so your changes are not saved automatically. Save a site file to keep them${full ? ', or delete some of Your sites in the site menu' : ''}.`,
    };
    this.notices.tell(this.failure);
  }
}
