import type { OutgoingMessage } from "./message";
import type { Webhook } from "./target";

export const WEBHOOK_BODIES: Record<Webhook["format"], (message: OutgoingMessage) => object> = { json, slack, teams };

function json({ id, event, title, lines, link, simulated, alarms }: OutgoingMessage): object {
  return { version: 1, id, event, title, text: lines.join("\n"), link: link ?? null, simulated, alarms };
}

/** Slack reads `<…>` as a link or a mention, so that a machine named `<!channel>` would call everyone. */
function slack({ title, lines, link }: OutgoingMessage): object {
  const text = [title, ...lines, link ?? []].flat().join("\n");
  return { text: text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"), mrkdwn: false };
}

/** An Adaptive Card, the one form that a Teams workflow takes. A `TextRun`, unlike a `TextBlock`, reads no Markdown. */
function teams({ title, lines, link }: OutgoingMessage): object {
  const paragraph = (text: string, weight = "Default"): object => ({
    type: "RichTextBlock",
    inlines: [{ type: "TextRun", text, weight }],
  });
  const content = {
    type: "AdaptiveCard",
    version: "1.2",
    body: [paragraph(title, "Bolder"), ...lines.map((line) => paragraph(line))],
    actions: link === undefined ? [] : [{ type: "Action.OpenUrl", title: "Open in whirlwatch", url: link }],
  };
  return {
    type: "message",
    attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", contentUrl: null, content }],
  };
}
