/** Edits a sender's layout: the kind of file, and its fields' order, lengths, decimals and fillers. */
import type { SavedField, SavedLayout } from '../../../lib/formats/iowa/saved-layout.ts';
import type { LayoutState } from '../layouts.ts';
import { type Child, fill, h, type IconName, icon } from './dom.ts';
import { checkbox, field, select, table } from './parts.ts';
import { label } from './words.ts';

type Edited = { -readonly [Key in keyof SavedField]: SavedField[Key] };

export interface LayoutEditor {
  readonly element: HTMLElement;
  /** With nothing in it that is the usual anyway. */
  layout(): SavedLayout;
}

/** A list of the usual characters, and a box for any other. */
function characterChoice(
  name: string,
  usual: Readonly<Record<string, string>>,
  given: string,
): [HTMLElement, () => string] {
  const known = Object.hasOwn(usual, given);
  const list = select([...Object.entries(usual), ['other', 'Other']], known ? given : 'other');
  const other = h('input', {
    maxlength: 1,
    value: known ? '' : given,
    hidden: known,
    'aria-label': `Other ${name.toLowerCase()}`,
  });
  list.onchange = () => other.toggleAttribute('hidden', list.value !== 'other');
  return [h('div', 'joined', field(name, list), other), () => (list.value === 'other' ? other.value : list.value)];
}

export function layoutEditor(
  { fields: declared }: LayoutState,
  start: SavedLayout,
  onChange: () => void,
): LayoutEditor {
  const fields: Edited[] = structuredClone([...(start.fields ?? declared.map(({ name }) => ({ name })))]);
  const type = select(
    [
      ['delimited', 'Delimited'],
      ['fixed', 'Fixed length'],
    ],
    start.type,
  );
  const skipLines = h('input', { type: 'number', min: 0, max: 100, value: start.skipLines ?? 0 });
  const delimiters = { ',': 'Comma', '\t': 'Tab', ';': 'Semicolon', '|': 'Vertical bar', ' ': 'Space' };
  const [delimiterBox, delimiter] = characterChoice('Delimiter', delimiters, start.delimiter ?? ',');
  const [quoteBox, quote] = characterChoice(
    'Quote',
    { '"': 'Double quote', "'": 'Single quote', '': 'None' },
    start.quote ?? '"',
  );
  const [feedsBox, noLineFeeds] = checkbox('The file has no line feeds', start.noLineFeeds);
  const list = h('div');
  const isFixed = (): boolean => type.value === 'fixed';
  const declaredAs = (name: string): LayoutState['fields'][number] | undefined =>
    declared.find((each) => each.name === name);
  const lengthOf = ({ name, length }: Edited): number => length ?? declaredAs(name)?.width ?? 1;

  /** Draws the list again, and gives the focus to the control of that name. */
  function changed(focus: string): void {
    draw();
    [...list.querySelectorAll<HTMLElement>('[aria-label]')].find(({ ariaLabel }) => ariaLabel === focus)?.focus();
    onChange();
  }

  const titleOf = (each: Edited): string =>
    each.name === 'filler'
      ? `Filler ${fields.filter(({ name }) => name === 'filler').indexOf(each) + 1}`
      : label(each.name);

  function row(each: Edited, index: number): HTMLElement {
    const [known, title] = [declaredAs(each.name), titleOf(each)];
    function moveTo(place: number, focus: (title: string) => string): void {
      fields.splice(Math.max(0, Math.min(place, fields.length - 1)), 0, ...fields.splice(index, 1));
      changed(focus(titleOf(each)));
    }
    const button = (name: string, picture: IconName, onclick: () => void): HTMLElement =>
      h(
        'button',
        { type: 'button', class: 'button quiet small', 'aria-label': name, title: name, onclick },
        icon(picture),
      );
    const mover = (way: 'up' | 'down', by: number): HTMLElement =>
      button(`Move ${title} ${way}`, way, () => moveTo(index + by, (moved) => `Move ${moved} ${way}`));
    const position = h('input', {
      type: 'number',
      min: 1,
      max: fields.length,
      value: index + 1,
      'aria-label': `Position of ${title}`,
    });
    // Drawing again must wait until the browser has finished moving the focus.
    position.onchange = () =>
      setTimeout(() => moveTo(Number(position.value || index + 1) - 1, (moved) => `Position of ${moved}`));
    const length = h('input', {
      type: 'number',
      min: 1,
      max: 255,
      value: lengthOf(each),
      'aria-label': `Length of ${title}`,
    });
    length.oninput = () => Object.assign(each, { length: Number(length.value) });
    const decimals = select(
      [
        ['0', 'Point written'],
        ['1', '1 implied'],
        ['2', '2 implied'],
      ],
      String(each.impliedDecimals ?? 0),
    );
    decimals.ariaLabel = `Decimals of ${title}`;
    decimals.onchange = () => Object.assign(each, { impliedDecimals: Number(decimals.value) });
    const remove = (): void => {
      fields.splice(index, 1);
      changed(known ? `Add ${title}` : 'Add a filler');
    };
    return h(
      'tr',
      {},
      h('td', {}, h('div', 'actions', position, mover('up', -1), mover('down', 1))),
      h('td', { title: known?.about, class: !known && 'soft' }, title),
      h('td', {}, isFixed() ? length : h('span', 'soft', String(known?.width ?? '–'))),
      h('td', {}, known?.kind === 'decimal' ? decimals : h('span', 'soft mono', known?.picture ?? 'Ignored')),
      h('td', {}, known?.required ? h('span', 'soft', 'Required') : button(`Remove ${title}`, 'close', remove)),
    );
  }

  function adder(name: string, text: string): Child {
    function onclick(): void {
      const added = { name };
      fields.push(added);
      changed(`Position of ${titleOf(added)}`);
    }
    return h('button', { type: 'button', class: 'button small', 'aria-label': text, onclick }, text);
  }

  function draw(): void {
    delimiterBox.hidden = quoteBox.hidden = isFixed();
    feedsBox.hidden = !isFixed();
    const removed = declared.filter(({ name }) => !fields.some((each) => each.name === name));
    fill(
      list,
      table(['Position', 'Field', isFixed() ? 'Length' : 'Maximum size', 'Format', 'Remove'], fields.map(row)),
      h(
        'div',
        'actions padded',
        adder('filler', 'Add a filler'),
        removed.map(({ name }) => adder(name, `Add ${label(name)}`)),
      ),
    );
  }

  function layout(): SavedLayout {
    const listed = fields.map((each) => ({
      name: each.name,
      ...(isFixed() && lengthOf(each) !== declaredAs(each.name)?.width && { length: lengthOf(each) }),
      ...(each.impliedDecimals && { impliedDecimals: each.impliedDecimals }),
    }));
    const usual = JSON.stringify(listed) === JSON.stringify(declared.map(({ name }) => ({ name })));
    return {
      ...(isFixed()
        ? { type: 'fixed', ...(noLineFeeds.checked && { noLineFeeds: true }) }
        : { ...(delimiter() !== ',' && { delimiter: delimiter() }), ...(quote() !== '"' && { quote: quote() }) }),
      ...(Number(skipLines.value) !== 0 && { skipLines: Number(skipLines.value) }),
      ...(!usual && { fields: listed }),
    };
  }

  type.onchange = draw;
  draw();
  const kind = h(
    'div',
    'fields padded',
    field('File type', type),
    delimiterBox,
    quoteBox,
    field('Lines to skip', skipLines),
    feedsBox,
  );
  return { element: h('div', { class: 'layout', onchange: onChange }, kind, list), layout };
}
