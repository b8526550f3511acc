-- Everything here is derived from the ledger and the sample files. A change to this file
-- rebuilds every index by itself. Columns that end in _us are microseconds since 1970, in UTC.

CREATE TABLE subjects (
  code VARCHAR PRIMARY KEY,
  consent_form VARCHAR,
  waiver VARCHAR,
  consent_date DATE NOT NULL,
  withdrawn BOOLEAN NOT NULL
);

CREATE TABLE subject_attributes (
  subject VARCHAR NOT NULL,
  name VARCHAR NOT NULL,
  value VARCHAR NOT NULL,
  PRIMARY KEY (subject, name)
);

CREATE TABLE recordings (
  id VARCHAR PRIMARY KEY,
  subject VARCHAR NOT NULL,
  origin VARCHAR NOT NULL,
  started TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  interrupted BOOLEAN NOT NULL
);

CREATE TABLE marks (
  subject VARCHAR NOT NULL,
  recording VARCHAR NOT NULL,
  number INTEGER NOT NULL,
  time TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  kind VARCHAR NOT NULL,
  text VARCHAR NOT NULL,
  level DOUBLE PRECISION,
  PRIMARY KEY (recording, number)
);

-- Those in force. A column that is null narrows nothing.
CREATE TABLE exclusions (
  subject VARCHAR NOT NULL,
  recording VARCHAR NOT NULL,
  number INTEGER NOT NULL,
  device VARCHAR,
  channel VARCHAR,
  from_time TIMESTAMP(6) WITH TIME ZONE,
  to_time TIMESTAMP(6) WITH TIME ZONE,
  reason VARCHAR NOT NULL,
  PRIMARY KEY (recording, number)
);

-- The current processing run of each device in each recording.
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  subject VARCHAR NOT NULL,
  recording VARCHAR NOT NULL,
  device VARCHAR NOT NULL,
  number INTEGER NOT NULL,
  driver VARCHAR NOT NULL,
  role VARCHAR NOT NULL,
  plugin VARCHAR NOT NULL,
  plugin_version VARCHAR NOT NULL,
  simulated BOOLEAN NOT NULL,
  accepted BIGINT NOT NULL,
  rejected BIGINT NOT NULL,
  sha256 VARCHAR NOT NULL,
  settings VARCHAR NOT NULL,
  amendments VARCHAR NOT NULL
);

CREATE TABLE clock_models (
  run INTEGER NOT NULL,
  segment INTEGER NOT NULL,
  readings INTEGER NOT NULL,
  device_origin_s DOUBLE PRECISION NOT NULL,
  offset_s DOUBLE PRECISION NOT NULL,
  drift_ppm DOUBLE PRECISION NOT NULL,
  source VARCHAR NOT NULL,
  PRIMARY KEY (run, segment)
);

-- One channel of one run. Its rows in trend have the ids first_id to last_id.
CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  run INTEGER NOT NULL,
  channel VARCHAR NOT NULL,
  quantity VARCHAR NOT NULL,
  label VARCHAR NOT NULL,
  unit VARCHAR NOT NULL,
  first_id BIGINT NOT NULL,
  last_id BIGINT NOT NULL,
  first_us BIGINT NOT NULL,
  last_us BIGINT NOT NULL
);

-- The key keeps a series together on disk, so the table needs no second index.
CREATE TABLE trend (
  id BIGINT PRIMARY KEY,
  series INTEGER NOT NULL,
  time_us BIGINT NOT NULL,
  arrival_us BIGINT,
  device_time VARCHAR,
  period_s DOUBLE PRECISION NOT NULL,
  value DOUBLE PRECISION,
  quality VARCHAR NOT NULL,
  flags VARCHAR NOT NULL
);

CREATE TABLE device_events (
  run INTEGER NOT NULL,
  number INTEGER NOT NULL,
  time_us BIGINT NOT NULL,
  kind VARCHAR NOT NULL,
  text VARCHAR NOT NULL,
  PRIMARY KEY (run, number)
);

-- All that the latest comparison considered: a pair, or left out for the reason in excluded.
CREATE TABLE candidates (
  number BIGINT PRIMARY KEY,
  recording VARCHAR NOT NULL,
  time_us BIGINT NOT NULL,
  test DOUBLE PRECISION,
  reference DOUBLE PRECISION,
  excluded VARCHAR
);

CREATE VIEW samples AS
SELECT r.subject, r.recording, r.device, s.channel,
  DATEADD(MICROSECOND, t.time_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS time,
  t.device_time, t.value, s.unit, t.quality, t.flags, r.number AS run, r.simulated
FROM runs r
JOIN series s ON s.run = r.id
JOIN trend t ON t.series = s.id AND t.id BETWEEN s.first_id AND s.last_id;

CREATE VIEW events AS
SELECT r.subject, r.recording, r.device,
  DATEADD(MICROSECOND, e.time_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS time,
  e.kind, e.text
FROM runs r
JOIN device_events e ON e.run = r.id;

CREATE VIEW pairs AS
SELECT r.subject, c.recording,
  DATEADD(MICROSECOND, c.time_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS time,
  c.test, c.reference, c.test - c.reference AS difference
FROM candidates c
JOIN recordings r ON r.id = c.recording
WHERE c.excluded IS NULL;

-- Users' queries run without an administrator's rights, so they reach no file and no Java code.
CREATE USER reader PASSWORD '';
GRANT SELECT ON SCHEMA public TO reader;
