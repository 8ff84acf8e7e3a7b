-- DropForeignKey
ALTER TABLE "Alarm" DROP CONSTRAINT "Alarm_machine_fkey";

-- AlterTable
ALTER TABLE "Alarm" ADD COLUMN     "acknowledgedBy" TEXT,
ADD COLUMN     "announced" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "partOf" TEXT;

-- CreateTable
CREATE TABLE "AlarmChange" (
    "id" SERIAL NOT NULL,
    "machine" TEXT NOT NULL,
    "rule" TEXT,
    "alarm" TEXT,
    "kind" TEXT NOT NULL,
    "priority" TEXT,
    "time" BIGINT NOT NULL,
    "by" TEXT,
    "comment" TEXT,
    "until" BIGINT,

    CONSTRAINT "AlarmChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Suppression" (
    "id" TEXT NOT NULL,
    "machine" TEXT NOT NULL,
    "rule" TEXT,
    "priority" TEXT NOT NULL,
    "since" BIGINT NOT NULL,
    "until" BIGINT,
    "by" TEXT NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "Suppression_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ZoneTime" (
    "id" TEXT NOT NULL,
    "start" BIGINT NOT NULL,
    "byMachine" TEXT NOT NULL,

    CONSTRAINT "ZoneTime_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "NotificationTarget" (
    "id" TEXT NOT NULL,
    "settings" TEXT NOT NULL,

    CONSTRAINT "NotificationTarget_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notification" (
    "id" TEXT NOT NULL,
    "target" TEXT NOT NULL,
    "event" TEXT NOT NULL,
    "incident" TEXT NOT NULL,
    "alarms" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "dueAt" BIGINT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "failure" TEXT,

    CONSTRAINT "Notification_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "AlarmChange_alarm_idx" ON "AlarmChange"("alarm");

-- CreateIndex
CREATE INDEX "AlarmChange_machine_idx" ON "AlarmChange"("machine");

-- CreateIndex
CREATE INDEX "ZoneTime_start_idx" ON "ZoneTime"("start");

-- CreateIndex
CREATE INDEX "Notification_state_idx" ON "Notification"("state");

-- CreateIndex
CREATE INDEX "Notification_createdAt_idx" ON "Notification"("createdAt");

-- CreateIndex
CREATE INDEX "Alarm_clearedAt_idx" ON "Alarm"("clearedAt");
