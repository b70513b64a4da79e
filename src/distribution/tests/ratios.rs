//! What accept–reject is told. Decimal values are from R.

use super::{Faults, close, law, value};
use crate::distribution::{Ratio, Supremum};
use crate::formula::{Formula, vector};

const WAVY: &str = "exp(-x^2/2)*(sin(6*x)^2+3*cos(x)^2*sin(4*x)^2+1)";

fn ratio(target: &str, proposal: &str) -> Ratio {
    Ratio::new(&law(target), &law(proposal)).unwrap_or_else(|error| panic!("{target}: {error}"))
}

fn same_places(found: &[f64], right: &str) -> bool {
    let right = vector(right).unwrap();
    found.len() == right.len() && found.iter().zip(right).all(|(&a, b)| close(a, b, 1e-6))
}

#[test]
fn suprema_are_global() {
    let mut faults = Faults::default();
    for (target, proposal, m, places) in [
        ("beta(4,3)", "unif(0,1)", "2.0736", "0.6"),
        ("beta(2,4)", "unif(0,1)", "135/64", "0.25"),
        ("beta(5,5)", "unif(0,1)", "2.4609375", "0.5"),
        ("beta(2,6)", "unif(0,1)", "7*(5/6)^5", "1/6"),
        ("beta(200,4000)", "unif(0,1)", "dbeta(199/4198,200,4000)", "199/4198"),
        ("binom(10,0.25)", "geom(0.25)", "2.373046875", "3"),
        ("norm(0,1)", "cauchy(0,1)", "1.52034690107", "-1,1"),
        ("gamma(3,2)", "exp(2/3)", "1.82702632369", "1.5"),
        ("beta(0.5,2)", "beta(0.5,1)", "1.5", "0"),
        (WAVY, "norm(0,1)", "10.9403062164", ""),
        ("exp(-x^2/2)", "laplace(0,1)", "2exp(0.5)", "-1,1"),
        ("norm(0,1)", "unif(-3,3)", "6dnorm(0)", "0"),
        ("2x on (0,1)", "unif(0,1)", "2", "1"),
        ("unif(0,1)", "unif(-1,3)", "4", "0,1"),
        ("x^3*(1-x)^2 on (0,1)", "x on (0,1)", "1/32", "0.5"),
        ("norm(0,1)", "norm(0,1)", "1", "-Inf,Inf"),
        ("exp(-x^2/2)", "norm(0,1)", "sqrt(2pi)", "-Inf,Inf"),
        ("norm(0,1e-8)", "cauchy(0,1e-8)", "1.52034690107", "-1e-8,1e-8"),
        ("norm(1e8,1)", "cauchy(1e8,1)", "1.52034690107", "1e8-1,1e8+1"),
        ("norm(1,1)", "norm(0,1.1)", "1.1exp(0.5/0.21)", "1.21/0.21"),
        ("gamma(3,1)", "exp(0.999)", "2000^2*exp(-2)/2/0.999", "2000"),
        ("norm(0,1) on (4,Inf)", "exp(4) on (4,Inf)", "dnorm(4)/pnorm(-4)/4", "4"),
        ("1+exp(-1e12*(x-0.3)^2) on (0,1)", "unif(0,1)", "2", "0.3"),
        ("mix(0.999*unif(0,1),0.001*norm(0.7,1e-7))", "unif(0,1)", "0.999+1e4*dnorm(0)", "0.7"),
        ("pois(100)", "geom(0.01)", "dpois(101,100)/dgeom(101,0.01)", "101"),
        ("table(0.2,0.5,0.3)", "discunif(1,3)", "1.5", "2"),
        ("(sin(x)>0)*exp(-x^2/2)", "norm(0,2)", "2sqrt(2pi)", "0"),
        // Limits.
        ("logis(0,1)", "laplace(0,1)", "2", "-Inf,Inf"),
        ("cauchy(0,2)", "cauchy(0,1)", "2", "-Inf,Inf"),
        ("exp(-x)*x/(1+x) on (0,Inf)", "exp(1)", "1", "Inf"),
        ("1/x^2 on 1:Inf", "1/(x*(x+1)) on 1:Inf", "2", "1"),
        ("1/(x*(x+1)) on 1:Inf", "1/x^2 on 1:Inf", "pi^2/6", "Inf"),
        ("sin(pi*x) on (0,1)", "beta(2,2)", "2/3", "0.5"),
        ("x*(1-x) on (0,1)", "sin(pi*x) on (0,1)", "2/pi^2", "0,1"),
        ("sin(x)/x on (0,1)", "unif(0,1)", "1", "0"),
        ("(1-cos(x))/x^2 on (-1,1)", "unif(-1,1)", "1", "0"),
        ("x/(exp(x)-1) on (0,5)", "unif(0,5)", "5", "0"),
        ("1/sqrt(1-x^2) on (0,1)", "beta(1,0.5)", "2", "0"),
    ] {
        let (what, ratio) = (format!("{target} over {proposal}"), ratio(target, proposal));
        let found = ratio.supremum();
        let holds = matches!(&found, Supremum::Finite { value: v, at }
            if close(*v, value(m), 1e-10) && (places.is_empty() || same_places(at, places)));
        faults.check(holds, &what, &found);
        faults.check(ratio.exceeds(value(m)).is_empty(), &what, &ratio.exceeds(value(m)));
        faults.check(!ratio.exceeds(value(m) * (1.0 - 1e-6)).is_empty(), &what, &"a low M passes");
    }
}

#[test]
fn unbounded_ratios_say_where() {
    let mut faults = Faults::default();
    for (target, proposal, places) in [
        ("beta(0.5,2)", "unif(0,1)", "0"),
        ("beta(0.5,0.5)", "unif(0,1)", "0,1"),
        ("beta(1,0.999)", "unif(0,1)", "1"),
        ("cauchy(0,1)", "norm(0,1)", "-Inf,Inf"),
        ("norm(0,1.0001)", "norm(0,1)", "-Inf,Inf"),
        ("norm(0.01,1)", "norm(0,1)", "Inf"),
        ("gamma(1.01,1)", "exp(1)", "Inf"),
        ("t(2.9)", "t(3)", "-Inf,Inf"),
        ("lnorm(0,0.1)", "exp(1)", "Inf"),
        ("-log(x) on (0,1)", "unif(0,1)", "0"),
        ("-log(1-x) on (0,1)", "unif(0,1)", "1"),
        ("unif(0,1)", "(x-0.3)^2 on (0,1)", "0.3"),
        ("unif(0,6)", "1+sin(x) on (0,6)", "1.5pi"),
        ("unif(0,1)", "beta(2,2)", "0,1"),
        ("norm(0,1)", "dnorm(x)*(1+sin(x))", "-pi/2,1.5pi"),
        ("norm(0,1)", "exp(-x-exp(-x))", "-Inf"),
        ("geom(0.5)", "pois(3)", "Inf"),
        ("x^2*(2+sin(x))*exp(-x) on (0,Inf)", "exp(1)", "Inf"),
    ] {
        let found = ratio(target, proposal).supremum();
        let holds = matches!(&found, Supremum::Unbounded { at } if same_places(at, places));
        faults.check(holds, &format!("{target} over {proposal}"), &found);
    }
}

#[test]
fn uncovered_mass_counts_tails_and_gaps() {
    let mut faults = Faults::default();
    for (target, proposal, mass) in [
        ("norm(0,1)", "unif(-3,3)", "2pnorm(-3)"),
        ("unif(0,3)", "mix(0.5*unif(0,1),0.5*unif(2,3))", "1/3"),
        ("norm(0,1)", "(abs(x)>0.001)/(1+x^2)", "2pnorm(0.001)-1"),
        ("binom(3,0.5)", "discunif(1,2)", "1/4"),
        ("discunif(1,3)", "table(0.5,0,0.5)", "1/3"),
        ("(x>0.1)*(x<0.3)", "unif(0.1,0.3)", "0"),
        ("unif(0.1,0.3)", "(10x>1)*(10x<3)", "0"),
        ("cauchy(0,1)", "exp(-x-exp(-x))", "0"),
    ] {
        let found = ratio(target, proposal).uncovered_mass();
        faults.compare(target, Some(found), mass, if mass == "0" { 0.0 } else { 1e-9 });
    }
}

#[test]
fn pairs_that_cannot_work_are_refused() {
    for (target, proposal, cause) in [
        ("pois(3)", "exp(1)", "discrete but"),
        ("norm(0,1e-200)", "cauchy(0,1e-200)", "too narrow"),
        ("mix(0.5*point(0),0.5*exp(1))", "exp(1)", "point masses"),
        ("unif(0,1)", "unif(1,2)", "never lands"),
        ("unif(1.2,1.8)", "mix(0.5*unif(0,1),0.5*unif(2,3))", "never lands"),
        ("norm(0,1)", "unif(100,101)", "too small"),
    ] {
        let error = Ratio::new(&law(target), &law(proposal)).err().unwrap();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn acceptance_rates_match() {
    for (target, proposal, m, rate) in [
        ("beta(4,3)", "unif(0,1)", 2.0736, 0.482253),
        ("beta(5,5)", "unif(0,1)", 3.0, 1.0 / 3.0),
        (WAVY, "norm(0,1)", 10.9403062164, 0.538772857),
        ("exp(-x^2/2)", "laplace(0,1)", value("2exp(0.5)"), 0.760173451),
        ("norm(0,1)", "unif(-3,3)", 3.0, (1.0 - 0.0026998) / 3.0),
        ("binom(2,0.5)", "discunif(0,2)", 1.0, 5.0 / 6.0),
        ("pois(604800)", "discunif(604001,605600)", 0.1, 1.0),
        // From mpmath's incomplete beta function between the two crossings.
        ("beta(10000,0.00303)", "beta(5340,0.00303/1.66)", 1.64915, 0.6063729764),
        (
            "norm(5,1e-6)",
            "unif(0,10)",
            10.0 * value("dnorm(2)") * 1e6,
            value("(4dnorm(2)+2pnorm(-2))/(1e7*dnorm(2))"),
        ),
    ] {
        let found = ratio(target, proposal).accepted_law(m).unwrap().1;
        assert!(close(found, rate, 2e-7), "{target}: {found}");
    }
    assert!(close(libm::exp(law(WAVY).ln_area()), 5.89434003924, 1e-11));
}

#[test]
fn a_low_envelope_changes_the_law() {
    let beta = ratio("beta(2,6)", "unif(0,1)");
    let [(from, to)] = beta.exceeds(1.0)[..] else { panic!() };
    assert!((from - 0.02735).abs() < 5e-6 && (to - 0.44263).abs() < 5e-6);
    assert!((beta.accepted_law(1.0).unwrap().0.mean().unwrap() - 0.28947).abs() < 5e-6);

    assert_eq!(ratio("binom(10,0.25)", "geom(0.25)").exceeds(2.0), [(2.0, 3.0)]);
    let tails = ratio("cauchy(0,1)", "norm(0,1)").exceeds(3.0);
    assert!(tails.len() == 2 && tails[0].0.is_infinite() && tails[1].1.is_infinite());

    let (wavy, f, g) = (ratio(WAVY, "norm(0,1)"), law(WAVY), law("norm(0,1)"));
    for m in [10.92, 10.0, 7.0, 4.0, 2.6, 1.0] {
        let stretches = wavy.exceeds(m);
        let places = (-30_000..30_000).map(|i| f64::from(i) / 5000.0);
        let mut area = 0.0;
        for x in places {
            let listed = stretches.iter().any(|&(from, to)| (from..=to).contains(&x));
            assert_eq!(listed, f.as_typed(x) > m * g.pdf(x), "M = {m} at {x}");
            area += f.as_typed(x).min(m * g.pdf(x)) / 5000.0;
        }
        assert!(close(wavy.accepted_law(m).unwrap().1, area / m, 1e-6));
    }
}

#[test]
fn an_envelope_that_crosses_closer_to_a_pole_than_doubles_reach_is_refused() {
    for (target, proposal, m) in [
        ("beta(10000,0.003)", "beta(5000,0.0018)", 1.6),
        ("beta(10000,0.003)", "beta(5000,0.0018)", 1.0),
        ("gamma(0.003,2)", "gamma(0.002,1)", 1.0),
    ] {
        let error = ratio(target, proposal).accepted_law(m).unwrap_err();
        assert!(error.message().contains("law really sampled cannot be found"), "{error}");
    }
    // f/g = 1.5·x^0.1 passes 1 at x = 1.5^−10.
    let rate = ratio("beta(0.3,1)", "beta(0.2,1)").accepted_law(1.0).unwrap().1;
    assert!(close(rate, value("1.5^-3+1-1.5^-2"), 1e-9), "{rate}");
}

#[test]
fn squeezes_are_checked_and_counted() {
    let formula = |text| Formula::parse(text, &["x"]).unwrap();
    let (normal, m) = (ratio("exp(-x^2/2)", "laplace(0,1)"), value("2exp(0.5)"));
    for sound in ["max(0,1-x^2/2)", "1-x^2/2"] {
        let squeeze = normal.squeeze(&formula(sound), m);
        assert!(squeeze.too_high.is_empty() && close(squeeze.share, 0.571842590, 1e-8), "{squeeze:?}");
    }
    assert!(normal.squeeze(&formula("exp(-x^2/2)"), m).too_high.is_empty());

    let (ramp, flat) = (ratio("x on (0,1)", "unif(0,2)"), formula("0.5"));
    let squeeze = ramp.squeeze(&flat, 2.0);
    let ends: Vec<f64> = squeeze.too_high.iter().flat_map(|&(from, to)| [from, to]).collect();
    assert!(same_places(&ends, "0,0.5,1,2") && close(squeeze.share, 0.5, 1e-12), "{squeeze:?}");
    let (law, rate) = ramp.accepted_law_with_squeeze(2.0, &flat).unwrap();
    assert!(close(rate, 1.125 / 2.0, 1e-12) && close(law.sf(1.0), 0.5 / 1.125, 1e-12));
}

#[test]
fn random_densities_match_mpmath() {
    let mut faults = Faults::default();
    for row in include_str!("../../../tests/reference/densities.tsv").lines().skip(1) {
        let [text, proposal, area, mean, variance, m] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let Some(target) = faults.law(text) else {
            continue;
        };
        faults.compare(&format!("area of {text}"), Some(libm::exp(target.ln_area())), area, 1e-9);
        faults.compare(&format!("mean of {text}"), target.mean(), mean, 1e-7);
        faults.compare(&format!("variance of {text}"), target.variance(), variance, 1e-8);
        let found = match Ratio::new(&target, &law(proposal)).unwrap().supremum() {
            Supremum::Finite { value, .. } => Some(value),
            Supremum::Unbounded { .. } => None,
        };
        faults.compare(&format!("M of {text}"), found, m, 1e-10);
    }
}
