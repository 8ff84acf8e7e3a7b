-- CreateTable
CREATE TABLE "VibrationRecord" (
    "machine" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "time" BIGINT NOT NULL,
    "size" INTEGER NOT NULL,
    "data" BLOB NOT NULL,

    PRIMARY KEY ("machine", "kind", "time")
);
