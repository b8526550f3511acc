// The JSON of the API, as far as the pages use it.

export type Quality = "good" | "questionable" | "invalid" | "missing";
export type Permission =
  | "read"
  | "enrol"
  | "record"
  | "annotate"
  | "correct"
  | "export"
  | "sign"
  | "govern"
  | "manage_accounts";
export type Fields = Record<string, string>;
export type Span = { from: number; to: number };

/** What a page is given. `signal` fires when the page is left. */
export type Visit = {
  study: Overview;
  session: Standing;
  id: string;
  query: URLSearchParams;
  signal: AbortSignal;
  reload: () => void;
};

export type Standing = {
  way: "link" | "password";
  user: string | null;
  role: string | null;
  may: Permission[];
  has_study: boolean;
  has_accounts: boolean;
  has_first_page: boolean;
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
  devices: { name: string; driver: string }[];
};

export type Setting = {
  key: string;
  type: string;
  help: string;
  choices: string[];
  by_default: string;
  required: boolean;
  names_file: boolean;
};
export type Driver = {
  id: string;
  title: string;
  role: string;
  baud: number;
  settings: Setting[];
  channels: string[];
  gives_blood_gases: boolean;
  raw_channel: string | null;
  models: string[];
};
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
  of_blood: boolean;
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
export type Shift = { device: string; seconds: number };

/** The options of a comparison, each with its values. */
export type Keys = Record<string, string[]>;
export type Choices = { criteria: string[]; phases: string[] };
export type Section = {
  sentences: string[];
  header: string[];
  rows: string[][];
  alignment: string;
};
export type Pair = {
  subject: string;
  recording: string;
  time_s: number;
  test: number;
  reference: number;
};
export type Differences = {
  name: string;
  unit: string;
  bias: number;
  lower_limit: number;
  upper_limit: number;
  pairs: number;
  points: Pair[];
};
export type TestResult = { sections: Section[]; differences: Differences | null };
export type Result = {
  tests: TestResult[];
  sections: Section[];
  assumptions: string[];
  warnings: string[];
  report: Link;
  figures: Link[];
};
export type Fit = { sections: Section[]; warnings: string[]; file: Link; plot: Link };
export type Plan = {
  comparisons: { name: string; keys: Keys }[];
  versions: {
    version: number;
    entered: string;
    user: string;
    reason: string;
    recordings_before: number;
  }[];
  has_unentered_changes: boolean;
};

export type Start = { folder: string; studies: string[]; zone: string };
export type Approval = {
  number: string;
  protocol_version: string;
  approved: string;
  expires: string;
  consent_forms: string[];
  waiver: boolean;
  suspended: boolean;
  exclude_withdrawn: boolean;
};
export type Settings = {
  title: string;
  zone: string;
  folder: string;
  approval: Approval | null;
  unentered: string[];
  backup: { folder: string; lacking: number } | null;
};
export type Account = {
  name: string;
  full_name: string;
  role: string;
  disabled: boolean;
  locked: boolean;
};
export type Protocol = {
  title: string;
  phases: { name: string; instruction: string; ending: string }[];
};
export type Erasure = { removed: string[]; remaining: string[]; copies: string[] };
export type FilePreview = {
  title: string;
  keys: Fields;
  description: string[];
  start: string | null;
  length_s: number;
  channels: {
    name: string;
    unit: string;
    waveform: boolean;
    values: number;
    good: number;
    first: number[];
  }[];
  skipped: number;
  simulated: boolean;
  problem: string | null;
  traces: Trace[];
  warnings: string[];
};

/** A FHIR resource, as far as a preview shows it. */
export type Resource = {
  resourceType: string;
  status?: string;
  subject?: { reference?: string };
  code?: { text?: string; coding?: { display?: string }[] };
  valueQuantity?: { value: number; unit?: string };
  effectiveDateTime?: string;
  effectivePeriod?: { start: string; end: string };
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
