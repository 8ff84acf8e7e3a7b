-- CreateTable
CREATE TABLE "MachineState" (
    "name" TEXT NOT NULL,
    "machine" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "MachineState_pkey" PRIMARY KEY ("name","machine")
);

-- CreateTable
CREATE TABLE "JournalEntry" (
    "id" BIGSERIAL NOT NULL,
    "shard" INTEGER NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "JournalEntry_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "JournalEntry_shard_id_idx" ON "JournalEntry"("shard", "id");
