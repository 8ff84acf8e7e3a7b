-- CreateTable
CREATE TABLE "RemovedTool" (
    "machine" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "name" TEXT,
    "since" BIGINT NOT NULL,
    "runningSeconds" DOUBLE PRECISION NOT NULL,
    "zones" TEXT NOT NULL,
    "removedAt" BIGINT NOT NULL,
    "removedBy" TEXT NOT NULL,
    "note" TEXT,
    "successor" TEXT,

    CONSTRAINT "RemovedTool_pkey" PRIMARY KEY ("machine","number")
);
