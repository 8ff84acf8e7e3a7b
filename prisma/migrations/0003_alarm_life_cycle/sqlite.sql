-- CreateTable
CREATE TABLE "AlarmChange" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "machine" TEXT NOT NULL,
    "rule" TEXT,
    "alarm" TEXT,
    "kind" TEXT NOT NULL,
    "priority" TEXT,
    "time" BIGINT NOT NULL,
    "by" TEXT,
    "comment" TEXT,
    "until" BIGINT
);

-- CreateTable
CREATE TABLE "Suppression" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "machine" TEXT NOT NULL,
    "rule" TEXT,
    "priority" TEXT NOT NULL,
    "since" BIGINT NOT NULL,
    "until" BIGINT,
    "by" TEXT NOT NULL,
    "reason" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ZoneTime" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "start" BIGINT NOT NULL,
    "byMachine" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "NotificationTarget" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "settings" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Notification" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "target" TEXT NOT NULL,
    "event" TEXT NOT NULL,
    "incident" TEXT NOT NULL,
    "alarms" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "dueAt" BIGINT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "failure" TEXT
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Alarm" (
    "id" TEXT NOT NULL PRIMARY KEY,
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
    "acknowledgedBy" TEXT,
    "announced" BOOLEAN NOT NULL DEFAULT true,
    "partOf" TEXT
);
INSERT INTO "new_Alarm" ("acknowledgedAt", "advice", "clearedAt", "id", "machine", "message", "peakPriority", "priority", "raisedAt", "rule", "state") SELECT "acknowledgedAt", "advice", "clearedAt", "id", "machine", "message", "peakPriority", "priority", "raisedAt", "rule", "state" FROM "Alarm";
DROP TABLE "Alarm";
ALTER TABLE "new_Alarm" RENAME TO "Alarm";
CREATE INDEX "Alarm_machine_raisedAt_idx" ON "Alarm"("machine", "raisedAt");
CREATE INDEX "Alarm_raisedAt_idx" ON "Alarm"("raisedAt");
CREATE INDEX "Alarm_state_idx" ON "Alarm"("state");
CREATE INDEX "Alarm_clearedAt_idx" ON "Alarm"("clearedAt");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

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
