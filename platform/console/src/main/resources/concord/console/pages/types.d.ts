// The JSON of the API, as far as the pages use it.

export type Quality = "good" | "questionable" | "invalid" | "missing";
export type Permission = "read" | "enrol" | "record" | "annotate" | "correct" | "export" | "sign";
export type Fields = Record<string, string>;
export type Span = { from: number; to: number };

/** What a page is given. `signal` fires when the page is left. */
export type Visit = {
  study: Overview;
  session: Standing;
  id: string;
  signal: AbortSignal;
  reload: () => void;
};

export type Standing = {
  way: "link" | "password";
  user: string | null;
  role: string | null;
  may: Permission[];
};
export type Done = { message: string; warnings: string[] };
export type Link = { url: string; name: string; warnings: string[] };
export type Subject = {
  code: string;
  standing: string;
  withdrawn: boolean;
  attributes: Fields;
  obstacle: string | null;
};
export type Recording = {
  id: string;
  subject: string;
  started: string;
  length_s: number;
  state: string;
  simulated: boolean;
  protocol: string | null;
  devices: string[];
  signatures: string[];
};
export type Overview = {
  title: string;
  approval: string | null;
  lapse: string | null;
  consent_forms: string[];
  waiver_allowed: boolean;
  has_accounts: boolean;
  subjects: Subject[];
  recordings: Recording[];
  protocols: string[];
};

export type Setting = {
  key: string;
  type: string;
  help: string;
  choices: string[];
  by_default: string;
  required: boolean;
};
export type Driver = { id: string; title: string; role: string; baud: number; settings: Setting[] };
export type DeviceTable = { name: string; keys: Fields };
export type Port = { name: string; description: string; stable_name: string };
export type Device = {
  name: string;
  state: "waiting" | "receiving" | "silent" | "unreadable" | "reconnecting" | "raw_only";
  lines: number;
  skipped: number;
  lost_bytes: number;
  simulated: boolean;
  troubles: string[];
  latest: { channel: string; value: number | null; unit: string; quality: Quality }[];
};

export type Mark = { number: number; time_s: number; kind: string; text: string };
export type Reading = {
  channel: string;
  value: number | null;
  quality: Quality;
  flags: string[];
  age_s: number;
  stale: boolean;
};
export type Tile = {
  label: string;
  unit: string;
  test: Reading | null;
  reference: Reading | null;
  difference: number | null;
  pairs: number;
  span_s: number;
  bias: number | null;
  lower_limit: number | null;
  upper_limit: number | null;
};
export type Stage = {
  name: string;
  number: number;
  of: number;
  instruction: string;
  ending: string;
  left_s: number | null;
  awaits_operator: boolean;
  limits: string[];
};
export type Wave = {
  channel: string;
  label: string;
  time_s: number;
  rate_hz: number;
  values: (number | null)[];
};
export type Frame = {
  recording: Recording | null;
  last_ended: string | null;
  elapsed_s: number;
  devices: Device[];
  tiles: Tile[];
  stage: Stage | null;
  marks: Mark[];
  messages: { time: string; warning: boolean; text: string }[];
  values: { channel: string; time_s: number; value: number | null; quality: Quality }[];
  waves: Wave[];
};

export type Alerts = {
  locked: boolean;
  running: boolean;
  elapsed_s: number;
  simulated: boolean;
  troubled: Device[];
  limits: string[];
};
export type Note = { subject: string; kind: string; time: string; user: string; text: string };
export type GasResult = { sample: string; time: string; values: Device["latest"] };
export type Draw = {
  number: number;
  mark: number;
  time_s: number;
  notices: string[];
  results: GasResult[];
};
export type DrawList = { draws: Draw[]; untied: GasResult[] };

export type Channel = {
  name: string;
  label: string;
  unit: string;
  quantity: string;
  role: "sensor" | "reference";
  from_s: number;
  to_s: number;
};
export type Exclusion = {
  number: number;
  from_s: number | null;
  to_s: number | null;
  what: string;
  reason: string;
};
export type Run = {
  device: string;
  derivation: string;
  lines: number;
  skipped: number;
  values: number;
  good: number;
  disconnections: number;
  clock: string;
};
export type Detail = {
  recording: Recording;
  channels: Channel[];
  marks: Mark[];
  exclusions: Exclusion[];
  runs: Run[];
};
export type Trace = {
  channel: string;
  label: string;
  unit: string;
  seconds: number[];
  values: (number | null)[];
  doubted: (number | null)[];
};
export type Limits = { bias: number; loa_lower: number; loa_upper: number };
export type Comparison = {
  test: string;
  reference: string;
  n: number;
  subjects: number;
  unit: string;
  simulated: boolean;
  headline: "bland_altman" | "repeated_ba2007" | null;
  bland_altman: Limits | null;
  repeated_ba2007?: Limits | null;
  accuracy: { arms: number } | null;
  pearson: { r: number } | null;
  lags: {
    removed_s: number;
    estimate_s: number | null;
    ci: [number, number] | null;
    cannot_tell: string | null;
  }[];
  warnings: string[];
};

export type AuditRow = {
  site: string;
  entry: number;
  time: string;
  user: string;
  action: string;
  subject: string;
  recording: string;
  old: string;
  new: string;
  reason: string;
};
export type Verdict = { intact: boolean; head: string; damage: string[]; remarks: string[] };
