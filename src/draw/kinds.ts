export const PICTURE_KINDS = [
  'region',
  'sweep-line',
  'sweep-tree',
  'sweep-dag',
  'ldd',
  'quadtree',
  'quadtree-tree',
  'bdd',
  'cnf',
  'sum',
] as const;

export type PictureKind = (typeof PICTURE_KINDS)[number];
