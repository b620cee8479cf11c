// Drawings to scale. A shape is {kind, name}, with `rings` or with `centre` and `radius`; it may have a `colour`
// and a `label`.

const boxAround = (x, y, length, width) =>
    [[[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([along, across]) => [x + along * length / 2, y + across * width / 2])];

/** A ring in a thing's own axes, turned anticlockwise and moved to its place. */
function placed(ring, x, y, degrees) {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of(degrees * Math.PI / 180));
    return ring.map(([along, across]) => [x + cos * along - sin * across, y + sin * along + cos * across]);
}

function boundsOf(shapes) {
    const points = shapes.flatMap(({rings, centre, radius}) => (rings ?? boxAround(...centre, 2 * radius, 2 * radius)).flat());
    const [xs, ys] = [0, 1].map((k) => points.map((point) => point[k]));
    return {x0: least(xs), x1: most(xs), y0: least(ys), y1: most(ys)};
}

/** From light to middle blue, on all of which dark letters stand out. */
function shade(share) {
    return {colour: `hsl(205 62% ${92 - 34 * share}%)`};
}

function shadeLegend(heaviest) {
    return [0, 0.25, 0.5, 1].map((share) => ({name: `${+(heaviest * share).toPrecision(3)} t`, colour: shade(Math.sqrt(share)).colour, area: true}));
}

function labelOf(shape, x, y, pixels) {
    const box = boundsOf([shape.labelRoom ? {rings: [shape.labelRoom]} : shape]);
    const [long, wide] = [(box.x1 - box.x0) * pixels, (box.y1 - box.y0) * pixels];
    const size = Math.min(11, (shape.snug ? 1.1 : 1.65) * Math.max(long, wide) / Math.max(shape.label.length, 2), 0.8 * Math.min(long, wide));
    const [cx, cy] = shape.centre ?? [(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2];
    return size >= 6 && svg("text", {
        transform: `translate(${x(cx)} ${y(cy)})` + (wide > 1.2 * long ? " rotate(-90)" : ""),
        dy: ".35em", "text-anchor": "middle", "font-size": size.toFixed(1),
    }, shape.label);
}

/** `marks(x, y)` may add elements on top. */
function plan(name, shapes, bounds, {width = 1160, tallest = 420, vertical = "y (m)", horizontal = "x (m)", marks} = {}) {
    const pixels = Math.min((width - 72) / (bounds.x1 - bounds.x0), tallest / (bounds.y1 - bounds.y0));
    const [long, high] = [pixels * (bounds.x1 - bounds.x0), pixels * (bounds.y1 - bounds.y0)];
    const left = 54 + (width - 72 - long) / 2;
    const x = scale([bounds.x0, bounds.x1], left, left + long, {tight: true, count: Math.max(2, long / 90)});
    const y = scale([bounds.y0, bounds.y1], 8 + high, 8, {tight: true, count: Math.max(2, high / 60)});
    const drawn = shapes.map((shape) => {
        const attributes = {class: shape.kind, fill: shape.colour};
        const title = shape.name && svg("title", {}, shape.name);
        const path = shape.rings?.map((ring) => "M" + ring.map((point) => `${x(point[0])} ${y(point[1])}`).join("L") + (shape.open ? "" : "Z")).join("");
        return shape.rings ? svg("path", {...attributes, d: path}, title)
                           : svg("circle", {...attributes, cx: x(shape.centre[0]), cy: y(shape.centre[1]), r: pixels * shape.radius}, title);
    });
    const side = [
        svg("path", {class: "axis", d: `M${left - 8} ${y.from}V${y.to}` + y.ticks.map((tick) => `M${left - 8} ${y(tick)}h-4`).join("")}),
        y.ticks.map((tick) => svg("text", {class: "tick", x: left - 15, y: y(tick) + 4, "text-anchor": "end"}, y.label(tick))),
        svg("text", {transform: `translate(${left - 44} ${8 + high / 2}) rotate(-90)`, "text-anchor": "middle"}, vertical),
    ];
    // An inner picture cuts off what lies outside the bounds.
    const window = {x: left - 2, y: 6, width: long + 4, height: high + 4};
    return picture(width, high + 52, name, vertical && side, bottomAxis(x, high + 16, horizontal),
                   svg("svg", {...window, class: "plan", viewBox: Object.values(window).join(" ")}, drawn,
                       shapes.filter((shape) => shape.label).map((shape) => labelOf(shape, x, y, pixels))),
                   marks?.(x, y));
}

/** The decks from the highest down, each with its index and its empty plan. */
function emptyDecks(view) {
    return view.decks.map((deck, index) => {
        const areas = (key, kind) => view.area_names[index][key].map((name, k) => ({kind, name, rings: ringsOf(view[key + "_outlines"], index, k)}));
        const shapes = [{kind: "floor", rings: ringsOf(view.deck_outlines, index)}, ...areas("walkway", "walkway"), ...areas("keep_out", "keep-out"),
            ...areas("tank", "tank").map((tank) => ({...tank, label: tank.name})), ...areas("headroom", "low"), ...areas("doorway", "doorway"), ...areas("wall", "wall"),
            ...view.entrances.filter((row) => row[0] === index).map((row, k) =>
                ({kind: "entrance", name: view.area_names[index].entrance[k], centre: row.slice(1), radius: 0.25}))];
        return {...deck, index, shapes};
    }).sort((a, b) => b.z - a.z);
}

function areaLegend(view) {
    return [view.keep_out_outlines.length && {name: "keep-out", colour: "#b4bcc4", area: true},
        view.tank_outlines.length && {name: "tank", colour: "#b9dcf2", area: true},
        view.wall_outlines.length && {name: "wall", colour: "#23313f", area: true},
        view.walkway_outlines.length && {name: "walkway", colour: "#f7e2b2", area: true},
        view.entrances.length && {name: "entrance", colour: "#009e73", area: true},
        view.headroom_outlines.length && {name: "low headroom", colour: "#f6f1b4", area: true}].filter(Boolean);
}
