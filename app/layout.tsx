import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PastSignIn } from "./access/past-sign-in";
import { SignInWatch } from "./access/sign-in-watch";
import { AlarmBar } from "./alarms/alarm-bar";
import { Banners } from "./frame/banners";
import { Header } from "./frame/header";
import "./globals.css";
import { LiveProvider } from "./live/provider";

export const metadata: Metadata = { title: "whirlwatch" };

/** Before the first paint, so that a night shift gets no flash of white. */
const APPLY_THEME = `try{document.documentElement.dataset.theme=localStorage["whirlwatch.theme"]}catch{}`;

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script dangerouslySetInnerHTML={{ __html: APPLY_THEME }} />
      </head>
      <body className="bg-ground text-ink tabular-nums antialiased print:bg-white">
        <PastSignIn page={children}>
          <LiveProvider>
            <div className="sticky top-0 z-20 print:hidden">
              <Header />
              <Banners />
              <SignInWatch />
              <AlarmBar />
            </div>
            <main id="content" className="mx-auto flex max-w-[90rem] flex-col gap-4 p-4 wrap-anywhere md:p-6">
              {children}
            </main>
          </LiveProvider>
        </PastSignIn>
      </body>
    </html>
  );
}
