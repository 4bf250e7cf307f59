// Builds elements. Text only ever becomes text nodes, so no value is read as markup.
const SVG = 'http://www.w3.org/2000/svg';

/** Takes a name such as 'div.card', then attributes and listeners if any, then children. */
export const h = (name, ...rest) => build((tag) => document.createElement(tag), name, rest);

export const svg = (name, ...rest) => build((tag) => document.createElementNS(SVG, tag), name, rest);

/** Replaces the children. Lists are flattened, and null and false are left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

const isPresent = (value) => value !== null && value !== undefined && value !== false;

function build(create, name, rest) {
  const [tag, ...classes] = name.split('.');
  const element = create(tag);
  classes.forEach((each) => element.classList.add(each));
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith('on')) {
      element.addEventListener(key.slice(2), value);
    } else if (isPresent(value)) {
      element.setAttribute(key, value === true ? '' : value);
    }
  }
  return fill(element, rest);
}
