// The hull, the decks and the items in three dimensions. three.js is in the page, and runs only when this opens.

class SolidView {
    constructor(view, bounds) {
        Object.assign(this, {view, bounds, hidden: new Set()});
        this.home();
        this.holder = html("div", {id: "solid"}, html("button", {id: "open-solid", onclick: () => this.open()}, "Show the ship in 3-D"));
        this.element = html("section", {class: "screen"}, html("h2", {}, "In three dimensions"), this.holder);
    }

    home() {
        Object.assign(this, {bearing: -1.1, pitch: 0.5, distance: 1});
    }

    open() {
        const canvas = html("canvas", {width: 1160, height: 560, tabindex: 0, role: "img", "aria-label": "The ship in 3-D. The arrow keys turn it, + and − zoom, and 0 goes back."});
        const context = canvas.getContext("webgl", {antialias: true, preserveDrawingBuffer: true});
        if (!context) {
            replace(this.holder, html("p", {class: "warning"}, "This browser has no WebGL, which the 3-D view needs."));
            return;
        }
        window.THREE || document.body.append(html("script", {}, document.getElementById("three").textContent));
        this.renderer = new THREE.WebGLRenderer({canvas, context});
        this.renderer.setClearColor(0xf7f9fb);
        const turn = (bearing, pitch, factor = 1) => {
            this.bearing += bearing;
            this.pitch = Math.min(Math.max(this.pitch + pitch, -1.5), 1.5);
            this.distance = Math.min(Math.max(this.distance * factor, 0.1), 3);
            this.render();
        };
        fill(canvas, {
            onpointerdown: (event) => canvas.setPointerCapture(event.pointerId),
            onpointermove: (event) => event.buttons && turn(-event.movementX / 200, event.movementY / 200),
            onwheel: (event) => {
                if (event.ctrlKey || document.activeElement === canvas) {
                    event.preventDefault();
                    turn(0, 0, event.deltaY < 0 ? 0.85 : 1 / 0.85);
                }
            },
            onkeydown: (event) => {
                const step = {ArrowLeft: [0.15, 0], ArrowRight: [-0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15], "+": [0, 0, 0.8], "=": [0, 0, 0.8], "-": [0, 0, 1.25], "0": [0, 0]}[event.key];
                if (step && !event.ctrlKey && !event.metaKey) {
                    event.preventDefault();
                    event.key === "0" && this.home();
                    turn(...step);
                }
            },
        }, []);
        const toggles = this.view.decks.map((deck, k) => html("label", {}, html("input", {type: "checkbox", checked: true, onchange: () => {
            this.hidden.delete(k) || this.hidden.add(k);
            this.render();
        }}), " ", deck.name));
        replace(this.holder, html("div", {class: "controls"}, toggles, html("span", {class: "note"}, "Drag to turn it, or use the arrow keys.")), canvas);
        this.show(this.design);
        canvas.focus({preventScroll: true});
    }

    show(design) {
        this.design = design;
        if (!this.renderer) {
            return;
        }
        const {view} = this;
        this.scene?.traverse((part) => part.geometry?.dispose());
        this.scene = new THREE.Scene();
        const sun = new THREE.DirectionalLight(0xffffff, 0.45);
        sun.position.set(0.3, -0.6, 1);
        this.scene.add(new THREE.AmbientLight(0xffffff, 0.62), sun);
        const paint = (color, opacity = 1) => new THREE.MeshLambertMaterial({color, opacity, transparent: opacity < 1, depthWrite: opacity === 1, side: THREE.DoubleSide});
        const items = itemShapes(view, design);
        const atFault = new Set(view.faults.flatMap((fault) => fault.things));
        this.decks = view.decks.map((deck, index) => {
            const group = new THREE.Group();
            const add = (prisms, material) => {
                const [faces, edges] = prismGeometry(prisms, deck.z);
                group.add(new THREE.Mesh(faces, material), new THREE.LineSegments(edges, new THREE.LineBasicMaterial({color: 0x23313f})));
            };
            const outer = (rings) => rings.filter((ring) => THREE.ShapeUtils.area(ring.map(([x, y]) => ({x, y}))) > 0);
            const own = range(items.length).filter((k) => items[k].deck === index);
            const prismOf = (k) => [items[k].rings[0], view.items[k].height];
            add(outer(ringsOf(view.deck_outlines, index)).map((ring) => [ring, 0]), paint(0xd5dbe1, 0.4));
            add(outer(ringsOf(view.wall_outlines, index)).map((ring) => [ring, 2.2]), paint(0x8894a0, 0.5));
            add(own.filter((k) => !atFault.has(k)).map(prismOf), paint(0x8cc4e8));
            add(own.filter((k) => atFault.has(k)).map(prismOf), paint(0xd03030));
            this.scene.add(group);
            return group;
        });
        if (view.hull) {
            const hull = bufferOf(view.hull.faces.flatMap((face) => face.flatMap((corner) => view.hull.corners[corner])));
            hull.computeVertexNormals();
            this.scene.add(new THREE.Mesh(hull, paint(0x5a6e82, 0.16)),
                           new THREE.LineSegments(new THREE.EdgesGeometry(hull, 35), new THREE.LineBasicMaterial({color: 0x8894a0})));
        }
        this.render();
    }

    render() {
        const {x0, x1, y0, y1} = this.bounds;
        const levels = [0, ...this.view.decks.map((deck) => deck.z + 2)];
        const middle = new THREE.Vector3((x0 + x1) / 2, (y0 + y1) / 2, (least(levels) + most(levels)) / 2);
        const size = Math.hypot(x1 - x0, 2 * (y1 - y0), 2 * (most(levels) - least(levels)));
        const camera = new THREE.PerspectiveCamera(30, 1160 / 560, size / 50, size * 10);
        const way = new THREE.Vector3(Math.cos(this.bearing) * Math.cos(this.pitch), Math.sin(this.bearing) * Math.cos(this.pitch), Math.sin(this.pitch));
        camera.up.set(0, 0, 1);
        camera.position.copy(middle).addScaledVector(way, 1.1 * size * this.distance);
        camera.lookAt(middle);
        this.decks.forEach((group, k) => { group.visible = !this.hidden.has(k); });
        this.renderer.render(this.scene, camera);
    }
}

const bufferOf = (numbers) => new THREE.BufferGeometry().setAttribute("position", new THREE.Float32BufferAttribute(numbers, 3));

/** The faces and the edges of [ring, height], which all stand at `z`. */
function prismGeometry(prisms, z) {
    const [faces, edges] = [[], []];
    for (const [ring, height] of prisms) {
        const [low, high] = [z, z + height].map((level) => ring.map(([x, y]) => [x, y, level]));
        THREE.ShapeUtils.triangulateShape(ring.map(([x, y]) => new THREE.Vector2(x, y)), []).flat().forEach((corner) => faces.push(...high[corner]));
        ring.forEach((_, k) => {
            const next = (k + 1) % ring.length;
            faces.push(...low[k], ...low[next], ...high[next], ...low[k], ...high[next], ...high[k]);
            edges.push(...high[k], ...high[next], ...low[k], ...low[next], ...(ring.length <= 12 ? [...low[k], ...high[k]] : []));
        });
    }
    const solid = bufferOf(faces);
    solid.computeVertexNormals();
    return [solid, bufferOf(edges)];
}
