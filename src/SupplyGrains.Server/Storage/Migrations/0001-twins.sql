-- One text for SQLite and PostgreSQL. SQLite accepts the type BYTEA, and keeps blobs in it as they are.

CREATE TABLE twins (
    id TEXT PRIMARY KEY,
    definition TEXT NOT NULL
);

-- All that happened to a twin. The key lets only one writer add each entry.
CREATE TABLE twin_log (
    twin TEXT NOT NULL REFERENCES twins (id) ON DELETE CASCADE,
    number BIGINT NOT NULL,
    entry TEXT NOT NULL,
    PRIMARY KEY (twin, number)
);

-- The id of every event in the log, with a digest of what it said.
CREATE TABLE twin_events (
    twin TEXT NOT NULL,
    id TEXT NOT NULL,
    digest TEXT NOT NULL,
    PRIMARY KEY (twin, id)
);

CREATE TABLE twin_checkpoints (
    twin TEXT PRIMARY KEY REFERENCES twins (id) ON DELETE CASCADE,
    state BYTEA NOT NULL
);

-- The recent steps in detail: demand, stock and orders.
CREATE TABLE twin_steps (
    twin TEXT NOT NULL REFERENCES twins (id) ON DELETE CASCADE,
    step INTEGER NOT NULL,
    record BYTEA NOT NULL,
    PRIMARY KEY (twin, step)
);

CREATE TABLE twin_policies (
    twin TEXT NOT NULL REFERENCES twins (id) ON DELETE CASCADE,
    version INTEGER NOT NULL,
    summary TEXT NOT NULL,
    policies TEXT NOT NULL,
    PRIMARY KEY (twin, version)
);

-- Searches that were started over HTTP.
CREATE TABLE plans (
    id TEXT PRIMARY KEY,
    started BIGINT NOT NULL,
    request TEXT NOT NULL,
    outcome TEXT
);

-- Orleans reminders of a server without Redis.
CREATE TABLE reminders (
    grain TEXT NOT NULL,
    name TEXT NOT NULL,
    hash BIGINT NOT NULL,
    start_ticks BIGINT NOT NULL,
    period_ticks BIGINT NOT NULL,
    tag TEXT NOT NULL,
    PRIMARY KEY (grain, name)
);
