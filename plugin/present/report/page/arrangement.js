// A design of an arrangement: its verdict and plans first, then the trade-off, and then how it floats.

function itemShapes(view, design) {
    const heaviest = most(view.items.map((item) => item.mass)) || 1;
    return view.items.map((item, k) => {
        const [x, y, deck] = ["x", "y", "deck"].map((key) => view[key][design][k]);
        const {outline, service, label_room: room} = view.item_shapes[k];
        const place = (ring) => placed(ring, x, y, view.rotation[design][k]);
        const rings = [place(outline)];
        const {x0, x1} = boundsOf([{rings}]);
        const walk = view.walking_distance?.[design][k];
        return {
            kind: "thing", label: item.name, deck, rings, ...shade(Math.sqrt(item.mass / heaviest)),
            labelRoom: room && place(room), snug: Boolean(room) || view.rotation[design][k] % 90 !== 0,
            service: service.map((ring) => ({kind: "service", name: `service space of ${item.name}`, rings: [place(ring)]})),
            name: `${item.name}\n${+item.mass.toPrecision(4)} t, at x = ${fixed(x, 2)} m and y = ${fixed(y, 2)} m` +
                (Number.isFinite(walk) ? `\n${fixed(walk, 1)} m from an entrance` : ""),
            side: boxAround((x0 + x1) / 2, view.decks[deck].z + item.height / 2, x1 - x0, item.height),
        };
    });
}

/** Each along the ship and then across, on the deck of its first end that is an item. */
function routeShapes(view, design) {
    const end = (k) => view.points[k - view.items.length] ??
        {name: view.items[k].name, x: view.x[design][k], y: view.y[design][k], deck: view.deck[design][k]};
    return view.routes.map((route) => route.map(end)).map(([from, to]) => ({
        kind: "connection", name: `${from.name} to ${to.name}`, deck: from.deck ?? to.deck, open: true,
        rings: [[[from.x, from.y], [to.x, from.y], [to.x, to.y]]],
    }));
}

function arrangementView(view) {
    const decks = emptyDecks(view);
    const bounds = boundsOf([...decks.flatMap((deck) => deck.shapes), {rings: view.hull ? [view.hull.corners] : []},
                             ...(view.faults.length > 0 ? itemShapes(view, view.first) : [])]);
    const explorer = new Explorer(view, decks, bounds);
    const solid = new SolidView(view, bounds);
    const [heading, verdict, afloat] = [html("h2"), html("div"), html("section", {id: "afloat"})];
    const state = {condition: 0};
    const show = (designs) => {
        heading.textContent = headingOf(view, designs);
        replace(verdict, verdictOf(view, designs[0]));
        explorer.show(designs);
        replace(afloat, afloatSections(view, designs, bounds, state));
        solid.show(designs[0]);
    };
    const hasPlans = decks.length > 0;
    return [html("section", {id: "design"}, heading, verdict, hasPlans && explorer.element), tradeOffSection(view, show), afloat, hasPlans && solid.element];
}
