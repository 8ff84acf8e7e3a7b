-- CreateTable
CREATE TABLE "MachineState" (
    "name" TEXT NOT NULL,
    "machine" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    PRIMARY KEY ("name", "machine")
);

-- CreateTable
CREATE TABLE "JournalEntry" (
    "id" BIGINT NOT NULL PRIMARY KEY,
    "shard" INTEGER NOT NULL,
    "text" TEXT NOT NULL
);

-- CreateIndex
CREATE INDEX "JournalEntry_shard_id_idx" ON "JournalEntry"("shard", "id");

-- Each of these was one setting for all machines.
INSERT INTO "MachineState"
SELECT 'heldValues', state.key, state.value FROM "Setting", json_each("Setting".value) AS state WHERE name = 'heldValues';
INSERT INTO "MachineState"
SELECT 'fittedTool', state.key, state.value FROM "Setting", json_each("Setting".value, '$.tools') AS state WHERE name = 'fittedTools';
DELETE FROM "Setting" WHERE name IN ('heldValues', 'fittedTools');
