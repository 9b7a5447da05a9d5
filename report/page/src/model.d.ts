// The data that report/src/page.rs puts in the page.

interface Run {
  program: string;
  job: string;
  date: string;
  warnings: string[];
  /** Null unless the heap profile is a .hall file. */
  findings: Finding[] | null;
  time: TimeProfile | null;
  heap: HeapProfile | null;
  /** Each file's name and text. */
  sources: [string, string][];
}

interface Finding {
  title: string;
  kind: string;
  binding: string;
  module: string;
  file: string;
  line: number;
  bytes: number;
  retained_by: string[];
  summary: string;
  advice: string;
  share: number;
  hidden_by_speculation: boolean;
}

/** Ticks, bytes and entries. */
type Amounts = [number, number, number];

interface Centre {
  name: string;
  label: string;
  module: string;
  location: { file: string; first: number; last: number } | null;
  isRuntime: boolean;
  own: Amounts;
  inherited: Amounts;
}

interface TimeProfile {
  tickSeconds: number;
  /** Of the program, without the runtime. */
  total: Amounts;
  collecting: number;
  waiting: number;
  profiling: number;
  isRounded: boolean;
  centres: Centre[];
  /** The depth, centre and own costs of each stack, in preorder. */
  stacks: [number, number, Amounts][];
}

interface Point {
  time: number;
  live: number;
  memory: number;
}

interface HeapProfile {
  unit: string;
  dimensions: { name: string; bands: string[] }[];
  /** Each has a band in every dimension, and its sizes at the points from `start` on. */
  series: { bands: number[]; start: number; bytes: number[] }[];
  points: Point[];
  marks: [number, string][];
  totals: { censuses: number; peakLive: number; peakMemory: number; area: number; duration: number };
}

/** How one section of the page leads to another. */
interface Links {
  /** The lines of each source file. */
  files: Map<string, string[]>;
  showLine(file: string, line: number): void;
  showProducer(name: string): void;
  selectCentre(centre: number): void;
}
