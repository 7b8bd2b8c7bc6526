import { BookmarkPlus, ChevronDown, ChevronLeft, ChevronRight, ChevronUp, Trash2, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import {
  methodNote,
  movementSentence,
  scenarioNote,
  SCREENING_NOTE,
  siteTitle,
  stageNote,
} from '../../presentation/words.js';
import { setSettings } from '../../site/features.js';
import type { SavedView } from '../../site/types.js';
import { isKeyFor } from '../../map/host/keyboard.js';
import { withStageFound, withStageMarked } from '../../map/state/view-stage.js';
import type { MapState } from '../../map/state/map-state.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { TextField } from '../kit/fields.js';
import { GravestDanger, Headline } from '../kit/headline.js';
import { stageText } from '../../study/summary.js';

interface Slide {
  name: string;
  stage: number | null;
  view?: SavedView;
}

/** On a narrower map the whole caption would lie over the site. */
const WHOLE_CAPTION_PX = 760;
const KEYS: Record<string, number> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

function slidesOf({ results, history, units }: MapState): Slide[] {
  const outcome = results.settled.value;
  const summary = outcome?.findings.summary;
  const stages = summary?.stages.map((name) => stageText(summary, name, units.value)) ?? [];
  const views = history.committed.value.settlemap?.views ?? [];
  return [
    ...stages.map((name, n) => ({ name, stage: n === stages.length - 1 ? null : n })),
    ...views.map((view) => {
      const stage = (outcome ? withStageFound(view, outcome) : view).display?.stage;
      return { name: view.name, view, stage: typeof stage === 'number' ? stage : null };
    }),
  ];
}

export function Caption(): JSX.Element {
  const { results, units, history, map, camera } = useMapState();
  const [isOpened, setOpened] = useState(false);
  // A change of size ends as a move does.
  camera.watchRests();
  const isNarrow = map.getContainer().clientWidth < WHOLE_CAPTION_PX;
  const isWhole = isOpened || !isNarrow;
  const findings = results.latest.value?.findings;
  // The site is framed clear of it before there are results.
  if (!findings) return <div class="sm-caption" hidden />;
  const { summary } = findings;
  const movement = isWhole ? movementSentence(summary, units.value) : '';
  const figures = `${scenarioNote(history.committed.value)} ${movement}`.trim();
  return (
    <section class="sm-card sm-caption sm-stack" aria-label="Findings" tabindex={0}>
      <h2>{siteTitle(summary)}</h2>
      <Headline summary={summary} />
      {figures && <p>{figures}</p>}
      <GravestDanger summary={summary} />
      <p class="sm-help">{`${stageNote(findings, units.value)} ${isWhole ? methodNote(summary) : SCREENING_NOTE}`}</p>
      {isNarrow && (
        <IconButton
          icon={isOpened ? ChevronUp : ChevronDown}
          label={isOpened ? 'Shorten the caption' : 'Show the movement and the method'}
          onClick={() => setOpened(!isOpened)}
        />
      )}
    </section>
  );
}

/** Steps through the stages, then the saved views. */
export function Presenter(): JSX.Element {
  const state = useMapState();
  const { presenting, stage, camera, map } = state;
  const slides = slidesOf(state);
  const [chosen, setChosen] = useState<number | null>(null);
  const at = Math.min(slides.length - 1, chosen ?? slides.findIndex((slide) => slide.stage === stage.value));
  const slide: Slide | undefined = slides[at];
  const bar = useRef<HTMLDivElement>(null);

  const step = (by: number): void => {
    const position = (at + by + slides.length) % slides.length;
    const next: Slide | undefined = slides[position];
    setChosen(position);
    stage.value = next?.stage ?? null;
    if (!next?.view) return;
    camera.goTo(next.view);
    state.showAs({ ...next.view, display: { ...next.view.display, stage: next.stage } });
  };
  const setViews = (label: string, change: (views: SavedView[]) => SavedView[]): void =>
    state.edit(label, (site) => setSettings(site, { views: change(site.settlemap?.views ?? []) }));
  const saveView = (): void => {
    const outcome = state.results.settled.peek();
    const view = outcome ? withStageMarked(state.view(), outcome) : state.view();
    setViews('save view', (views) => [...views, { name: `View ${views.length + 1}`, ...view }]);
    setChosen(slides.length);
  };

  useEffect(() => {
    if (presenting.peek()) bar.current?.querySelector('button')?.focus();
  }, []);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      // An embed shares its page, so it takes only the keys that are pressed within it.
      const isOurs = presenting.peek()
        ? isKeyFor(state, event)
        : map.getContainer().contains(event.target as Node);
      if (!isOurs || event.target instanceof HTMLInputElement) return;
      if (event.key === 'Escape') presenting.value = false;
      if (!KEYS[event.key]) return;
      event.stopPropagation();
      event.preventDefault();
      step(KEYS[event.key]);
    };
    // Ahead of the map, which would pan.
    document.addEventListener('keydown', onKey, true);
    return () => document.removeEventListener('keydown', onKey, true);
  });

  // Every slide has the same controls in the same places, so that Next stays under the pointer.
  const isRenamable = presenting.value && !!slide?.view;
  return (
    <div class="sm-card sm-presenter" ref={bar} tabindex={-1} hidden={slides.length < 2 && !presenting.value}>
      <IconButton icon={ChevronLeft} label="Previous" onClick={() => step(-1)} />
      <div class="sm-slide-name">
        {isRenamable && (
          <TextField
            key={at}
            bare
            label="Name of this view"
            value={slide.name}
            onChange={(name) =>
              setViews('rename view', (views) =>
                views.map((view) => (view === slide.view && name ? { ...view, name } : view)),
              )
            }
          />
        )}
        <p role="status">
          <b class={isRenamable ? 'sm-unseen' : undefined} title={slide?.name}>
            {slide?.name}
          </b>{' '}
          <small>{`· ${at + 1} of ${slides.length}`}</small>
        </p>
      </div>
      <IconButton icon={ChevronRight} label="Next" onClick={() => step(1)} />
      {presenting.value && (
        <>
          <hr />
          <Button look="quiet" icon={BookmarkPlus} onClick={saveView}>
            Save this view
          </Button>
          <IconButton
            icon={Trash2}
            label="Delete this view"
            disabled={!slide?.view}
            onClick={() => setViews('delete view', (views) => views.filter((view) => view !== slide.view))}
          />
          <IconButton icon={X} label="Stop presenting" onClick={() => (presenting.value = false)} />
        </>
      )}
    </div>
  );
}
