-- The journal. Its tables are those of a SQLite store. Times are ISO 8601 text, which keeps their seventh decimal.
CREATE TABLE streams (name text COLLATE "C" PRIMARY KEY, version integer NOT NULL, ended boolean NOT NULL);
CREATE INDEX open_streams ON streams (name) WHERE NOT ended;
CREATE TABLE events (
    stream text COLLATE "C" NOT NULL, version integer NOT NULL, type text NOT NULL, schema integer NOT NULL, time text NOT NULL,
    command text, contents text NOT NULL, body text NOT NULL, PRIMARY KEY (stream, version));
CREATE UNIQUE INDEX commands ON events (stream, command) WHERE command IS NOT NULL;
CREATE INDEX steps ON events (stream) WHERE type = 'step_projected';
CREATE TABLE contents (hash text PRIMARY KEY, body bytea NOT NULL);
ALTER TABLE contents ALTER body SET STORAGE EXTERNAL;
CREATE TABLE snapshots (stream text COLLATE "C" NOT NULL, version integer NOT NULL, contents text NOT NULL, body text NOT NULL, PRIMARY KEY (stream, version));
CREATE TABLE nodes (engine bigint NOT NULL, hash bigint NOT NULL, PRIMARY KEY (engine, hash));

CREATE FUNCTION refuse_rewriting() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE 'events are never changed or deleted';
END $$;
CREATE TRIGGER events_are_not_changed BEFORE UPDATE OR TRUNCATE ON events EXECUTE FUNCTION refuse_rewriting();
CREATE TRIGGER events_are_not_deleted BEFORE DELETE ON events FOR EACH ROW WHEN (old.type <> 'step_projected') EXECUTE FUNCTION refuse_rewriting();

-- Stores all the events or none. It is one statement, so a silo that freezes holds no lock.
CREATE FUNCTION append(
    names text[], firsts integer[], lasts integer[], endings boolean[],
    of_streams text[], versions integer[], types text[], schemas integer[], times text[], commands text[], hashes text[], bodies text[])
RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    batch record;
BEGIN
    FOR batch IN SELECT * FROM unnest(names, firsts, lasts, endings) AS b (name, first, last, ends) ORDER BY name LOOP
        IF batch.first = 1 THEN
            INSERT INTO streams VALUES (batch.name, batch.last, batch.ends) ON CONFLICT DO NOTHING;
        ELSE
            UPDATE streams SET version = batch.last, ended = batch.ends WHERE name = batch.name AND version = batch.first - 1;
        END IF;
        IF NOT FOUND THEN
            RAISE SQLSTATE 'PJ001';
        END IF;
    END LOOP;
    INSERT INTO events SELECT * FROM unnest(of_streams, versions, types, schemas, times, commands, hashes, bodies);
    RETURN true;
EXCEPTION WHEN SQLSTATE 'PJ001' THEN
    RETURN false;
END $$;

-- The cache of results. PostgreSQL empties it after a crash, which loses nothing.
CREATE UNLOGGED TABLE results (fingerprint text PRIMARY KEY, used timestamptz NOT NULL, size integer NOT NULL, payload bytea NOT NULL);
ALTER TABLE results ALTER payload SET STORAGE EXTERNAL;

-- Orleans's membership and reminders.
CREATE TABLE clusters (id text PRIMARY KEY, version integer NOT NULL);
CREATE TABLE silos (
    cluster text NOT NULL, address text NOT NULL, port integer NOT NULL, generation integer NOT NULL, name text NOT NULL, host text NOT NULL,
    status integer NOT NULL, gateway integer NOT NULL, suspicions text, started timestamptz NOT NULL, alive timestamptz NOT NULL,
    PRIMARY KEY (cluster, address, port, generation));
CREATE VIEW members AS
    SELECT c.id AS DeploymentId, c.version, s.address, s.port, s.generation, s.name AS SiloName, s.host AS HostName, s.status,
        s.gateway AS ProxyPort, s.suspicions AS SuspectTimes, s.started AS StartTime, s.alive AS IAmAliveTime
    FROM clusters c JOIN silos s ON s.cluster = c.id;
CREATE TABLE reminders (
    ServiceId text NOT NULL, GrainId text NOT NULL, ReminderName text NOT NULL, StartTime timestamptz NOT NULL, Period bigint NOT NULL,
    GrainHash integer NOT NULL, Version integer NOT NULL, PRIMARY KEY (ServiceId, GrainId, ReminderName));

-- Orleans reads its statements from this table. A change of membership takes the cluster's next version, or does nothing.
CREATE TABLE OrleansQuery (QueryKey text PRIMARY KEY, QueryText text NOT NULL);
INSERT INTO OrleansQuery VALUES
('ReadFromStorageKey', 'SELECT payload AS PayloadBinary, 1 AS Version FROM results WHERE fingerprint = @GrainIdExtensionString'),
('WriteToStorageKey', '
    INSERT INTO results VALUES (@GrainIdExtensionString, now(), length(@PayloadBinary), @PayloadBinary)
    ON CONFLICT (fingerprint) DO UPDATE SET used = excluded.used, size = excluded.size, payload = excluded.payload RETURNING 1 AS NewGrainStateVersion'),
('ClearStorageKey', 'DELETE FROM results WHERE fingerprint = @GrainIdExtensionString RETURNING 2 AS NewGrainStateVersion'),

('InsertMembershipVersionKey', '
    WITH added AS (INSERT INTO clusters VALUES (@DeploymentId, 0) ON CONFLICT DO NOTHING RETURNING 1)
    SELECT EXISTS (SELECT FROM added)'),
('InsertMembershipKey', '
    WITH turn AS (
        UPDATE clusters SET version = version + 1 WHERE id = @DeploymentId AND version = @Version
            AND NOT EXISTS (SELECT FROM silos WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
        RETURNING id),
    added AS (
        INSERT INTO silos SELECT id, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, NULL, @StartTime, @IAmAliveTime FROM turn
        RETURNING 1)
    SELECT EXISTS (SELECT FROM added)'),
('UpdateMembershipKey', '
    WITH turn AS (
        UPDATE clusters SET version = version + 1 WHERE id = @DeploymentId AND version = @Version
            AND EXISTS (SELECT FROM silos WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
        RETURNING id),
    changed AS (
        UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive = greatest(alive, @IAmAliveTime) FROM turn
        WHERE (cluster, address, port, generation) = (turn.id, @Address, @Port, @Generation) RETURNING 1)
    SELECT EXISTS (SELECT FROM changed)'),
('UpdateIAmAlivetimeKey', '
    UPDATE silos SET alive = greatest(alive, @IAmAliveTime) WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation)'),
('MembershipReadAllKey', '
    SELECT c.version, address, port, generation, SiloName, HostName, status, ProxyPort, SuspectTimes, StartTime, IAmAliveTime
    FROM clusters c LEFT JOIN members ON DeploymentId = id WHERE id = @DeploymentId'),
('MembershipReadRowKey', '
    SELECT c.version, address, port, generation, SiloName, HostName, status, ProxyPort, SuspectTimes, StartTime, IAmAliveTime
    FROM clusters c LEFT JOIN members ON (DeploymentId, address, port, generation) = (id, @Address, @Port, @Generation) WHERE id = @DeploymentId'),
('GatewaysQueryKey', 'SELECT address, ProxyPort, generation FROM members WHERE DeploymentId = @DeploymentId AND status = @Status AND ProxyPort > 0'),
('DeleteMembershipTableEntriesKey', 'WITH gone AS (DELETE FROM silos WHERE cluster = @DeploymentId) DELETE FROM clusters WHERE id = @DeploymentId'),
('CleanupDefunctSiloEntriesKey', 'DELETE FROM silos WHERE cluster = @DeploymentId AND status = 6 AND alive < @IAmAliveTime'),

('UpsertReminderRowKey', '
    INSERT INTO reminders AS kept VALUES (@ServiceId, @GrainId, @ReminderName, @StartTime, @Period, @GrainHash, 0)
    ON CONFLICT (ServiceId, GrainId, ReminderName) DO UPDATE SET StartTime = excluded.StartTime, Period = excluded.Period, Version = kept.Version + 1
    RETURNING Version'),
('ReadReminderRowsKey', 'SELECT * FROM reminders WHERE (ServiceId, GrainId) = (@ServiceId, @GrainId)'),
('ReadReminderRowKey', 'SELECT * FROM reminders WHERE (ServiceId, GrainId, ReminderName) = (@ServiceId, @GrainId, @ReminderName)'),
('ReadRangeRows1Key', 'SELECT * FROM reminders WHERE ServiceId = @ServiceId AND GrainHash > @BeginHash AND GrainHash <= @EndHash'),
('ReadRangeRows2Key', 'SELECT * FROM reminders WHERE ServiceId = @ServiceId AND (GrainHash > @BeginHash OR GrainHash <= @EndHash)'),
('DeleteReminderRowKey', '
    WITH gone AS (DELETE FROM reminders WHERE (ServiceId, GrainId, ReminderName, Version) = (@ServiceId, @GrainId, @ReminderName, @Version) RETURNING 1)
    SELECT EXISTS (SELECT FROM gone)'),
('DeleteReminderRowsKey', 'DELETE FROM reminders WHERE ServiceId = @ServiceId');
