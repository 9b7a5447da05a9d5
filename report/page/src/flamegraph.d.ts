// The part of d3-flame-graph that the page uses. The package has no types of its own.

interface Frame {
  name: string;
  centre: number;
  /** Its own cost. */
  value: number;
  total: number;
  children: Frame[];
}

type FrameNode = d3.HierarchyNode<Frame>;

interface FlameGraph {
  (selection: d3.Selection<HTMLElement, Frame, null, undefined>): void;
  width(pixels: number): FlameGraph;
  cellHeight(pixels: number): FlameGraph;
  minFrameSize(pixels: number): FlameGraph;
  transitionDuration(milliseconds: number): FlameGraph;
  inverted(rootIsOnTop: boolean): FlameGraph;
  selfValue(valuesExcludeChildren: boolean): FlameGraph;
  resetHeightOnZoom(resets: boolean): FlameGraph;
  setLabelHandler(label: (node: FrameNode) => string): FlameGraph;
  setColorMapper(colour: (node: FrameNode) => string): FlameGraph;
  onClick(handler: (node: FrameNode) => void): FlameGraph;
  onHover(handler: (node: FrameNode) => void): FlameGraph;
  update(): FlameGraph;
  resetZoom(): void;
}

declare const flamegraph: { default(): FlameGraph };
