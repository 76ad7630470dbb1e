/** Builds elements. A string always becomes a text node, so nothing from a file is ever read as markup. */
export type Child = Node | string | false | null | undefined | readonly Child[];

type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: never) => unknown)>>;

function nodesOf(child: Child): (Node | string)[] {
  if (typeof child === 'string' || child instanceof Node) return [child];
  return child ? child.flatMap(nodesOf) : [];
}

export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...nodesOf(children));
  return element;
}

/** An attribute whose value is a function is a listener: `onclick`. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === 'string' ? { class: attributes } : attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, children);
}

/** The content security policy allows no style attribute, but lets a script set properties. */
export function styled<E extends HTMLElement>(element: E, style: Readonly<Record<string, string>>): E {
  for (const [name, value] of Object.entries(style)) element.style.setProperty(name, value);
  return element;
}

const icons = {
  overview: 'M4 20V11M10 20V4M16 20v-6M21 20H3',
  history: 'M12 7v5l3 2M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0',
  inspect: 'M21 21l-5-5M18 11a7 7 0 1 1-14 0 7 7 0 0 1 14 0',
  upload: 'M12 15V4M7 9l5-5 5 5M4 15v3a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-3',
  download: 'M12 4v11M7 10l5 5 5-5M4 15v3a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-3',
  record: 'M4 20l1-4L16 5a2.1 2.1 0 0 1 3 3L8 19zM14 7l3 3',
  check: 'M5 12.5l4.5 4.5L19 7',
  alert: 'M12 8v5M12 16.5v.1M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0',
  up: 'M6 15l6-6 6 6',
  down: 'M6 9l6 6 6-6',
  close: 'M6 6l12 12M18 6L6 18',
  replay: 'M4 5v5h5M4.5 10A8 8 0 1 1 5 16',
  theme: 'M20 14A8 8 0 1 1 10 4a6.5 6.5 0 0 0 10 10',
};
export type IconName = keyof typeof icons;

export function icon(name: IconName): SVGElement {
  const namespace = 'http://www.w3.org/2000/svg';
  const [svg, path] = [document.createElementNS(namespace, 'svg'), document.createElementNS(namespace, 'path')];
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('aria-hidden', 'true');
  path.setAttribute('d', icons[name]);
  return fill(svg, path);
}
