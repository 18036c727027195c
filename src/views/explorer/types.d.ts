export interface Parameters {
  rho: number;
  gamma: number;
}

/** An eigenvalue ω of the walk, as its distances from 1 and from −1, which keep their digits when tiny. */
export interface Omega {
  gap: number;
  complement: number;
}

export type Point = [number, number];

/** An eigenvalue of T_A, and the index of the choice that it belongs to. */
export interface Dot {
  at: Point;
  choice: number;
}

export interface Counts {
  nodes: number;
  edges: number;
  bipartite: boolean;
}

export interface Network {
  names: string[];
  places: Point[];
  links: [number, number][];
  /** From the least value of a mode to the greatest. */
  colours: string[];
  thinning: string | null;
}

/** What `data.rs` writes. An ω is given as 1 − ω, or as −(1 + ω). Values at the nodes are bytes in base 64. */
export interface Data extends Counts {
  tolerance: number;
  tuned: Parameters & { gap: number };
  /** Rounded down, since ADMM is far slower just above them than just below. */
  tunedAsText: Record<keyof Parameters, string>;
  /** Where the sliders start, and what was measured on T_A there. */
  start: Parameters & { rate: number | null; deviation: number; compared: string };
  gd: { alpha: number; gap: number | null; rounds: number | null };
  omegas: number[];
  /** If `omegas` are not all, the greatest and the least that the graph may have. */
  range: [number, number] | null;
  /** Those of the first of `omegas`, each with the nodes at which it is greatest and least. */
  modes: { values: string; poles: [number, number] }[];
  alternating: string | null;
  network: Network;
  command: { start: string; isPython: boolean };
}

/** What the complex plane shows. */
export interface Scene {
  dots: Dot[];
  chosen: Point[];
  /** Where the eigenvalues that the page does not hold may lie. */
  unknown: Point[][];
  /** The path of the slowest pair as ρ varies. */
  trail: Point[][];
  /** The centre and the radius. */
  circle: [number, number] | null;
  rate: number;
}

/** A square of the complex plane, whose real parts are shown less `origin`. */
export interface View {
  origin: number;
  centre: number;
  reach: number;
}
