export interface Mount {
  device: string;
  path: string;
  type: string;
}
