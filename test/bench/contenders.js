// The example invoice as each contender wants it.
import { create } from 'xmlbuilder2';
import { Node, XmlFlow } from 'xml-flow-gen';

const NAMESPACES = {
  '': 'urn:example:invoice',
  party: 'urn:example:party',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
};

const REFERENCES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escape = (text) => (/[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => REFERENCES[character]) : text);

export function byTemplate({ id, issued, seller, customer, discount, line, total, payment }) {
  const party = (tag, { country, name, taxId }) =>
    `<${tag}${country ? ` country="${escape(country)}"` : ''}><party:name>${escape(name)}</party:name>${taxId === null ? '<party:taxId xsi:nil="true"/>' : `<party:taxId>${escape(taxId)}</party:taxId>`}</${tag}>`;
  let lines = '';
  for (const { sku, name, quantity, price, tax } of line) {
    lines += `<line sku="${escape(sku)}"><name>${escape(name)}</name><quantity>${quantity}</quantity><price currency="${escape(price.currency)}">${price.$value.toFixed(2)}</price>${tax === null ? '<tax xsi:nil="true"/>' : `<tax>${tax.toFixed(2)}</tax>`}</line>`;
  }
  return `<?xml version="1.0" encoding="UTF-8"?><invoice xmlns="urn:example:invoice" xmlns:party="urn:example:party" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><id>${escape(id)}</id><issued>${escape(issued)}</issued>${party('seller', seller)}${party('customer', customer)}${discount === null ? '<discount xsi:nil="true"/>' : `<discount>${discount.toFixed(2)}</discount>`}${lines}<total currency="${escape(total.currency)}">${total.$value.toFixed(2)}</total><payment><due>${escape(payment.due)}</due><iban>${escape(payment.iban)}</iban></payment></invoice>`;
}

/** Walks the object that fast-xml-parser takes, with `attribute`, `text` and `child` for its three kinds of key. */
function walk(object, { attribute, text, child }) {
  for (const [key, value] of Object.entries(object)) {
    if (key === '#text') text(value);
    else if (key.startsWith('@_')) attribute(key.slice(2), value);
    else if (key !== '?xml') for (const item of [value].flat()) child(key, item);
  }
}

/** xmlbuilder2's chain API, from a tree that is made beforehand. */
export function xmlbuilder2Contender(object) {
  const treeOf = (value) => {
    const tree = { attributes: {}, text: typeof value === 'string' ? value : '', children: [] };
    if (typeof value === 'string') return tree;
    walk(value, {
      attribute: (name, text) => (tree.attributes[name] = text),
      text: (text) => (tree.text = text),
      child: (name, item) => tree.children.push([name, treeOf(item)]),
    });
    return tree;
  };
  const append = (parent, [name, { attributes, text, children }]) => {
    const element = parent.ele(NAMESPACES[name.includes(':') ? name.split(':')[0] : ''], name, attributes);
    if (text) element.txt(text);
    for (const child of children) append(element, child);
    return element;
  };
  const [root] = treeOf(object).children;
  return () => append(create({ encoding: 'UTF-8' }), root).end();
}

/** Like the other builders, it gets its data in its own form, with the numbers already formatted. */
export function fluentContender(object) {
  const contentOf = (value) => {
    if (typeof value === 'string') return value;
    const [attributes, body] = [{}, {}];
    let text;
    walk(value, {
      attribute: (name, given) => (attributes[name] = given),
      text: (given) => (text = given),
      child: (name, item) =>
        (body[name] = name in body ? [body[name]].flat().concat(contentOf(item)) : contentOf(item)),
    });
    if (attributes['xsi:nil']) return null;
    if (Object.keys(attributes).length === 0) return body;
    return text === undefined
      ? Node.create().attributes(attributes).children(body)
      : Node.create().attributes(attributes).value(text);
  };
  const body = contentOf(Object.fromEntries(Object.entries(object.invoice).filter(([key]) => !key.startsWith('@_'))));
  return () => XmlFlow.create('invoice').namespaces(NAMESPACES).body(body).toXml({ indent: false });
}
