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
CREATE INDEX ON runs (subject);
CREATE INDEX ON runs (recording);

-- A summary of how each run was timed. clock_lines has the lines that are used.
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
CREATE INDEX ON series (run, channel);

-- A straight piece of the mapping from a device's clock to UTC, and the user's correction of it.
-- The source is fitted, device, arrival or mark.
CREATE TABLE clock_lines (
  id BIGINT PRIMARY KEY,
  run INTEGER NOT NULL,
  source VARCHAR NOT NULL,
  device_origin_s DOUBLE PRECISION NOT NULL,
  anchor_us BIGINT NOT NULL,
  offset_s DOUBLE PRECISION NOT NULL,
  drift DOUBLE PRECISION NOT NULL,
  correction_origin_us BIGINT NOT NULL,
  correction_offset_s DOUBLE PRECISION NOT NULL,
  correction_drift DOUBLE PRECISION NOT NULL
);

-- Trend values with the times that they came with. No aligned time is stored.
-- clock_s is the device's clock from its line's origin, and is null where arrival time counts.
-- The key keeps a series together on disk, so the table needs no second index.
CREATE TABLE device_values (
  id BIGINT PRIMARY KEY,
  series INTEGER NOT NULL,
  clock_line BIGINT NOT NULL,
  clock_s DOUBLE PRECISION,
  arrival_us BIGINT,
  device_time VARCHAR,
  period_s DOUBLE PRECISION NOT NULL,
  value DOUBLE PRECISION,
  quality VARCHAR NOT NULL,
  flags VARCHAR NOT NULL
);

-- The extremes of each 15 s of a series of ten hours or more. They serve plots, and no result.
CREATE TABLE outlines (
  id BIGINT PRIMARY KEY,
  time_us BIGINT NOT NULL,
  value DOUBLE PRECISION,
  quality VARCHAR NOT NULL
);

CREATE TABLE device_events (
  run INTEGER NOT NULL,
  number INTEGER NOT NULL,
  time_us BIGINT NOT NULL,
  kind VARCHAR NOT NULL,
  text VARCHAR NOT NULL,
  PRIMARY KEY (run, number)
);

-- Up to 1,000 candidates a row. Inserting a row for each took a quarter of a large comparison.
CREATE TABLE candidate_blocks (
  first_number BIGINT PRIMARY KEY,
  recording VARCHAR NOT NULL,
  time_us BIGINT ARRAY[1000] NOT NULL,
  test DOUBLE PRECISION ARRAY[1000] NOT NULL,
  reference DOUBLE PRECISION ARRAY[1000] NOT NULL,
  excluded VARCHAR ARRAY[1000] NOT NULL
);

-- All that the latest comparison considered: a pair, or left out for the reason in excluded.
CREATE VIEW candidates AS
SELECT b.first_number + i.x - 1 AS number, b.recording, b.time_us[i.x] AS time_us,
  b.test[i.x] AS test, b.reference[i.x] AS reference, b.excluded[i.x] AS excluded
FROM candidate_blocks b
LEFT JOIN SYSTEM_RANGE(1, 1000) i (x) ON i.x <= CARDINALITY(b.time_us);

-- Keeps the arithmetic in doubles, as in Java. With a literal, H2 would switch to decimals.
CREATE CONSTANT micros_a_second VALUE CAST(1000000 AS DOUBLE PRECISION);

-- Step one of alignment: the device's clock through its line, or else the time of arrival.
CREATE VIEW placed_values AS
SELECT v.*, l.source, l.device_origin_s,
  l.correction_origin_us, l.correction_offset_s, l.correction_drift,
  COALESCE(
    l.anchor_us + CAST((l.offset_s + v.clock_s * (1 + l.drift)) * micros_a_second AS BIGINT),
    v.arrival_us) AS placed_us
FROM device_values v
LEFT JOIN clock_lines l ON l.id = v.clock_line;

-- Step two: the user's correction.
CREATE VIEW trend AS
SELECT id, series,
  placed_us + CAST(
    (correction_offset_s + correction_drift
      * (CAST(placed_us - correction_origin_us AS DOUBLE PRECISION) / micros_a_second))
    * micros_a_second AS BIGINT) AS time_us,
  arrival_us, device_time, period_s, value, quality, flags
FROM placed_values;

-- Every join finds a row. LEFT JOIN only fixes their order, so that a filter skips whole series.
CREATE VIEW samples AS
SELECT r.subject, r.recording, r.device, s.channel,
  DATEADD(MICROSECOND, t.time_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS time,
  t.device_time, t.value, s.unit, t.quality, t.flags, r.number AS run, r.simulated
FROM runs r
JOIN series s ON s.run = r.id
LEFT JOIN trend t ON t.id BETWEEN s.first_id AND s.last_id;

-- How each value got its time, step by step.
CREATE VIEW alignment AS
SELECT r.subject, r.recording, r.device, s.channel, p.value, p.device_time,
  p.device_origin_s + p.clock_s AS device_s,
  DATEADD(MICROSECOND, p.arrival_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS arrival,
  p.source, p.clock_line,
  CAST(t.time_us - p.placed_us AS DOUBLE PRECISION) / micros_a_second AS correction_s,
  DATEADD(MICROSECOND, t.time_us, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00Z') AS time
FROM runs r
JOIN series s ON s.run = r.id
LEFT JOIN placed_values p ON p.id BETWEEN s.first_id AND s.last_id
LEFT JOIN trend t ON t.id = p.id;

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
