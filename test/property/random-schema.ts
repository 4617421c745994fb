// Random schemas, each with a source of valid data. The data follows the documented mapping, not the product's code.
import { restriction } from '../support/schemas.js';

/** `below(n)` gives a whole number from 0 to n - 1. */
export function randomSchema(below) {
  const pick = (items) => items[below(items.length)];
  const times = (count, make) => Array.from({ length: count }, make);
  const digits = (count) => times(count, () => below(10)).join('');
  const text = (min, max) => times(min + below(max - min + 1), () => pick([...'aZ 9&<>"\'\n\r\té😀]'])).join('');
  // libxml2 miscounts where a bound and another repetition are nested. content-models.test.ts covers those with another oracle.
  const occurrences = (inArray) =>
    pick([
      [1, 1],
      [1, 1],
      [1, 1],
      [0, 1],
      [0, Infinity],
      ...(inArray
        ? []
        : [
            [1, 3],
            [2, 4],
          ]),
    ]);
  const occurs = ([min, max]) => `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
  const count = ([min, max]) => min + below(Math.min(max, min + 2) - min + 1);
  const SIMPLE = [
    [restriction('xs:string', {}), () => text(0, 6)],
    [restriction('xs:string', { minLength: 2, maxLength: 4 }), () => text(2, 4)],
    [restriction('xs:token', { enumeration: ['A', 'b c'] }), () => pick(['A', 'b c'])],
    [restriction('xs:string', { pattern: '[A-C]{2}-\\d+' }), () => `${pick(['AB', 'CC'])}-${digits(1 + below(3))}`],
    [
      restriction('xs:decimal', { totalDigits: 20, fractionDigits: 2, minInclusive: 0 }),
      () => `${digits(1 + below(18))}.${digits(2)}`,
    ],
    [restriction('xs:int', { minExclusive: -5, maxInclusive: 99 }), () => below(104) - 4],
    [restriction('xs:integer', {}), () => `9${digits(22)}`],
    [restriction('xs:double', {}), () => pick([0.1, -2e-300, 1e21, 'INF', 'NaN'])],
    [restriction('xs:boolean', {}), () => pick([true, false])],
    [
      restriction('xs:date', { minInclusive: '2000-01-01' }),
      () => pick(['2028-02-29', '2001-12-31Z', '2027-01-05-04:00']),
    ],
    [restriction('xs:hexBinary', { maxLength: 2 }), () => pick(['', '0A', 'ff00'])],
    ['<xs:list itemType="xs:byte"/>', () => times(below(3), () => below(200) - 100)],
    ['<xs:union memberTypes="xs:short xs:time"/>', () => pick([7, '23:59:00'])],
  ];
  const globals = SIMPLE.map(([definition], n) => `<xs:simpleType name="S${n}">${definition}</xs:simpleType>`);
  let names = 0;

  function simple() {
    const n = below(SIMPLE.length);
    return { type: `t:S${n}`, value: SIMPLE[n][1] };
  }

  function attributes() {
    const list = times(below(3), () => ({
      name: `a${names++}`,
      required: below(2) === 0,
      form: pick(['qualified', 'unqualified']),
      ...simple(),
    }));
    return {
      xsd: list
        .map(
          ({ name, type, required, form }) =>
            `<xs:attribute name="${name}" type="${type}" form="${form}" use="${required ? 'required' : 'optional'}"/>`,
        )
        .join(''),
      any: list.length > 0,
      value: () =>
        Object.fromEntries(
          list.filter(({ required }) => required || below(2)).map(({ name, value }) => [name, value()]),
        ),
    };
  }

  function complex(depth) {
    const own = attributes();
    const name = `C${names++}`;
    if (depth > 2 || (depth > 0 && below(3) === 0)) {
      const { type, value } = simple();
      globals.push(
        `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="${type}">${own.xsd}</xs:extension></xs:simpleContent></xs:complexType>`,
      );
      return { type: `t:${name}`, own, value: () => (own.any ? { ...own.value(), $value: value() } : value()) };
    }
    const content = below(6) === 0 ? all(depth) : group(depth, 0, { arrays: 0 }, false);
    globals.push(`<xs:complexType name="${name}">${content.xsd}${own.xsd}</xs:complexType>`);
    return { type: `t:${name}`, own, value: () => Object.assign(own.value(), ...content.keys()) };
  }

  function element(depth, bounds) {
    const name = `e${names++}`;
    const { type, own, value } = below(3) ? simple() : complex(depth + 1);
    const nillable = below(4) === 0;
    const one = () => {
      if (!nillable || below(2)) return value();
      const given = own?.value() ?? {};
      return Object.keys(given).length > 0 ? { $nil: true, ...given } : null;
    };
    const items = () => times(count(bounds), () => ({ [name]: one() }));
    return {
      xsd: `<xs:element name="${name}" type="${type}" nillable="${nillable}" ${occurs(bounds)}/>`,
      items,
      keys: () =>
        bounds[1] > 1
          ? arrayUnder(
              name,
              items().map((item) => item[name]),
            )
          : items(),
    };
  }

  const arrayUnder = (key, items) => (items.length > 0 ? [{ [key]: items }] : []);

  function all(depth) {
    const parts = times(2 + below(2), () =>
      element(
        depth,
        pick([
          [0, 1],
          [1, 1],
        ]),
      ),
    );
    return {
      xsd: `<xs:all>${parts.map(({ xsd }) => xsd).join('')}</xs:all>`,
      keys: () => parts.flatMap(({ keys }) => keys()),
    };
  }

  function group(depth, nesting, type, inArray) {
    const kind = pick(['sequence', 'choice']);
    const bounds = occurrences(inArray);
    const isCounted = bounds[1] > 1 && bounds[1] < Infinity;
    const key = bounds[1] > 1 && !inArray ? `$items${++type.arrays > 1 ? type.arrays : ''}` : undefined;
    const parts = times(2 + below(2), () =>
      nesting < 2 && !isCounted && below(4) === 0
        ? group(depth, nesting + 1, type, inArray || !!key)
        : element(depth, isCounted ? [1, 1] : occurrences(inArray || !!key)),
    );
    const rounds = (take) =>
      times(count(bounds), () => (kind === 'choice' ? [pick(parts)] : parts).flatMap(take)).flat();
    const items = () => rounds((part) => part.items());
    return {
      xsd: `<xs:${kind} ${occurs(bounds)}>${parts.map(({ xsd }) => xsd).join('')}</xs:${kind}>`,
      items,
      keys: () => (key ? arrayUnder(key, items()) : rounds((part) => part.keys())),
    };
  }

  const root = complex(0);
  return {
    body: `<xs:element name="r" type="${root.type}"/>${globals.join('\n')}`,
    attributes: `xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="${pick(['qualified', 'unqualified'])}"`,
    data: root.value,
  };
}
