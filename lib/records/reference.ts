/** Layouts and rules as a reference page shows them. */
import type { RecordReference, RuleReference } from './codec.ts';
import type { Layout } from './layout.ts';
import type { RuleText } from './rules.ts';

export function ruleReference({ code, says, severity = 'error' }: RuleText): RuleReference {
  return { code, severity, says };
}

export function recordReference(
  layout: Layout,
  position: (slot: number) => string,
  isComputed: (name: string) => boolean,
): RecordReference {
  return {
    type: layout.type,
    title: layout.title,
    fields: layout.slots.map(({ name, field: { traits } }, slot) => ({
      name,
      position: position(slot),
      kind: traits.picture.kind,
      picture: traits.picture.notation,
      width: traits.room.width,
      required: !traits.absent,
      computed: isComputed(name),
      choices: traits.picture.choices,
      about: traits.about,
    })),
    rules: [
      ...layout.slots.flatMap(({ name, field }) =>
        field.traits.demands.map((demand) => ({
          ...demand,
          says: `${name} ${demand.says.replace(/^(but|which) /, '')}.`,
        })),
      ),
      ...layout.rules,
    ].map(ruleReference),
  };
}
