-- AlterTable
ALTER TABLE "Alarm" ADD COLUMN     "coded" TEXT;
