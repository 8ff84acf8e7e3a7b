"use client";

import { useSearchParams } from "next/navigation";
import { Suspense, useState, type ReactNode } from "react";
import { NameField } from "../access/fields";
import { ownAddress } from "../access/sign-in-address";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { TextField } from "../controls/field";
import { fieldsOf, type Fields } from "../controls/form-button";
import { request } from "../live/request";

export default function SignInPage(): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-sm flex-col justify-center gap-4 p-4">
      <h1 className="page-title">Sign in to whirlwatch</h1>
      {/* The form is drawn in the browser only, so that it cannot be sent before its script is there. */}
      <Suspense>
        <SignInForm />
      </Suspense>
    </main>
  );
}

function SignInForm(): ReactNode {
  const query = useSearchParams();
  const [state, setState] = useState<"sending" | Error>();

  function signIn({ one }: Fields): void {
    setState("sending");
    request("POST /api/sign-in", { body: { name: one("name"), password: one("password") } }).then(
      () => location.replace(ownAddress(query.get("next"), location.origin)),
      (error: unknown) => setState(error as Error),
    );
  }

  return (
    <>
      {query.has("ended") && (
        <p role="alert" className="rounded bg-blind p-4 text-lg font-semibold text-panel">
          This screen was signed out. It shows no alarms until someone signs in.
        </p>
      )}
      <form
        className="panel flex flex-col gap-4 p-5"
        onSubmit={(event) => {
          event.preventDefault();
          signIn(fieldsOf(event.currentTarget));
        }}
      >
        <NameField autoComplete="username" />
        <TextField label="Password" name="password" type="password" required autoComplete="current-password" />
        <Failure what="Not signed in" error={state === "sending" ? undefined : state} />
        <Button type="submit" look="primary" disabled={state === "sending"}>
          Sign in
        </Button>
      </form>
      <p className="text-sm text-muted">
        Forgotten it? An admin can reset it on the Users page, or with <code>whirlwatch user password</code> on the
        server.
      </p>
    </>
  );
}
