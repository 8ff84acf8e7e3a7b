import type { ReactNode } from "react";
import type { Role } from "../../server/shared/api/types";
import { SelectField, TextField } from "../controls/field";
import { choiceOf, type Fields } from "../controls/form-button";

const ROLE_WORDS: Record<Role, string> = {
  viewer: "Viewer: sees machines, alarms and history",
  operator: "Operator: also acknowledges and shelves",
  admin: "Admin: also changes machines and users",
};

/** What a `RoleField` holds. */
export const roleIn = ({ one }: Fields): Role => choiceOf(ROLE_WORDS, one("role"));

export function RoleField({ role }: { role: Role }): ReactNode {
  return (
    <SelectField label="Role" name="role" defaultValue={role}>
      {Object.entries(ROLE_WORDS).map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </SelectField>
  );
}

export function NameField({ hint, autoComplete = "off" }: { hint?: string; autoComplete?: string }): ReactNode {
  return (
    <TextField label="Name" name="name" required autoCapitalize="none" spellCheck={false} {...{ hint, autoComplete }} />
  );
}

/** Asked twice, since a slip here locks its owner out. */
export function NewPasswordFields(): ReactNode {
  const compare = ({ form }: HTMLInputElement): void => {
    const [first, again] = ["password", "again"].map((name) => form?.elements.namedItem(name) as HTMLInputElement);
    again?.setCustomValidity(first?.value === again.value ? "" : "The two passwords differ.");
  };
  const input = { type: "password", required: true, autoComplete: "new-password" };
  return (
    <div className="contents" onInput={({ target }) => compare(target as HTMLInputElement)}>
      <TextField label="New password" name="password" minLength={12} hint="At least 12 characters." {...input} />
      <TextField label="New password again" name="again" {...input} />
    </div>
  );
}
