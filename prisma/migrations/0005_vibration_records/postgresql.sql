-- CreateTable
CREATE TABLE "VibrationRecord" (
    "machine" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "time" BIGINT NOT NULL,
    "size" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "VibrationRecord_pkey" PRIMARY KEY ("machine","kind","time")
);
