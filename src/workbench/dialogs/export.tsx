import { Download, Printer } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { OUTPUT_FORMATS } from '../../formats/write/layers.js';
import { siteTitle } from '../../presentation/words.js';
import type { LayerName } from '../../study/types.js';
import type { DataFormat, PageName } from '../../map/output/exports.js';
import { runExport } from '../../map/output/run.js';
import { useMapState } from '../context.js';
import { Button, Segmented } from '../kit/buttons.js';
import { Dialog } from '../kit/containers.js';
import { CrsField, namesGrid } from '../kit/crs-field.js';
import { SelectField, TextField } from '../kit/fields.js';
import { TitleBlock } from './details.js';
import { Documents } from './documents.js';

const PICTURES = {
  png: [
    'PNG picture',
    'The map as you see it now, in 2D or 3D, with its title, legend, scale bar and method note.',
  ],
  svg: [
    'SVG plan',
    'A vector plan of the settlement, north up, to edit in a drawing program. It follows Layers.',
  ],
  overlay: [
    'Transparent overlay',
    'The results alone as a PNG with a world file, to lay over any map in a GIS.',
  ],
};
const PAGES: [PageName, string][] = [
  ['slide', 'Slide, 1920 × 1080'],
  ['a4', 'A4, 300 dpi'],
  ['letter', 'Letter, 300 dpi'],
];
const DATA = [
  ...OUTPUT_FORMATS,
  {
    id: 'tif' as const,
    label: 'GeoTIFF',
    description: 'The settlement surface in millimetres, on 1 m cells, with no data inside pits.',
    takesGrid: true,
  },
];
const LAYERS: [LayerName | '', string][] = [
  ['', 'All layers'],
  ['buildings', 'Buildings'],
  ['pipes', 'Pipes'],
  ['stretches', 'Pipe stretches at risk'],
  ['walls', 'Walls'],
  ['contours', 'Contours'],
  ['zone', 'Zone of influence'],
];

function Picture(): JSX.Element {
  const state = useMapState();
  const summary = state.results.settled.value?.findings.summary;
  const [kind, setKind] = useState<keyof typeof PICTURES>('png');
  const [page, setPage] = useState<PageName>('slide');
  const [title, setTitle] = useState(summary ? siteTitle(summary) : '');
  const save = (): void =>
    runExport(state, 'Drawing the picture', ({ exportPicture, exportPlan, exportOverlay }, task) =>
      kind === 'overlay'
        ? exportOverlay(state, task)
        : (kind === 'png' ? exportPicture : exportPlan)(state, page, title, task),
    );
  return (
    <>
      <SelectField
        label="Format"
        help={PICTURES[kind][1]}
        value={kind}
        choices={Object.entries(PICTURES).map(([id, [label]]) => [id as typeof kind, label])}
        onChange={setKind}
      />
      {kind !== 'overlay' && <SelectField label="Size" value={page} choices={PAGES} onChange={setPage} />}
      {kind !== 'overlay' && <TextField label="Title" value={title} onChange={setTitle} />}
      <div class="sm-actions sm-end">
        <Button look="primary" icon={Download} onClick={save}>
          Download picture
        </Button>
      </div>
    </>
  );
}

/** The dialog stays open, as the report usually goes with a list. */
function Lists(): JSX.Element {
  const state = useMapState();
  const summary = state.results.settled.value?.findings.summary;
  const lists = [
    {
      name: 'survey list',
      text: 'The buildings that need action, in order, with addresses and reasons. CSV.',
      writer: 'exportSurveyList',
      assets: summary?.buildings.total,
    },
    {
      name: 'stretch list',
      text: 'The lengths of pipe that need action, in order. CSV.',
      writer: 'exportStretchList',
      assets: summary?.pipes.total,
    },
  ] as const;
  return (
    <>
      {lists
        .filter(({ assets }) => assets)
        .map(({ name, text, writer }) => (
          <div key={name} class="sm-offer">
            <p>{text}</p>
            <Button
              icon={Download}
              onClick={() =>
                runExport(state, `Writing the ${name}`, (exports, task) => exports[writer](state, task), {
                  keepDialog: true,
                })
              }
            >
              {`Download ${name}`}
            </Button>
          </div>
        ))}
    </>
  );
}

function Report(): JSX.Element {
  const state = useMapState();
  const { fit, uncertainty, allowable } = state.analyses;
  const extras = [
    fit.value.value && 'the fit to readings',
    uncertainty.value && 'the uncertainty',
    allowable.value && 'the allowable movement',
  ].filter(Boolean);
  return (
    <>
      <Lists />
      <p>
        The report is one file with the findings in plain words, the plan, ranked tables, a sheet for each
        building and pipe at risk, and every input, method and warning. It prints on A4 or Letter.
      </p>
      <p class="sm-help">
        {extras.length > 0
          ? `It also has ${extras.join(', and ')}.`
          : 'Whatever you work out under Analyse is added to it.'}
      </p>
      <TitleBlock />
      <div class="sm-actions sm-end">
        <Button
          icon={Printer}
          onClick={() =>
            runExport(state, 'Writing the report', ({ printReport }, task) => printReport(state, task))
          }
        >
          Print or save as PDF
        </Button>
        <Button
          look="primary"
          icon={Download}
          onClick={() =>
            runExport(state, 'Writing the report', ({ exportReport }, task) => exportReport(state, task))
          }
        >
          Download report
        </Button>
      </div>
    </>
  );
}

function Slides(): JSX.Element {
  const state = useMapState();
  const views = state.history.committed.value.settlemap?.views?.length ?? 0;
  const save = (): void =>
    runExport(state, 'Drawing the slides', async (_, task) =>
      (await import('../../map/output/slides.js')).exportSlides(state, task),
    );
  return (
    <>
      <p>
        {`A PowerPoint file with a slide for ${views > 0 ? `each saved view (${views})` : 'the map as you see it now'}. Its title, headline, scenario and any danger are text that you can edit.`}
      </p>
      <p class="sm-help">To add a slide, go to Present and choose Save this view.</p>
      <div class="sm-actions sm-end">
        <Button look="primary" icon={Download} onClick={save}>
          Download slides
        </Button>
      </div>
    </>
  );
}

function Data(): JSX.Element {
  const state = useMapState();
  const [format, setFormat] = useState<DataFormat>('gpkg');
  const [layer, setLayer] = useState<LayerName | ''>('');
  const [crs, setCrs] = useState<string | null>(null);
  const { description, takesGrid } = DATA.find(({ id }) => id === format) ?? DATA[0];
  const save = async (): Promise<void> => {
    const grid = (takesGrid && crs) || '';
    // The dialog stays open, with the error at its field.
    if (grid && !(await namesGrid(grid))) return;
    runExport(state, 'Exporting', ({ exportData }, task) =>
      exportData(state, { format, crs: grid, layer: layer || undefined }, task),
    );
  };
  return (
    <>
      <SelectField
        label="Format"
        help={description}
        value={format}
        choices={DATA.map(({ id, label }) => [id, label])}
        onChange={setFormat}
      />
      {format !== 'tif' && <SelectField label="Layers" value={layer} choices={LAYERS} onChange={setLayer} />}
      {takesGrid && (
        <CrsField
          label="Coordinate system: a code or a name"
          value={crs}
          placeholder={format === 'tif' || format === 'dxf' ? "The site's UTM zone" : 'WGS 84'}
          onChange={setCrs}
        />
      )}
      <div class="sm-actions sm-end">
        <Button look="primary" icon={Download} onClick={() => void save()}>
          Download data
        </Button>
      </div>
    </>
  );
}

const KINDS = { picture: Picture, report: Report, documents: Documents, slides: Slides, data: Data };

export function ExportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [kind, setKind] = useState<keyof typeof KINDS>('report');
  const Content = KINDS[kind];
  return (
    <Dialog title="Export" onClose={onClose}>
      <Segmented
        label="What to export"
        value={kind}
        choices={[
          ['report', 'Report'],
          ['documents', 'Documents'],
          ['picture', 'Picture'],
          ['slides', 'Slides'],
          ['data', 'GIS data'],
        ]}
        onChange={setKind}
      />
      <Content />
    </Dialog>
  );
}
