/** A form for one record, made from the format's declaration. */
import type { FieldReference } from '../../../lib/records/codec.ts';
import type { Finding } from '../../../lib/records/finding.ts';
import type { Entry, Typed } from '../routes.ts';
import { call, get, path } from './api.ts';
import { type Child, fill, h } from './dom.ts';
import { action, card, checkbox, empty, failure, field, heading, notice, select, type View } from './parts.ts';
import { results, send } from './sending.ts';
import { label, plural } from './words.ts';

interface Question {
  readonly name: string;
  readonly element: HTMLElement;
  readonly control: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
  mark(findings: readonly Finding[]): void;
}

function controlFor({ kind, choices, width = 0, picture }: FieldReference): Question['control'] {
  if (choices) return select([['', ''], ...choices.map((choice) => [choice, choice] as const)]);
  if (kind === 'date' && /Y.*D|D.*Y/.test(picture) && !/h/i.test(picture)) return h('input', { type: 'date' });
  if (kind === 'date' && /Y/.test(picture) && /M/.test(picture) && !/D/.test(picture))
    return h('input', { type: 'month', placeholder: 'YYYY-MM' });
  if (width > 200) return h('textarea', { rows: 3 });
  const inputmode = kind === 'decimal' ? 'decimal' : (kind === 'digits' || kind === 'integer') && 'numeric';
  return h('input', { inputmode, autocomplete: 'off', spellcheck: 'false' });
}

function question(declared: FieldReference, index: number): Question {
  const { name, required, about } = declared;
  const [control, said] = [controlFor(declared), h('div', { id: `said-${index}` })];
  Object.assign(control, { id: `field-${index}`, name, ariaRequired: String(required) });
  control.setAttribute('aria-describedby', `said-${index} about-${index}`);
  const element = h(
    'div',
    control instanceof HTMLTextAreaElement ? 'field whole' : 'field',
    h('span', {}, h('label', { for: control.id }, label(name)), !required && h('small', {}, ' optional')),
    control,
    said,
    h('small', { id: `about-${index}` }, about),
  );
  function mark(findings: readonly Finding[]): void {
    control.ariaInvalid = String(findings.some(({ severity }) => severity === 'error'));
    fill(
      said,
      findings.map(({ severity, message }) =>
        h('p', severity, message.startsWith(`${name} `) ? label(name) + message.slice(name.length) : message),
      ),
    );
  }
  control.addEventListener('input', () => mark([]));
  return { name, element, control, mark };
}

export const record: View = async ({ about, signal }) => {
  const title = heading('Type a record', 'One record, such as an injury claim, checked and sent as a file of its own.');
  const entries = about.partners.flatMap(({ id: sender, name, sends }) =>
    about.formats
      .filter(({ id, hasForm }) => hasForm && sends.includes(id))
      .map(({ id, title }) => ({ sender, format: id, text: `${name}: ${title}` })),
  );
  if (entries.length === 0) {
    const possible = about.formats.filter(({ hasForm }) => hasForm).map(({ id }) => id);
    const advice = `A form needs a format in which one record is a whole file. Let a partner send one of these: ${possible.join(', ')}.`;
    return [title, h('div', 'card', empty('record', 'No partner sends such a format', advice))];
  }
  const choice = select(entries.map(({ text }, index) => [String(index), text]));
  const [messages, body] = [h('div', 'messages'), h('div', { class: 'stack', tabindex: -1 })];

  function formFor(form: NonNullable<Entry['form']>, sender: string, format: string): Child {
    const questions = form.fields.map(question);
    const fileName = h('input', { value: form.fileName, spellcheck: 'false' });
    fileName.addEventListener('input', () => fileName.removeAttribute('aria-invalid'));
    const [testBox, test] = checkbox('Send as a test');

    async function check(): Promise<string | undefined> {
      const typed = questions.map(({ name, control }) => [name, control.value]);
      const { findings, file } = await call<Typed>(
        'POST',
        path`entries/${sender}/${format}/record?name=${fileName.value}`,
        typed,
      );
      for (const { name, mark } of questions) mark(findings.filter((finding) => finding.field === name));
      const others = findings.filter((finding) => !questions.some(({ name }) => name === finding.field));
      fileName.ariaInvalid = String(others.some(({ code, severity }) => code === 'file-name' && severity === 'error'));
      const errors = findings.filter(({ severity }) => severity === 'error').length;
      const warned = findings.length > 0 ? `, with ${plural(findings.length, 'warning')}` : '';
      const summary = file
        ? `The record is valid${warned}.`
        : `The record has ${plural(errors, 'error')}, and was not sent.`;
      fill(
        messages,
        notice(
          file ? 'good' : 'bad',
          h('strong', {}, summary),
          others.map(({ message }) => h('p', {}, message)),
        ),
      );
      const wrong = shown.querySelector<HTMLElement>('[aria-invalid=true]');
      if (wrong) wrong.focus();
      else scrollTo(0, 0);
      return file;
    }
    async function submit(): Promise<void> {
      const file = await check();
      if (!file) return;
      fill(messages);
      const edit = (): unknown => fill(body, shown).focus();
      const result = await send(file, { sender, format, test: test.checked, asConfigured: true }, body).catch(
        (error) => {
          edit();
          throw error;
        },
      );
      const next = h(
        'div',
        'actions',
        action('', 'Back to this record', messages, edit),
        action('', 'Type another', messages, open),
      );
      fill(body, results(result, signal), next).focus();
    }
    const shown = card(
      form.title ?? label(form.type),
      h('code', {}, format),
      h(
        'div',
        'form padded',
        questions.map(({ element }) => element),
        field('File name', fileName),
      ),
      h(
        'footer',
        {},
        testBox,
        action('', 'Check', messages, check),
        action('primary', 'Send the record', messages, submit),
      ),
    );
    return shown;
  }

  async function open(): Promise<void> {
    const entry = entries[choice.selectedIndex];
    if (!entry) return;
    const { form } = await get<Entry>(path`entries/${entry.sender}/${entry.format}`);
    if (entry !== entries[choice.selectedIndex]) return;
    fill(messages);
    fill(body, form && formFor(form, entry.sender, entry.format));
  }
  choice.onchange = () => open().catch((error) => fill(messages, failure(error)));
  await open();
  return [title, h('div', 'fields', field('Sender and format', choice)), messages, body];
};
