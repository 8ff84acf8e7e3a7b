-- CreateTable
CREATE TABLE "RemovedTool" (
    "machine" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "name" TEXT,
    "since" BIGINT NOT NULL,
    "runningSeconds" REAL NOT NULL,
    "zones" TEXT NOT NULL,
    "removedAt" BIGINT NOT NULL,
    "removedBy" TEXT NOT NULL,
    "note" TEXT,
    "successor" TEXT,

    PRIMARY KEY ("machine", "number")
);
