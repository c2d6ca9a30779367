-- Experiments. The id is a digest of the definition, so the same experiment finds its own cells again.
CREATE TABLE jobs (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    started BIGINT NOT NULL,
    cells INTEGER NOT NULL,
    state TEXT NOT NULL,
    error TEXT,
    definition BYTEA NOT NULL
);

-- The finished cells. The key makes a cell that ran twice count once.
CREATE TABLE job_cells (
    job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    cell INTEGER NOT NULL,
    result TEXT NOT NULL,
    PRIMARY KEY (job, cell)
);
