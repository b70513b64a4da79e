// Help with what to type: the families by name, and a reminder of the rest.

import { make } from "../dom.js";
import { showDialog } from "../tools/dialog.js";

/** Each family's parameters, and values to start from. */
const FAMILIES = {
  Continuous: [
    ["unif", "min, max", "0,1"],
    ["norm", "mean, sd", "0,1"],
    ["lnorm", "meanlog, sdlog", "0,0.5"],
    ["exp", "rate", "1"],
    ["gamma", "shape, rate", "2,1"],
    ["beta", "shape1, shape2", "2,3"],
    ["chisq", "df", "4"],
    ["t", "df", "5"],
    ["f", "df1, df2", "5,12"],
    ["cauchy", "location, scale", "0,1"],
    ["logis", "location, scale", "0,1"],
    ["weibull", "shape, scale", "2,1"],
    ["laplace", "location, scale", "0,1"],
    ["pareto", "shape, scale", "3,1"],
  ],
  Discrete: [
    ["bern", "prob", "0.3"],
    ["binom", "size, prob", "10,0.5"],
    ["geom", "prob", "0.25"],
    ["nbinom", "size, prob", "3,0.5"],
    ["pois", "lambda", "4"],
    ["discunif", "a, b", "1,6"],
    ["table", "p1, p2, …", "0.5,0.3,0.2"],
    ["point", "a", "0"],
  ],
};

const REMINDERS = [
  ["gamma(2,5)", "A family, as R spells it. This one has rate 5; write scale=5 for a scale."],
  ["x^3*(1-x)^2 on (0,1)", "Your own density. It need not have area 1. Without on, it covers the real line."],
  ["1/(x*(x+1)) on 1:Inf", "Your own probabilities, on whole numbers."],
  ["norm(0,1) on (2,Inf)", "A family cut down to a range."],
  ["mix(0.3*norm(0,1), 0.7*norm(4,1))", "A mixture. The weights sum to 1."],
  ["2x^2 + exp(-x)/pi", "Formulas follow R, and 2x means 2*x. The power comes first in -x^2."],
  ["ifelse(x<1, x, 2-x)", "A comparison gives 1 or 0."],
  ["sqrt abs log sin gamma min max dnorm pnorm qnorm", "Some of the functions."],
  ["1,0.5;0.5,1", "A matrix, row by row. Any number may be a formula, such as 2^31-1."],
];

/**
 * A menu that puts the chosen family into a field.
 * @param {(text: string) => void} choose
 */
export function familyMenu(choose) {
  const groups = Object.entries(FAMILIES).map(([label, families]) => {
    const options = families.map(([name, parameters, values]) =>
      make("option", { value: `${name}(${values})` }, `${name}(${parameters})`),
    );
    return make("optgroup", { label }, ...options);
  });
  const blank = make("option", { value: "", disabled: "", hidden: "", selected: "" });
  const label = "Choose a family";
  const menu = make("select", { class: "families", "aria-label": label, title: label }, blank, ...groups);
  menu.addEventListener("change", () => choose(menu.value));
  // Cleared only now, so that arrow keys can walk down the list.
  menu.addEventListener("blur", () => (menu.value = ""));
  return menu;
}

/** @param {HTMLElement} root */
export function showSyntax(root) {
  const entries = REMINDERS.flatMap(([example, meaning]) => [
    make("dt", {}, example),
    make("dd", {}, meaning),
  ]);
  showDialog(root, "Syntax", make("dl", {}, ...entries));
}
