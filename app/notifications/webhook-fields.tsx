import { useState, type ReactNode } from "react";
import { Button } from "../controls/button";
import { SelectField, TextField } from "../controls/field";
import { choiceOf } from "../controls/form-button";
import { KEPT_HINT, textIn } from "./form-text";
import { FORMAT_NAMES, type SettingsOf, type OwnFields } from "./targets";

export const webhookIn = (form: FormData): OwnFields<"webhook"> => ({
  format: choiceOf(FORMAT_NAMES, textIn(form, "format")),
  url: textIn(form, "url"),
  secret: textIn(form, "secret"),
});

/** Made here, so that the server never has to give a secret out. */
const newSecret = (): string => `whsec_${btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(24))))}`;

export function WebhookFields({ before }: { before?: SettingsOf<"webhook"> }): ReactNode {
  const [format, setFormat] = useState<string>(before?.format ?? "slack");
  const [secret, setSecret] = useState("");
  return (
    <>
      <SelectField label="Format" name="format" value={format} onChange={({ target }) => setFormat(target.value)}>
        {Object.entries(FORMAT_NAMES).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </SelectField>
      <TextField
        label="URL"
        name="url"
        type="url"
        required={!before}
        autoComplete="off"
        hint={before && `On ${before.host}. ${KEPT_HINT}`}
      />
      {format === "json" && (
        <div className="flex items-start gap-2">
          <TextField
            label="Signing secret"
            className="grow"
            name="secret"
            required={!before?.hasSecret}
            minLength={16}
            autoComplete="off"
            spellCheck={false}
            value={secret}
            onChange={({ target }) => setSecret(target.value)}
            hint={
              before?.hasSecret && secret === "" ? KEPT_HINT : "Give it to the receiver now: it is not shown again."
            }
          />
          <Button className="mt-6" onClick={() => setSecret(newSecret())}>
            Make one
          </Button>
        </div>
      )}
    </>
  );
}
