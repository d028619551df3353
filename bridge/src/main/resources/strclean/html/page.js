const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const GRAVEST_FIRST = ["error", "failed", "violated", "warning", "unproved", "unknown", "safe", "unreachable", "passed", "not-run"];

// A place is a line of the source, as "file:line". Every line of every pane comes from one.
const placeOf = (file, line) => `${file}:${line}`;

function unescapeC(text) {
  return text.replace(/\\(?:([0-7]{1,3})|U([0-9a-f]{8})|(.))/g, (all, octal, wide, plain) =>
    plain ?? String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt(wide, 16)));
}

/** A #line directive spells a name that is not ASCII as bytes. */
function asUtf8(bytes) {
  try {
    return decodeURIComponent(escape(bytes));
  } catch {
    return bytes;
  }
}

function sourcePlaces(text) {
  return text.lines.map((line, index) => placeOf(text.name, index + 1));
}

/** Added lines push the count on, until a #line directive takes it back to their statement. */
function instrumentedPlaces(text) {
  const origins = [];
  let file = text.name;
  let next = 1;
  let start = 1;
  for (const line of text.lines) {
    const directive = /^\s*#\s*line (\d+)(?: "(.*)")?/.exec(line);
    if (directive) {
      next = Number(directive[1]);
      if (directive[2]) file = asUtf8(unescapeC(directive[2]));
      const last = Math.max(start, next - 1);
      for (let i = origins.length - 1; origins[i]?.file === file && origins[i].line > last; i--) origins[i].line = last;
      start = next;
    }
    origins.push(directive ? null : { file, line: next++ });
  }
  return origins.map((origin, index) => checkOn(text.lines[index])?.place ?? (origin && placeOf(origin.file, origin.line)));
}

function integerPlaces(text) {
  let place = null;
  return text.lines.map((line) => {
    const from = /^\s*\/\/ from (.*):\d+$/.exec(line);
    if (from) place = unescapeC(from[1]);
    if (line === "}") place = null;
    return checkOn(line)?.place ?? place;
  });
}

/** The check that a line of the instrumented C or the integer program asserts. */
function checkOn(line) {
  return checksById.get(Number(/\bCHECK\w*\((\d+),/.exec(line)?.[1]));
}

const checksById = new Map();
const checksByPlace = new Map();
for (const check of data.checks) {
  const failed = check.stages.runtime?.[0] === "failed";
  [check.verdict, check.message] = check.stages[failed ? "runtime" : data.main] ?? ["unknown", ""];
  check.rank = GRAVEST_FIRST.indexOf(check.verdict);
  check.place = placeOf(check.file, check.line);
  checksById.set(check.id, check);
}
data.checks.sort((a, b) => a.rank - b.rank || a.id - b.id);
for (const check of data.checks) {
  if (!checksByPlace.has(check.place)) checksByPlace.set(check.place, []);
  checksByPlace.get(check.place).push(check);
}

let listed = [];
let chosen = { place: null, check: undefined };

/** One of the three views of the program. It shows whichever of its files has the chosen place. */
class CodePane {
  constructor(id, texts, placesOf) {
    this.id = id;
    this.texts = texts.map((text) => ({ ...text, places: placesOf(text) }));
    this.text = this.texts[0] ?? { name: "is not in this folder", lines: [], places: [] };
    this.pane = new Pane(id, (index) => this.draw(index), (index) => this.pick(index));
  }

  draw(index) {
    const line = this.text.lines[index];
    const place = this.text.places[index];
    const gravest = this.id === "source" ? checksByPlace.get(place)?.[0] : checkOn(line);
    const row = element("div", "row", element("span", "number", element("span", gravest?.verdict ?? "", index + 1)), line);
    row.classList.toggle("lit", place !== null && place === chosen.place);
    row.classList.toggle("chosen", index === this.pane.current);
    return row;
  }

  pick(index) {
    const place = this.text.places[index];
    choose(place, checkOn(this.text.lines[index]) ?? checksByPlace.get(place)?.[0], this);
    this.pane.show(this.text.lines.length, index);
  }

  follow() {
    const has = (text) => chosen.place !== null && text.places.includes(chosen.place);
    this.text = [this.text, ...this.texts].find(has) ?? this.text;
    const { name, lines, places } = this.text;
    const exact = places.findIndex((place, index) => place === chosen.place && chosen.check && checkOn(lines[index]) === chosen.check);
    byId(`${this.id}-name`).textContent = name;
    this.pane.show(lines.length, exact >= 0 || chosen.place === null ? exact : places.indexOf(chosen.place));
  }
}

function drawCheck(index) {
  const check = listed[index];
  return element("div", check === chosen.check ? "row chosen" : "row",
    element("span", "number", check.id),
    element("span", `verdict ${check.verdict}`, check.verdict),
    element("span", "kind", check.kind),
    element("span", "place", `${check.place}:${check.column}`),
    check.excuse ? `(${check.excuse}) ${check.message}` : check.message);
}

function link(check, text) {
  return Object.assign(element("a", "", text), { href: `#check-${check.id}` });
}

function showDetails() {
  const { check, place } = chosen;
  const rows = [];
  const row = (heading, ...cells) => rows.push(element("tr", "", element("th", "", heading), element("td", "", ...cells)));
  byId("title").replaceChildren(...(check ? [link(check, `Check ${check.id}`), `: ${check.kind} in ${check.function}`] : ["No check here"]));
  if (check) {
    for (const [stage, [verdict, message]] of Object.entries(check.stages)) {
      row(stage, element("span", verdict, verdict), " ", message);
    }
    if (check.excuse) row("excused", check.excuse);
    if (check.ranges) row("ranges", check.ranges);
    if (check.calls.length > 0) row("called from", check.calls.join(" → "));
    const others = checksByPlace.get(place).filter((other) => other !== check);
    if (others.length > 0) row("same line", ...others.slice(0, 100).map((other) => link(other, `${other.id} ${other.kind}`)));
  }
  if (data.assumptions.length > 0) {
    row("assuming", element("details", "", element("summary", "", `${data.assumptions.length} listed`), data.assumptions.join("; ")));
  }
  byId("details").replaceChildren(element("table", "", ...rows));
}

const list = new Pane("checks", drawCheck, (index) => chooseCheck(listed[index]));
const codePanes = [
  new CodePane("source", data.sources, sourcePlaces),
  new CodePane("instrumented", data.instrumented, instrumentedPlaces),
  new CodePane("integer", data.integer, integerPlaces),
];

/** Lights the place up in every pane. The pane in which it was picked stays where it is. */
function choose(place, check, origin) {
  chosen = { place, check };
  codePanes.filter((pane) => pane !== origin).forEach((pane) => pane.follow());
  list.show(listed.length, listed.indexOf(check));
  showDetails();
  if (check) history.replaceState(null, "", `#check-${check.id}`);
}

function chooseCheck(check) {
  choose(check?.place ?? null, check, null);
}

const FILTERS = ["verdict", "kind", "file"];

function applyFilters() {
  const wanted = FILTERS.map((key) => [key, byId(key).value]).filter(([, value]) => value !== "");
  listed = data.checks.filter((check) => wanted.every(([key, value]) => check[key] === value));
  byId("count").textContent = `${listed.length} of ${data.checks.length} checks`;
  chooseCheck(listed.includes(chosen.check) ? chosen.check : listed[0]);
}

function fillFilter(key) {
  const counts = new Map();
  data.checks.forEach((check) => counts.set(check[key], (counts.get(check[key]) ?? 0) + 1));
  byId(key).append(new Option("all", ""), ...[...counts].map(([value, count]) => new Option(`${value} (${count})`, value)));
  byId(key).addEventListener("change", applyFilters);
}

const linkedCheck = () => checksById.get(Number(/^#check-(\d+)$/.exec(location.hash)?.[1]));

window.addEventListener("hashchange", () => chooseCheck(linkedCheck() ?? chosen.check));
document.addEventListener("keydown", (event) => {
  const step = { j: 1, k: -1 }[event.key];
  if (step && !event.ctrlKey && !event.metaKey && !event.altKey && event.target.tagName !== "SELECT") {
    chooseCheck(listed[list.clamp(list.current + step)]);
  }
});
const root = document.documentElement;
root.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
byId("theme").addEventListener("click", () => root.classList.toggle("dark"));
FILTERS.forEach(fillFilter);
chosen.check = linkedCheck();
applyFilters();
