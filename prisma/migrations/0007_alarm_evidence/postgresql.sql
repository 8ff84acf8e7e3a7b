-- AlterTable
ALTER TABLE "Alarm" ADD COLUMN     "evidence" TEXT;
