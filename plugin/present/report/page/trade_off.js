// What a design gains and costs beside others, in words.

// What to say of an objective that is less, and of one that is more, where # is the amount.
const objectiveWords = {
    vcg: ["a centre of gravity # lower", "a centre of gravity # higher"],
    tcg: ["a centre of gravity # nearer to the centreline", "a centre of gravity # farther from the centreline"],
    lcg_offset: ["a centre of gravity # nearer to level trim", "a centre of gravity # farther from level trim"],
    bounding_box: ["# less floor in use", "# more floor in use"], used_length: ["# less length in use", "# more length in use"],
    routing: ["# less pipe and cable, weighted by cost", "# more pipe and cable, weighted by cost"],
    relocation: ["# less change to the present layout", "# more change to the present layout"],
    deck_balance: ["decks that are filled # more evenly", "decks that are filled # less evenly"],
};

/** Two lists of phrases: where `own` is better than `other`, and where it is worse. */
function differences(view, own, other) {
    const [gains, costs] = [[], []];
    view.objectives.columns.forEach((name, k) => {
        const change = own[k] - (other[k] ?? NaN);
        const unit = view.objectives.units[k];
        const size = Math.abs(change);
        if (view.optimised?.includes(name) === false || !(size > Math.max(5e-4, 1e-3 * Math.abs(other[k])))) {
            return;
        }
        const [less, more] = objectiveWords[name] ?? [`# less ${inWords(name)}`, `# more ${inWords(name)}`];
        const amount = name === "deck_balance" ? `${fixed(100 * size, 1)} points`
                     : ["1", "currency"].includes(unit) && other[k] ? percent(size / Math.abs(other[k]))
                     : `${fixed(size, Math.max(0, decimalsFor([size]) - 2))}${["1", "currency"].includes(unit) ? "" : ` ${unit}`}`;
        (change < 0 ? gains : costs).push((change < 0 ? less : more).replace("#", () => amount.replace(" ", "\u00a0")));
    });
    return [gains, costs];
}

const listed = (phrases) => phrases.length < 2 ? phrases.join("") : `${phrases.slice(0, -1).join("; ")}; and ${phrases.at(-1)}`;

function comparison(view, design, name, other, remark) {
    const [gains, costs] = differences(view, view.objectives[design], other);
    const words = gains.length + costs.length === 0 ? "it is the same in every objective."
        : (gains.length ? `it has ${listed(gains)}.` : "it gains nothing.") + (costs.length ? ` The price is ${listed(costs)}.` : " It costs nothing.");
    return html("li", {}, "Beside ", name, ", ", words, remark);
}

/** `choose(design)` shows another. */
function tradeOff(view, designs, choose) {
    const [design] = designs;
    const others = [...new Set([...designs, ...view.short_list])].slice(1);
    const {objectives, faults} = view.present ?? {};
    const link = (other) => html("button", {class: "link", onclick: () => choose(other)}, `design ${other}`);
    return [
        html("p", {}, view.count > 1 ? `There are ${view.count} feasible designs to choose from, and each gives up something for something else. This is how design ${design} compares.`
                                     : "This is how the design compares."),
        html("ul", {}, objectives && comparison(view, design, "the present layout", objectives,
                                                faults > 0 && ` The present layout is not feasible: it has ${faults} ${faults === 1 ? "fault" : "faults"}.`),
             others.map((other) => comparison(view, design, link(other), view.objectives[other]))),
    ];
}
