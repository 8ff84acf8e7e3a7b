"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createContext, use, useEffect, useReducer, type Dispatch, type ReactNode } from "react";
import { io, type Socket } from "socket.io-client";
import type { ClientEvents, LiveEvents } from "../../server/shared/api/events";
import { interests } from "./interests";
import { applyChange, NOT_CONNECTED, type Live, type LiveChange } from "./state";

/** The server speaks each second. A pulled cable closes no socket, so only its silence shows it. */
const SILENCE_MS = 4000;

/** A replay provides its own. */
export const LiveContext = createContext(NOT_CONNECTED);
// A rig's network has no internet, which a browser may take for being offline.
const queries = new QueryClient({
  defaultOptions: {
    queries: { networkMode: "always", retry: false, gcTime: 10_000 },
    mutations: { networkMode: "always" },
  },
});

export const useLive = (): Live => use(LiveContext);

export function LiveProvider({ children }: { children: ReactNode }): ReactNode {
  const [live, dispatch] = useReducer(applyChange, NOT_CONNECTED);
  useEffect(() => connect(dispatch), []);
  return (
    <QueryClientProvider client={queries}>
      <LiveContext value={live}>{children}</LiveContext>
    </QueryClientProvider>
  );
}

function connect(dispatch: Dispatch<LiveChange>): () => void {
  const socket: Socket<LiveEvents, ClientEvents> = io({
    auth: { willFollow: true },
    reconnectionDelayMax: 2000,
    timeout: 5000,
  });
  let watchdog: number | undefined;
  const expectNews = (): void => {
    window.clearTimeout(watchdog);
    watchdog = window.setTimeout(() => {
      dispatch("lost");
      // Only a new connection brings a snapshot.
      if (socket.connected) socket.io.engine.close();
    }, SILENCE_MS);
  };

  expectNews();
  socket.onAny(expectNews);
  const follow = (): void => {
    if (socket.connected) socket.emit("follow", interests.following);
  };
  interests.onChange = follow;
  socket.on("connect", follow);
  socket.on("snapshot", (snapshot) => dispatch({ snapshot }));
  socket.on("machines", (machines) => dispatch({ machines }));
  socket.on("summaries", (summaries) => dispatch({ summaries }));
  socket.on("alarm", (alarm) => dispatch({ alarm }));
  socket.on("suppressions", (suppressions) => dispatch({ suppressions }));
  socket.on("status", (status) => dispatch({ status }));
  return () => {
    window.clearTimeout(watchdog);
    socket.close();
  };
}
