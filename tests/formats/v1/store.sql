BEGIN TRANSACTION;
CREATE TABLE inbox (
        bot INTEGER NOT NULL, update_id INTEGER NOT NULL, lane TEXT NOT NULL, payload TEXT NOT NULL,
        attempts INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (bot, update_id)
    );
INSERT INTO "inbox" VALUES(4242,5,'7','{"update_id": 5}',0);
CREATE TABLE records (
        chat INTEGER NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL, expires REAL, PRIMARY KEY (chat, name)
    ) WITHOUT ROWID;
INSERT INTO "records" VALUES(7,'settings','{"version":1,"currency":"EUR","locale":"de"}',NULL);
INSERT INTO "records" VALUES(7,'user:7:answer:11','{"version": 1, "answer": 12, "previous": "1:14891c06"}',1.17977319185781726832e+10);
INSERT INTO "records" VALUES(7,'user:7:last','1:218216522813fe174270e3f',1.17977319185781726832e+10);
CREATE TABLE seen (
        bot INTEGER NOT NULL, update_id INTEGER NOT NULL, expires REAL NOT NULL, PRIMARY KEY (bot, update_id)
    ) WITHOUT ROWID;
INSERT INTO "seen" VALUES(4242,5,1.17977319185782928464e+10);
CREATE INDEX records_by_expiry ON records (expires);
CREATE INDEX seen_by_expiry ON seen (expires);
COMMIT;
PRAGMA user_version = 1;
