import type { ReactNode } from "react";
import { SelectField, TextField } from "../controls/field";
import { choiceOf } from "../controls/form-button";
import { KEPT_HINT, textIn } from "./form-text";
import type { SettingsOf, OwnFields } from "./targets";

const SECURITY_NAMES = { starttls: "STARTTLS", tls: "TLS", none: "None" };

export const emailIn = (form: FormData): OwnFields<"email"> => ({
  host: textIn(form, "host") ?? "",
  port: Number(textIn(form, "port")),
  security: choiceOf(SECURITY_NAMES, textIn(form, "security")),
  user: textIn(form, "user"),
  password: textIn(form, "password"),
  from: textIn(form, "from") ?? "",
  to: textIn(form, "to")?.split(",") ?? [],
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
        {Object.entries(SECURITY_NAMES).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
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
