// Making elements and showing numbers. Users' text only ever becomes text nodes and attribute values.

// Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart.
const palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#f0e442", "#999999"];

function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        if (name.startsWith("on")) {
            element.addEventListener(name.slice(2), value);
        } else if (value !== undefined && value !== false) {
            element.setAttribute(name, value);
        }
    }
    for (const child of children.flat(Infinity)) {
        if (child || child === 0) {
            element.append(child);
        }
    }
    return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function replace(element, ...children) {
    element.replaceChildren();
    return fill(element, {}, children);
}

function picture(width, height, label, ...children) {
    return svg("svg", {viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label}, children);
}

function figure(caption, remark, ...children) {
    return html("figure", {}, html("figcaption", {}, caption, remark && html("span", {}, "  ", remark)), children);
}

/** A cell is text, or [text, class]. */
function table(headings, rows) {
    const cell = (tag) => (value) => Array.isArray(value) ? html(tag, {class: value[1]}, value[0]) : html(tag, {}, value);
    return html("table", {}, html("thead", {}, html("tr", {}, headings.map(cell("th")))),
                html("tbody", {}, rows.map((row) => html("tr", {}, row.map(cell("td"))))));
}

function menu(label, options, chosen, onchange) {
    const select = html("select", {onchange: () => onchange(select.selectedIndex)},
                        options.map((text, k) => html("option", {selected: k === chosen}, text)));
    return html("label", {}, label, " ", select);
}

/** Entries are {name, colour}, and may have `dash`, or `area` for a filled patch. */
function legend(entries) {
    return html("div", {class: "legend"}, entries.map(({name, colour, dash, area}) => html("span", {},
        svg("svg", {viewBox: "0 0 24 10", "aria-hidden": true},
            svg("path", {d: "M0 5H24", stroke: colour, "stroke-width": area ? 10 : 2, "stroke-dasharray": dash})), name)));
}

const range = (count) => Array.from({length: count}, (_, k) => k);
const least = (values) => values.reduce((a, b) => b < a ? b : a, Infinity);
const most = (values) => values.reduce((a, b) => b > a ? b : a, -Infinity);

const numberFormats = [];  // by their decimals; making one takes far longer than using it

function fixed(value, decimals) {
    numberFormats[decimals] ??= new Intl.NumberFormat("en-US", {minimumFractionDigits: decimals, maximumFractionDigits: decimals});
    const text = numberFormats[decimals].format(value);
    return Number.isFinite(value) ? text.replace(/^-(?=[0.]*$)/, "").replace("-", "−") : "–";
}

/** Decimals that give the largest of the values four digits. */
function decimalsFor(values) {
    const largest = most(values.map(Math.abs));
    return largest > 1e-9 ? Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(largest)))) : 0;
}

const percent = (share) => Number.isFinite(share) ? fixed(100 * share, 1) + "%" : "–";
/** An objective's name as a naval architect writes it. */
const inWords = (name) => name.replace(/^j_/, "J").replace(/^[lvt]cg/, (letters) => letters.toUpperCase()).replaceAll("_", " ");
const withUnit = (name, unit) => unit && unit !== "1" && unit !== "currency" ? `${name} (${unit})` : name;

/** Turns the data's arrays into lists, or lists of rows, that have their `columns` and `units`. */
function unpack(value, step = 1) {
    if (value === null || typeof value !== "object") {
        return value;
    }
    if (value.rounded) {
        return unpack(value.rounded, value.step);
    }
    if (!Array.isArray(value.shape)) {
        return Array.isArray(value) ? value.map((one) => unpack(one))
                                    : Object.fromEntries(Object.entries(value).map(([key, one]) => [key, unpack(one)]));
    }
    const flat = value.values.map((number) => number === null ? NaN : number * step);
    const [rows, width] = value.shape;
    const list = width === undefined ? flat : range(rows).map((row) => flat.slice(row * width, (row + 1) * width));
    return Object.assign(list, {columns: value.columns, units: value.units});
}

/** Rows of [...indices, ring, x, y] that start with `leading`, as rings of points. */
function ringsOf(rows, ...leading) {
    const rings = new Map();
    for (const row of rows) {
        if (leading.every((index, k) => Math.round(row[k]) === index)) {
            const key = row.slice(0, -2).join();
            rings.has(key) || rings.set(key, []);
            rings.get(key).push(row.slice(-2));
        }
    }
    return [...rings.values()];
}
