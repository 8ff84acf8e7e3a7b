import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { TextField } from "../controls/field";
import { FormButton } from "../controls/form-button";
import { request } from "../live/request";
import { NewPasswordFields } from "./fields";
import { SIGN_IN_PATH } from "./sign-in-address";
import { useMe } from "./use-may";

/** Who is signed in, for the menu. */
export function Account(): ReactNode {
  const me = useMe();
  const signOut = useMutation({
    mutationFn: () => request("POST /api/sign-out"),
    onSuccess: () => location.assign(SIGN_IN_PATH),
  });
  if (me?.via !== "password") return null;

  return (
    <div className="flex flex-col gap-2 border-t border-line pt-3">
      <p className="text-sm wrap-anywhere">
        Signed in as <strong>{me.name}</strong>, {me.role}
      </p>
      <div className="grid grid-cols-2 gap-2">
        <FormButton
          label="Password"
          title="Change your password"
          action="Change"
          // The socket has to come back with the new cookie.
          send={({ one }) =>
            request("PUT /api/me/password", { body: { current: one("current"), password: one("password") } }).then(() =>
              location.reload(),
            )
          }
        >
          <TextField label="Current password" name="current" type="password" required autoComplete="current-password" />
          <NewPasswordFields />
          <p className="text-sm text-muted">Any other browser that is signed in as you will be signed out.</p>
        </FormButton>
        <Button onClick={() => signOut.mutate()}>Sign out</Button>
      </div>
      <Failure what="Still signed in" error={signOut.error} />
    </div>
  );
}
