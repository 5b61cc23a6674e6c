import { basename } from 'node:path';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import {
  type AirfoilFacts,
  type Extent,
  factsOf,
  type GridFacts,
  type ImportFacts,
  type StlFacts,
} from '../../engine/import/facts.ts';
import type { AirfoilLayout, GridEncoding } from '../../engine/import/imported.ts';
import { readImported } from '../../engine/import/read.ts';
import { readDataFile } from '../data/read-file.ts';
import {
  Exit,
  formatNumber,
  type OutputOptions,
  print,
  printDiagnostics,
  printJson,
  printTable,
} from './output.ts';

type Rows = [name: string, value: string][];

const MOST_BLOCKS_SHOWN = 20;
const LAYOUT_NAMES: Record<AirfoilLayout, string> = {
  selig: 'Selig (one run round the body)',
  lednicer: 'Lednicer (one surface, then the other)',
  mses: 'MSES (a domain line, or several elements)',
  table: 'a table with the surfaces side by side',
  points: 'an open curve',
};

export function inspect(file: string, options: OutputOptions): Exit {
  const imported = readImported(basename(file), readDataFile(file));
  const facts = factsOf(imported);
  const diagnostics = imported.notes.map((message): Diagnostic => ({ severity: 'warning', message }));
  if (options.json) printJson({ status: 'passed', ...facts, diagnostics });
  else {
    printDiagnostics(diagnostics);
    const [title, rows] = describe(facts);
    print(title);
    printTable([...rows, ...boundsRows(facts.bounds)]);
  }
  return Exit.success;
}

function describe(facts: ImportFacts): [title: string, rows: Rows] {
  switch (facts.kind) {
    case 'airfoil':
      return [`${facts.layout === 'points' ? 'Curve' : 'Airfoil'} "${facts.name}"`, airfoilRows(facts)];
    case 'plot3d':
      return [`Plot3D grid in ${facts.dimension}D`, gridRows(facts)];
    case 'stl':
      return ['STL surface', surfaceRows(facts)];
  }
}

function boundsRows({ min, max }: Extent): Rows {
  return min.map((least, axis) => [
    'xyz'[axis],
    `${formatNumber(least, 7)} to ${formatNumber(max[axis], 7)}`,
  ]);
}

function airfoilRows({ layout, elements }: AirfoilFacts): Rows {
  const rows = elements.map(({ points, isClosed, gap, area, direction }, n): Rows[number] => {
    const edge = gap === 0 ? 'ends meet' : `ends ${formatNumber(gap, 4)} apart`;
    const body = isClosed ? [direction, `area ${formatNumber(area)}`] : [];
    return [
      elements.length > 1 ? `element ${n + 1}` : 'outline',
      [countOf(points, 'point'), edge, ...body].join(', '),
    ];
  });
  return [['layout', LAYOUT_NAMES[layout]], ...rows];
}

function encodingName(encoding: GridEncoding): string {
  const blockCount = encoding.multiBlock ? 'with a block count' : 'without a block count';
  if (encoding.format === 'ascii') return `ASCII, ${blockCount}`;
  const { byteOrder, precision, markerBytes } = encoding;
  const markers = markerBytes === 0 ? 'no record markers' : `${markerBytes}-byte record markers`;
  return `binary, ${byteOrder}-endian, ${precision}, ${markers}, ${blockCount}`;
}

function gridRows({ encoding, dimension, points, hasBlanking, blocks, blockDetails }: GridFacts): Rows {
  const blanked = blockDetails.reduce((sum, block) => sum + block.blanked, 0);
  const sizes = blockDetails
    .slice(0, MOST_BLOCKS_SHOWN)
    .map(({ counts }, n): Rows[number] => [`block ${n + 1}`, counts.slice(0, dimension).join(' × ')]);
  if (blocks > MOST_BLOCKS_SHOWN) sizes.push(['…', countOf(blocks - MOST_BLOCKS_SHOWN, 'more block')]);
  return [
    ['encoding', encodingName(encoding)],
    ...sizes,
    ['points', points.toLocaleString('en')],
    ['IBLANK', hasBlanking ? `${countOf(blanked, 'point')} blanked` : 'none'],
  ];
}

function surfaceRows(facts: StlFacts): Rows {
  const { encoding, triangles, flatTriangles, vertices, area, volume, isClosed, isOriented } = facts;
  const faults = [
    facts.openEdges > 0 && countOf(facts.openEdges, 'open edge'),
    facts.branchingEdges > 0 && `${countOf(facts.branchingEdges, 'edge')} of more than two triangles`,
    !isOriented && 'neighbours wound in opposite senses',
  ].filter(Boolean);
  const rows: Rows = [
    ['encoding', encoding.format === 'ascii' ? 'ASCII' : 'binary'],
    [
      'triangles',
      triangles.toLocaleString('en') +
        (flatTriangles > 0 ? `, ${flatTriangles.toLocaleString('en')} of zero area` : ''),
    ],
    ['vertices', vertices.toLocaleString('en')],
    [
      'shape',
      [isClosed ? `closed, Euler characteristic ${facts.eulerCharacteristic}` : 'not closed', ...faults].join(
        ', ',
      ),
    ],
    ['area', formatNumber(area, 7)],
  ];
  if (isClosed && isOriented)
    rows.push(['volume', `${formatNumber(Math.abs(volume), 7)}, wound ${volume < 0 ? 'inward' : 'outward'}`]);
  return rows;
}
