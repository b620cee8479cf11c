// The deck plans of the chosen designs, with their controls and the schedule that is linked to them.

/** The ways to break a name over one to three lines, from the fewest. */
function linesOf(name) {
    const words = name.split(/\s+/);
    const inLines = (count) => range(count).map((k) => words.slice(Math.floor(k * words.length / count), Math.floor((k + 1) * words.length / count)).join(" "));
    return range(Math.min(words.length, 3)).map((k) => inLines(k + 1));
}

class Explorer {
    constructor(view, decks, bounds) {
        Object.assign(this, {view, decks, query: "", colourings: colourings(view), chosenColouring: 0, plans: []});
        this.camera = new Camera(bounds);
        this.camera.onchange = () => {
            this.plans.forEach((plan) => plan.follow());
            clearTimeout(this.settling);
            this.settling = setTimeout(() => this.settle(), 120);
        };
        this.schedule = new Schedule(view, (item, reveal) => this.select(item, reveal));
        this.holder = html("div", {id: "plans", onclick: (event) => event.target.dataset?.item && this.select(+event.target.dataset.item, false)});
        this.patterns = svg("defs");
        this.key = html("div");
        this.told = html("p", {id: "selected", class: "note screen", role: "status"},
                         "Click an item to find it in the schedule. Drag a plan to pan; double-click it, or turn the wheel with Ctrl, to zoom.");
        this.element = [svg("svg", {class: "definitions", "aria-hidden": true}, this.patterns),
                        html("div", {}, html("div", {class: "toolbar"}, this.controls(), this.told), this.key, this.holder),
                        html("div", {class: "new-page"}, this.schedule.element)];
    }

    controls() {
        const {view, camera} = this;
        const search = html("input", {
            id: "search", type: "search", placeholder: "name or tag",
            oninput: () => {
                this.query = search.value.trim().toLowerCase();
                this.filter();
            },
            onkeydown: (event) => {
                const {items} = this.schedule;
                if (event.key === "Enter" && items.length > 0) {
                    this.select(items[(items.indexOf(this.selected) + 1) % items.length], true);
                }
            },
        });
        const toggle = (name, kind) => html("label", {}, html("input", {
            type: "checkbox", id: `show-${kind}`, checked: true, onchange: (event) => this.holder.classList.toggle(`no-${kind}`, !event.target.checked),
        }), " ", name);
        const button = (id, name, label, onclick) => html("button", {id, "aria-label": label, onclick}, name);
        return html("div", {class: "controls"}, html("label", {}, "Find ", search),
            fill(menu("Colour by", this.colourings.map((one) => one.name), 0, (index) => {
                this.chosenColouring = index;
                this.show(this.designs);
            }), {id: "colouring"}, []),
            view.floors.length > 0 && toggle("Aisles", "aisles"),
            view.item_shapes.some((shape) => shape.service.length) && toggle("Service space", "service"),
            view.routes.length > 0 && toggle("Connections", "connections"),
            html("span", {}, button("zoom-in", "+", "Zoom in", () => camera.zoomAbout(1.5)), " ", button("zoom-out", "−", "Zoom out", () => camera.zoomAbout(1 / 1.5)), " ",
                 button("zoom-all", "Whole ship", undefined, () => camera.look(1))));
    }

    show(designs) {
        Object.assign(this, {designs, plans: [], marks: this.view.items.map(() => [])});
        const coloured = designs.map((design) => this.colourings[this.chosenColouring].of(design));
        const {classes} = this.colouring = coloured[0];
        replace(this.patterns, classes.map((one, k) => patternOf(one, `class-${k}`)));
        replace(this.key, planLegend([...classes.filter((_, k) => coloured.some(({classOf}) => classOf.includes(k))),
                                      ...(this.colouring.before ? [{name: "earlier place", kind: "earlier"}] : []), ...areaKinds(this.view)]));
        replace(this.holder, sideBySide(designs, (design, width) => this.plansOf(design, coloured[designs.indexOf(design)], width)));
        this.settle();
        this.filter();
        this.marks[this.selected]?.forEach((mark) => mark.classList.add("selected"));
    }

    plansOf(design, {classOf, before}, width) {
        const {view} = this;
        const items = itemShapes(view, design).map((shape, item) => ({...shape, item, colour: `url(#class-${classOf[item]})`}));
        const routes = routeShapes(view, design);
        const earlier = (before ?? []).map((old, k) => old && classOf[k] > 0 &&
            {kind: "earlier", name: `earlier place of ${view.items[k].name}`, deck: old.deck, rings: [placed(view.item_shapes[k].outline, old.x, old.y, old.rotation)]});
        const faults = faultShapes(view, items, this.camera.bounds);
        return this.decks.map((deck) => {
            const onDeck = (shapes) => shapes.filter((shape) => shape?.deck === deck.index);
            const own = onDeck(items);
            const floor = view.floors.slice(design, design + 1).map((rows) => ({kind: "way", rings: ringsOf(rows, deck.index)}));
            const {x0, x1} = this.camera.bounds;
            const shapes = [{kind: "hull", rings: ringsOf(view.hull_outlines, deck.index)}, deck.shapes[0], ...floor, {...deck.shapes[0], kind: "edge"}, ...deck.shapes.slice(1),
                            {kind: "centreline", open: true, rings: [[[x0, 0], [x1, 0]]]}, ...own.flatMap((item) => item.service), ...onDeck(routes), ...own,
                            ...onDeck(earlier), ...onDeck(faults)];
            const labels = own.map((shape) => {
                const {tag} = view.described[shape.item];
                const box = boundsOf([shape.labelRoom ? {rings: [shape.labelRoom]} : shape]);
                return {box, snug: shape.snug || shape.rings[0].length > 8, texts: [...linesOf(shape.label).map((lines) => [tag, ...lines]), [tag]]};
            });
            const areas = deck.shapes.filter((shape) => ["keep-out", "tank"].includes(shape.kind) && shape.name && shape.rings.length === 1);
            const plan = new DeckPlan(deck.name, shapes, [...areas.map((shape) => ({box: boundsOf([shape]), snug: shape.rings[0].length > 4, texts: linesOf(shape.name)})), ...labels],
                                      onDeck(faults).flatMap((fault) => fault.notes), {camera: this.camera, width, frames: view.frames});
            shapes.forEach((shape, k) => shape.item !== undefined && this.marks[shape.item].push(plan.marks[k]));
            this.plans.push(plan);
            return figure(deck.name, `${+deck.z.toFixed(3)} m above the baseline, ${own.length} ${own.length === 1 ? "item" : "items"}`, plan.element);
        });
    }

    settle() {
        this.plans.forEach((plan) => plan.settle());
        // Hatching keeps its size on the screen.
        const unit = 1 / (this.plans[0]?.pixels ?? 1);
        [...this.patterns.children].forEach((pattern) => pattern.setAttribute("patternTransform", `scale(${unit} ${-unit})`));
    }

    filter() {
        const {view, query} = this;
        const matches = (k) => [view.items[k].name, view.described[k].tag, ...view.described[k].own].some((text) => text?.toLowerCase().includes(query));
        const found = range(view.items.length).filter(matches);
        const isFound = new Set(query ? found : []);
        this.marks.forEach((marks, k) => marks.forEach((mark) => mark.classList.toggle("found", isFound.has(k))));
        this.holder.classList.toggle("searching", Boolean(query));
        this.schedule.show(this.designs[0], this.colouring, found);
    }

    /** With `reveal`, the plan scrolls and pans to it. */
    select(item, reveal) {
        this.marks[this.selected]?.forEach((mark) => mark.classList.remove("selected"));
        this.selected = item;
        this.marks[item].forEach((mark) => mark.classList.add("selected"));
        this.schedule.select(item);
        const {view} = this;
        const {x, y, deck} = placeIn(view, this.designs[0], item);
        this.told.textContent = `${view.described[item].tag}: ${view.items[item].name}, ${+view.items[item].mass.toPrecision(4)} t, on ${view.decks[deck].name} ` +
            `at x = ${fixed(x, 2)} m and y = ${fixed(y, 2)} m`;
        if (reveal) {
            this.camera.look(this.camera.zoom, x, y);
            this.marks[item][0].closest("figure").scrollIntoView({block: "nearest"});
        }
    }
}

/** An outline on each item at fault, and a ring at the centre of gravity for the ship's own faults. */
function faultShapes(view, items, bounds) {
    const numbers = new Map();
    view.faults.forEach((fault, k) => [...fault.things, ...(fault.centre ? ["ship"] : [])].forEach((key) => numbers.set(key, [...numbers.get(key) ?? [], `F${k + 1}`])));
    return [...numbers].map(([key, list]) => {
        const text = list.length > 3 ? `${list[0]} and ${list.length - 1} more` : list.join(", ");
        if (key === "ship") {
            const {centre} = view.faults.find((fault) => fault.centre);
            return {kind: "fault", deck: 0, centre, radius: 0.3, notes: [{at: [centre[0] - 0.2, centre[1] + 0.3], text: "G"}, {at: [centre[0], bounds.y0], text: `G: ${text}`}]};
        }
        const {x0, y1} = boundsOf([items[key]]);
        return {kind: "fault", deck: items[key].deck, rings: items[key].rings, notes: [{at: [x0, y1], text}]};
    });
}

/** For a legend: the kinds of area that the plans have. */
function areaKinds(view) {
    const line = "M0 8H26";
    return [
        [view.keep_out_outlines, "keep clear", "keep-out"], [view.tank_outlines, "tank", "tank"], [view.wall_outlines, "bulkhead or wall", "wall", "M1 6H25V10H1Z"],
        [view.doorway_outlines, "door", "doorway"], [view.walkway_outlines, "walkway", "walkway"], [view.floors, "aisles", "way"],
        [view.item_shapes.filter((shape) => shape.service.length), "service space", "service"], [view.headroom_outlines, "low headroom", "low"],
        [view.entrances, "entrance", "entrance", "M8 8a5 5 0 1 0 10 0a5 5 0 1 0-10 0"], [view.routes, "connection", "connection", line],
        [view.faults, view.faults.some((fault) => fault.centre) ? "at fault; G is the ship's centre of gravity" : "at fault", "fault"],
    ].filter(([list]) => list.length > 0).map(([, name, kind, path]) => ({name, kind, path}));
}
