// What refers to what in the linker's output, from the relocations that `--emit-relocs` leaves there.
// The format is in WebAssembly's tool conventions, under "Object File Linking".

const SYMBOL_TABLE = 8;
const [FUNCTION, DATA, SECTION] = [0, 1, 3];
const [UNDEFINED, EXPLICIT_NAME] = [0x10, 0x40];
const FUNCTION_POINTERS = [1, 2];
const CALL = 0;
const ADDRESSES = [3, 4, 5];
/** Relocations that name a type, a global or a table, and so neither code nor data. */
const IGNORED = [6, 7, 20];

/**
 * A function, a pointer to one, or a constant.
 * @typedef {object} Item
 * @property {Item[]} needs
 * @property {string} [name] of the function
 * @property {number} [slot] the pointer's value
 * @property {{ from: number, to: number }} [addresses] of the constant
 */

/** @param {import("./binary.js").Layout} linked */
export function references(linked) {
  /** @type {Item[]} */
  const functions = Array.from({ length: linked.firstFunction + linked.bodies.length }, () => ({
    needs: [],
  }));
  /** @type {Map<Item, Item>} */
  const pointers = new Map();
  for (const [slot, index] of linked.table)
    pointers.set(functions[index], { slot, needs: [functions[index]] });

  /** The items that each byte of the file belongs to. Constants can overlap. @type {Item[][]} */
  const owners = [];
  /** @type {(item: Item, from: number, to: number) => void} */
  const claim = (item, from, to) => {
    for (let at = from; at < to; at++) (owners[at] ??= []).push(item);
  };
  linked.bodies.forEach(({ at, end }, i) => claim(functions[linked.firstFunction + i], at, end));

  const linking = linked.section("linking");
  linking.number();
  const table = linking.subsection(SYMBOL_TABLE);
  /** @type {(Item | undefined)[]} */
  const symbols = table.list(() => {
    const [kind, flags] = [table.byte(), table.number()];
    if (kind !== DATA) {
      const index = table.number();
      const name = kind !== SECTION && (!(flags & UNDEFINED) || flags & EXPLICIT_NAME) ? table.text() : "";
      return kind === FUNCTION ? Object.assign(functions[index], { name }) : undefined;
    }
    table.text();
    if (flags & UNDEFINED) return undefined;
    const [segment, offset, size] = [linked.segments[table.number()], table.number(), table.number()];
    // Memory that starts as zeros is not in the file.
    if (!segment || offset + size > segment.content.end - segment.content.at) return undefined;
    const item = {
      needs: [],
      addresses: { from: segment.address + offset, to: segment.address + offset + size },
    };
    claim(item, segment.content.at + offset, segment.content.at + offset + size);
    return item;
  });

  for (const section of ["code", "data"]) {
    const [start, relocations] = [
      linked.section(section).at,
      linked.section(`reloc.${section.toUpperCase()}`),
    ];
    relocations.number();
    relocations.list(() => {
      const [type, at, symbol] = [
        relocations.byte(),
        start + relocations.number(),
        symbols[relocations.number()],
      ];
      if (IGNORED.includes(type)) return;
      if (ADDRESSES.includes(type)) relocations.number();
      else if (type !== CALL && !FUNCTION_POINTERS.includes(type))
        throw new Error(`Unknown relocation ${type}.`);
      const target = symbol && FUNCTION_POINTERS.includes(type) ? pointers.get(symbol) : symbol;
      if (!owners[at]) throw new Error(`No symbol holds the relocation at byte ${at}.`);
      if (target) for (const owner of owners[at]) owner.needs.push(target);
    });
  }
  const constants = symbols.filter((item) => item !== undefined).filter((item) => item.addresses);
  return { functions, pointers: [...pointers.values()], constants };
}
