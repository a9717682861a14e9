//! No text within the limits overflows the stack, or has much computed before it is run.

use crate::lang::{Formula, RuleText};

fn refusal(source: &str) -> String {
    Formula::parse(source).err().unwrap_or_else(|| panic!("{source} was read")).to_string()
}

#[test]
fn length_and_depth_are_bounded() {
    assert!(refusal(&"x+".repeat(1_000_000)).contains("at most 2000 characters"));
    for opening in ["(", "-", "x^", "sin ", "√", r"\frac{", "|", "[", "x[", r"\sum_i", "‖"] {
        assert!(refusal(&(opening.repeat(200) + "x")).contains("at most 64 levels"), "{opening}");
    }
    for suffixes in ["'".repeat(1000), ".T".repeat(995), "[:]".repeat(600), "_+".repeat(900)] {
        assert!(refusal(&format!("norm(x{suffixes})")).contains("at most 64 levels"), "{suffixes}");
    }
    let mut longest = Formula::parse(&("x+".repeat(999) + "x")).unwrap();
    assert_eq!(longest.evaluate(&[1.0]).0, 1000.0);
    assert_eq!(longest.mathml(1).matches("<mo>+").count(), 999);
}

#[test]
fn a_size_is_computed_once_and_all_sizes_share_one_budget() {
    let repeated = format!("m = sum(ones(9000000))/9000000\n{}", ["x[m]"; 300].join("+"));
    assert_eq!(Formula::parse(&repeated).unwrap().variables(), 2);
    let each_anew = ["x[sum(ones(9000000))/9000000]"; 60].join(" + ");
    assert!(refusal(&each_anew).contains("finding the sizes and indices"));
}

#[test]
fn a_rule_with_a_long_chain_of_memories_makes_no_array_when_it_is_compiled() {
    let chain: String = (0..60).map(|i| format!("a{i} = prev(a{}, 0)\n", i + 1)).collect();
    let text = format!("E = eye(4500)\n{chain}a60 = grad\nx - a0");
    let rule =
        RuleText { text: &text, notation: None, inputs: [&["k"]; 2], constants: &[] }.compile().unwrap();
    assert!(rule.gives_point() && rule.names().all(|name| name.starts_with('‖')));
}
