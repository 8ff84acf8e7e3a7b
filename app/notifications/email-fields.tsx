import type { ReactNode } from "react";
import { SelectField, TextField } from "../controls/field";
import { KEPT_HINT, textIn } from "./form-text";
import type { SettingsOf } from "./targets";

export const emailIn = (form: FormData): object => ({
  ...Object.fromEntries(["host", "security", "user", "password", "from"].map((name) => [name, textIn(form, name)])),
  port: Number(textIn(form, "port")),
  to: textIn(form, "to")?.split(","),
});

export function EmailFields({ before }: { before?: SettingsOf<"email"> }): ReactNode {
  return (
    <div className="grid items-start gap-4 sm:grid-cols-2">
      <TextField
        label="To"
        name="to"
        type="email"
        multiple
        required
        hint="Separate addresses with commas."
        defaultValue={before?.to.join(",")}
        className="sm:col-span-2"
      />
      <TextField label="From" name="from" type="email" required defaultValue={before?.from} />
      <TextField label="SMTP server" name="host" required defaultValue={before?.host} />
      <TextField
        label="Port"
        name="port"
        type="number"
        min={1}
        max={65535}
        required
        defaultValue={before?.port ?? 587}
      />
      <SelectField label="Encryption" name="security" defaultValue={before?.security}>
        <option value="starttls">STARTTLS</option>
        <option value="tls">TLS</option>
        <option value="none">None</option>
      </SelectField>
      <TextField label="User" name="user" autoComplete="off" defaultValue={before?.user} />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="new-password"
        hint={before?.hasPassword ? KEPT_HINT : undefined}
      />
    </div>
  );
}
