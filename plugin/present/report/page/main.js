// The page: a tab for each stage that is shown.

const data = unpack(JSON.parse(document.getElementById("data").textContent));
const viewers = {
    arrangement: ["Deck arrangement", arrangementView], ferry: ["Ferry loading", ferryView],
    balance: ["Balance layout", balanceView], coverage: ["Asset coverage", coverageView],
    sweep: ["Study", sweepView],
};

function showView(index) {
    const view = data.views[index];
    const [kind, draw] = viewers[view.kind];
    tabs.forEach((tab, k) => tab.setAttribute("aria-pressed", k === index));
    document.getElementById("title").textContent = data.title || view.ship || kind;
    if (view.kind === "sweep") {
        replace(document.getElementById("view"), draw(view));
        return;
    }
    const facts = [kind, `from the stage “${view.id}”`, view.hypervolume && `hypervolume ${fixed(view.hypervolume, 4)}`];
    replace(document.getElementById("view"),
            view.status === "cancelled" && html("p", {class: "warning"}, "This stage was interrupted. It shows the best that had been found."),
            view.count > 0 ? draw(view) : html("p", {class: "warning"}, view.message ?? "There is no feasible design."),
            html("section", {class: "screen"}, convergenceChart(data.convergence)),
            html("p", {class: "note screen"}, facts.filter(Boolean).join("  ·  ")));
}

const tabs = data.views.map((view, k) => html("button", {onclick: () => showView(k)}, view.id));
replace(document.getElementById("tabs"), tabs.length > 1 && tabs);
showView(data.views.length - 1);
