/** A row of the user's own, from the config. Exactly one of `text`, `env`, `file` and `command` is set. */
export interface CustomRow {
  id: string;
  text?: string;
  env?: string;
  file?: string;
  /** A program and its arguments; with `shell`, one command line. */
  command?: string[];
  shell: boolean;
  cacheSeconds: number;
}

/** What to find out about a machine. */
export interface ProbeRequest {
  /** Readout ids and the ids of custom rows. */
  ids: string[];
  custom: CustomRow[];
  /** Mount points or paths; empty for every local disk. */
  disks: string[];
  /** Empty for the interface of the default route. */
  interface: string;
  /** False names the login shell rather than the running one. */
  currentShell: boolean;
  /** The fields that a drawing names, as `cpu.celsius`. Absent if every field is wanted. */
  fields?: string[];
  timeoutMs: number;
  useCache: boolean;
  /** That of tsfetch, if `ids` asks for it. */
  version?: string;
  /** Records what each readout read and how long it took. */
  trace?: boolean;
}
