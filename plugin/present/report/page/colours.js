// The ways to colour a plan's items. Each class has a pattern as well, for readers who cannot tell its colour.

// Light tints of Okabe and Ito's colours, on which black letters stand out.
const tints = ["#a9d3ee", "#f6cf86", "#9adcc6", "#e9bdd6", "#f6ef9c", "#f1b28a", "#c9c2ec"];
const hatches = ["M0 8L8 0", "M0 0L8 8", "M0 4H8", "M4 0V8", "M3 4h2", "M0 8L8 0M0 0L8 8", "M0 4H8M4 0V8"];
const plainClass = {colour: "#e2eef7"};
const classAt = (k) => ({colour: tints[k % tints.length], hatch: hatches[(k + Math.floor(k / tints.length)) % hatches.length]});

/** The most common values get a class each. Gives {classes, classOf, values}, where the last two are by item. */
function byValue(values, none) {
    const mostClasses = 14;
    const counts = new Map();
    values.filter(Boolean).forEach((value) => counts.set(value, (counts.get(value) ?? 0) + 1));
    const common = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, mostClasses).sort();
    const classes = [...common.map((name, k) => ({name, ...classAt(k)})), {name: "others", colour: "#d3d7db", hatch: "M1 2h2M5 6h2"}, {name: none, ...plainClass}];
    return {classes, classOf: values.map((value) => !value ? common.length + 1 : common.includes(value) ? common.indexOf(value) : common.length)};
}

function byMass(items) {
    const masses = items.map((item) => item.mass).sort((a, b) => a - b);
    const ends = [...new Set([0.25, 0.5, 0.75].map((share) => +(masses[Math.floor(share * masses.length)] ?? 0).toPrecision(2)))];
    const name = (k) => k === 0 ? `under ${ends[0]} t` : k === ends.length ? `${ends[k - 1]} t or more` : `${ends[k - 1]} to ${ends[k]} t`;
    return {
        classes: range(ends.length + 1).map((k) => ({name: name(k), ...shade(0.6 * k / ends.length), hatch: [undefined, hatches[4], hatches[0], hatches[5]][k]})),
        classOf: items.map((item) => ends.filter((end) => item.mass >= end).length),
    };
}

const placeIn = (view, design, k) => ({x: view.x[design][k], y: view.y[design][k], deck: view.deck[design][k], rotation: view.rotation[design][k]});

/** `before` has each item's earlier place, or null. */
function byMove(view, design, before) {
    const classes = [{name: "stays", ...plainClass}, {name: "moved on its deck", ...classAt(1)}, {name: "moved to another deck", ...classAt(5)}, {name: "new", ...classAt(2)}];
    const noticed = 0.01 + 1e-3 * Math.abs(most(view.x[design]));  // m; places are rounded for the page
    const classOf = before.map((old, k) => {
        const now = placeIn(view, design, k);
        return !old ? 3 : old.deck !== now.deck ? 2 : +(Math.hypot(old.x - now.x, old.y - now.y) > noticed || old.rotation !== now.rotation);
    });
    return {classes, classOf, before};
}

/** Each is {name, of(design)}. */
function colourings(view) {
    const groups = view.described.map((item) => item.group.split("|")[0].trim());
    const before = view.present?.places ?? view.items.map((_, k) => placeIn(view, view.first, k));
    return [
        groups.some(Boolean) && {name: "group", of: () => byValue(groups, "in no group")},
        {name: "mass", of: () => byMass(view.items)},
        ...view.own_headings.map((name, k) => ({name, of: () => byValue(view.described.map((item) => item.own[k]), "not given")})),
        (view.present || view.count > 1) &&
            {name: `what has moved from ${view.present ? "the present layout" : `design ${view.first}`}`, of: (design) => byMove(view, design, before)},
    ].filter(Boolean);
}

function patternOf({colour, hatch}, id) {
    return svg("pattern", {id, width: 8, height: 8, patternUnits: "userSpaceOnUse"}, svg("rect", {width: 8, height: 8, fill: colour}),
               hatch && svg("path", {d: hatch, class: "hatch"}));
}

/** Entries are {name}, and a `kind` of shape or a class's `colour` and `hatch`. */
function planLegend(entries) {
    return html("div", {class: "legend patches"}, entries.map((entry, k) => html("span", {},
        svg("svg", {viewBox: "0 0 26 16", class: "key", "aria-hidden": true}, entry.colour && patternOf(entry, `key-${k}`),
            svg("path", {class: entry.kind ?? "patch", fill: entry.colour && `url(#key-${k})`, d: entry.path ?? "M1 1H25V15H1Z"})), entry.name)));
}
