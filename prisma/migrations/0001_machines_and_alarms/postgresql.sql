-- CreateTable
CREATE TABLE "Machine" (
    "id" TEXT NOT NULL,
    "retiredAt" BIGINT,

    CONSTRAINT "Machine_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MachineVersion" (
    "machineId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "savedAt" BIGINT NOT NULL,

    CONSTRAINT "MachineVersion_pkey" PRIMARY KEY ("machineId","version")
);

-- CreateTable
CREATE TABLE "Alarm" (
    "id" TEXT NOT NULL,
    "machine" TEXT NOT NULL,
    "rule" TEXT NOT NULL,
    "priority" TEXT NOT NULL,
    "peakPriority" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "advice" TEXT NOT NULL,
    "raisedAt" BIGINT NOT NULL,
    "clearedAt" BIGINT,
    "acknowledgedAt" BIGINT,

    CONSTRAINT "Alarm_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Setting" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "Alarm_machine_raisedAt_idx" ON "Alarm"("machine", "raisedAt");

-- CreateIndex
CREATE INDEX "Alarm_raisedAt_idx" ON "Alarm"("raisedAt");

-- CreateIndex
CREATE INDEX "Alarm_state_idx" ON "Alarm"("state");

-- AddForeignKey
ALTER TABLE "MachineVersion" ADD CONSTRAINT "MachineVersion_machineId_fkey" FOREIGN KEY ("machineId") REFERENCES "Machine"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Alarm" ADD CONSTRAINT "Alarm_machine_fkey" FOREIGN KEY ("machine") REFERENCES "Machine"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
