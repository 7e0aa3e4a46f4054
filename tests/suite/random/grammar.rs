//! Reads `grammar.txt`, whose opening comment explains it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| parse(include_str!("grammar.txt")));

#[derive(Default)]
pub struct Grammar {
    pub choices: BTreeMap<&'static str, Vec<&'static str>>,
    /// Each with the name that it defines.
    pub definitions: Vec<(&'static str, &'static str)>,
    pub families: BTreeMap<&'static str, Vec<Template>>,
}

pub struct Template {
    pub takes: usize,
    pub gives: usize,
    pub text: &'static str,
}

fn parse(text: &'static str) -> Grammar {
    let first_word = |line: &'static str| line.trim().split_once(' ').expect("a line has parts");
    let mut grammar = Grammar::default();
    let mut section = "";
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(name) = line.strip_prefix('[') {
            section = name.trim_end_matches(']');
            continue;
        }
        let (first, rest) = first_word(line);
        match section {
            "choices" => {
                grammar.choices.entry(first).or_default().extend(rest.split('|').map(str::trim));
            }
            "definitions" => grammar.definitions.push((first, rest)),
            family => {
                let (second, text) = first_word(rest);
                let [takes, gives] = [first, second].map(|count| count.parse().expect(line));
                let template = Template { takes, gives, text: text.trim() };
                grammar.families.entry(family).or_default().push(template);
            }
        }
    }
    grammar
}
