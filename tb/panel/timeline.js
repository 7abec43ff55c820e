// Steps and plays through the panel in a replay's report. timeline.c writes what it reads.
"use strict";
(() => {
    const section = document.getElementById("panel");
    const part = selector => section.querySelector(selector);
    const data = JSON.parse(part("script").textContent);
    const steps = data.steps.slice(0, -1).map(([ time, picture, read ]) => {
        const [grid, description, brightness, lit, unknown] = data.pictures[picture];
        return {
            time,
            read,
            grid,
            description,
            brightness,
            lit : BigInt(lit),
            unknown : BigInt(unknown)
        };
    });
    const grids = [...section.querySelectorAll(".grid") ], slider = part("input");
    const CELLS = "[data-lc75-bit]", SHORTEST_MS = 40, LONGEST_MS = 1000;
    const bitOf = cell => Number(cell.getAttribute("data-lc75-bit"));
    let now = 0, timer = null, pointed = null;

    // The user's drawing keeps its style sheet to itself, and loses all that could act.
    function openGlass() {
        if (!part(".glass"))
            return null;
        const svg = new DOMParser().parseFromString(part(".drawing").textContent, "image/svg+xml");
        svg.querySelectorAll("script, foreignObject, set, animate").forEach(node => node.remove());
        const root = part(".glass").attachShadow({mode : "open"});
        root.innerHTML = "<style>svg{max-width:100%;height:auto}</style>";
        root.append(svg.documentElement);
        root.addEventListener("click", event => event.preventDefault());
        part(".glass").style.cssText =
            "contain:content;flex:1 1 320px;max-width:max-content;min-width:min(320px,100%)";
        return root;
    }
    const glass = openGlass();
    const drawings = () => [grids[steps[now].grid], ...(glass ? [ glass ] : [])];

    // Bit 0 stands for a cell that has no D bit, and is lit whenever the panel is.
    function state(step, bit) {
        const has = bits => bits >> BigInt(bit - 1) & 1n;
        if (bit === 0)
            return step.brightness ? "lit" : "dark";
        return has(step.unknown) ? "undefined" : has(step.lit) ? "lit" : "dark";
    }
    const changed = bit => now > 0 && state(steps[now], bit) !== state(steps[now - 1], bit);

    const ownFilters = new Map();
    function paint(cell) {
        const bit = bitOf(cell), shown = state(steps[now], bit);
        const ring = bit === pointed ? "#1d4ed8" : changed(bit) ? "#ef2222" : null;
        if (!ownFilters.has(cell))
            ownFilters.set(cell, getComputedStyle(cell).filter.replace("none", ""));
        cell.setAttribute("data-state", shown);
        cell.style.opacity = shown === "lit"    ? steps[now].brightness
                             : shown !== "dark" ? 1
                             : ring             ? 0.4
                                                : 0.1;
        cell.style.filter = [
            ownFilters.get(cell),
            shown === "undefined" ? "brightness(0) invert(.6) sepia(1) saturate(4)" : "",
            shown === "dark" && ring ? "brightness(0) invert(.8)" : "",
            ring ? `drop-shadow(0 0 1px ${ring}) `.repeat(4) : ""
        ].join(" ");
    }

    // "D1 D5-D9"
    function runs(bits) {
        return bits
            .map((bit, i) => bits[i - 1] !== bit - 1 ? ` D${bit}`
                             : bits[i + 1] !== bit + 1 ? `-D${bit}`
                                                       : "")
            .join("");
    }

    function describeChanges() {
        const step = steps[now], before = steps[Math.max(now - 1, 0)];
        const moved = ((step.lit ^ before.lit) | (step.unknown ^ before.unknown)).toString(2);
        const bits = [...moved ].reverse().flatMap((digit, i) => digit === "1" ? [ i + 1 ] : []);
        const words = [ "lit", "dark", "undefined" ].flatMap(to => {
            const list = runs(bits.filter(bit => state(step, bit) === to));
            return list ? [ `Went ${to}:${list}.` ] : [];
        });
        if (step.description !== before.description)
            words.push(`Was ${before.description}.`);
        if (step.read)
            words.push(`Keys read:${step.read}.`);
        return words.join(" ");
    }

    function describePointed() {
        if (pointed === null)
            return "Point at a cell for its D bit and pins.";
        const cell = drawings()[0].querySelector(`[data-lc75-bit="${pointed}"]`);
        const name = pointed ? `D${pointed}` : "No D bit";
        return cell ? `${name}: ${cell.dataset.pins}, ${state(steps[now], pointed)}`
                    : `${name}: not on the glass with this control data`;
    }

    function show(index) {
        now = Math.min(Math.max(index, 0), steps.length - 1);
        const step = steps[now];
        slider.value = now;
        grids.forEach((grid, i) => grid.hidden = i !== step.grid);
        grids[step.grid].querySelector("text").textContent = step.description;
        drawings().forEach(drawing => drawing.querySelectorAll(CELLS).forEach(paint));
        part(".when").textContent =
            `Step ${now + 1} of ${steps.length}, at ${step.time.toFixed(7)} s`;
        part(".changes").textContent = describeChanges();
        part(".pointed").textContent = describePointed();
    }

    // In real time, but that no step is too short to see and no pause too long to sit through.
    function play(on) {
        clearTimeout(timer);
        timer = null;
        if (on && now + 1 < steps.length) {
            const gap = 1000 * (steps[now + 1].time - steps[now].time);
            timer = setTimeout(() => {
                show(now + 1);
                play(true);
            }, Math.min(Math.max(gap, SHORTEST_MS), LONGEST_MS));
        }
        part(".play").textContent = timer ? "Pause" : "Play";
    }

    function go(index) {
        play(false);
        show(index);
    }

    slider.max = steps.length - 1;
    slider.oninput = () => go(Number(slider.value));
    part(".back").onclick = () => go(now - 1);
    part(".next").onclick = () => go(now + 1);
    part(".play").onclick = () => {
        if (!timer && now + 1 === steps.length)
            show(0);
        play(!timer);
    };
    document.addEventListener("keydown", event => {
        const by = {ArrowLeft : -1, ArrowRight : 1}[event.key];
        if (by && event.target !== slider)
            go(now + by);
    });
    for (const drawing of glass ? [...grids, glass ] : grids) {
        drawing.addEventListener("pointerover", event => {
            const cell = event.target.closest(CELLS);
            pointed = cell ? bitOf(cell) : null;
            show(now);
        });
    }
    show(steps.findLastIndex(step => step.time <= Number(section.dataset.at)));
})();
