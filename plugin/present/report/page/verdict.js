// Whether a design is feasible, in plain words, and which limits it comes closest to.

function faultList(view) {
    return html("div", {id: "verdict", class: "verdict failing"},
                html("p", {}, html("strong", {}, "✗ NOT FEASIBLE."), ` This layout breaks the rules, and must not be built. ${view.faults.length === 1 ? "Its fault is" : `Its ${view.faults.length} faults are`} marked on the plan.`),
                html("ul", {tabindex: 0}, view.faults.map((fault, k) => html("li", {}, html("strong", {}, `F${k + 1}`), ` ${fault.text}`))));
}

/** Each limit in the condition in which it has the least in hand, as a share of its value or its bound. */
function closestLimits(view, design) {
    const closest = new Map();
    for (const {name, limits} of view.conditions.filter((condition) => condition.limits)) {
        limits.value.columns.forEach((label, k) => {
            const [value, bound, margin] = ["value", "bound", "margin"].map((key) => limits[key][design][k]);
            const share = margin / Math.max(Math.abs(value), Math.abs(bound), 1e-9);
            if (limits.value.units[k] !== "1" && share < (closest.get(label)?.share ?? Infinity)) {
                closest.set(label, {label, condition: name, value, bound, share, unit: limits.value.units[k], holds: limits.holds[design][k], margin});
            }
        });
    }
    return [...closest.values()].sort((a, b) => a.share - b.share).slice(0, 3);
}

function limitCard({label, condition, value, bound, share, unit, holds, margin}) {
    const amount = (number) => fixed(number, decimalsOfUnit(unit)) + (unit === "degrees" ? "°" : `\u00a0${unit}`);
    const isLeast = Math.abs(value - bound - margin) < Math.abs(bound - value - margin);
    const name = limitInWords(label);
    return html("div", {class: "card"}, html("h3", {}, name[0].toUpperCase() + name.slice(1)),
                html("p", {}, html("strong", {}, amount(value)), margin === 0 ? ", which is its limit" : `, and must be ${isLeast ? "at least" : "at most"} ${amount(bound)}`),
                html("p", {class: holds ? "note" : "fails"}, holds ? `${bound === 0 ? amount(margin) : share < 0.005 ? "Under 1%" : `${fixed(100 * share, 0)}%`} in hand` : "It fails",
                     condition && ` in the condition “${condition}”`));
}

function verdictOf(view, design) {
    const closest = closestLimits(view, design);
    const conditions = view.conditions.length;
    return [
        view.faults.length > 0 ? faultList(view) : html("div", {id: "verdict", class: "verdict"}, html("p", {}, html("strong", {}, "✓ Feasible."),
            ` Design ${design} keeps every rule and limit that was stated${conditions > 1 ? `, in each of ${conditions} loading conditions` : ""}.`,
            !view.profile && " The ship has no hull, so its stability and strength are not checked.")),
        closest.length > 0 && html("div", {id: "closest"}, html("p", {class: "note"}, view.faults.length > 0 ? "The ship's limits with the least in hand:" : "The limits that are closest to failing:"),
                                   html("div", {class: "cards"}, closest.map(limitCard))),
    ];
}
