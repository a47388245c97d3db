//! Turns a pattern into a nondeterministic automaton.

use std::collections::BTreeSet;

use super::{CharSet, Node, Syntax};

/// The most steps of compiling: about one for each part of the pattern with its repeats written out.
const MAX_SIZE: usize = 250_000;
/// Simulation keeps a bit for each of these at each byte of the text.
const MAX_LOOKAROUNDS: usize = 1000;

/// One state. `next` and both sides of `Fork` are indices of instructions.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Instruction {
    Match,
    Char { set: usize, next: usize },
    Fork(usize, usize),
    Start { next: usize },
    End { next: usize },
    Lookaround { index: usize, is_negated: bool, next: usize },
}

/// How lookaheads are compiled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookaheads {
    /// To be run from the place where they stand.
    Forward,
    /// To be run once from the end of the text, which finds every place where they hold.
    Reversed,
}

/// A nondeterministic automaton, in which a back-reference matches the empty string.
#[derive(Debug)]
pub struct Program {
    /// The states. The pattern and its lookarounds share none.
    pub instructions: Vec<Instruction>,
    /// The sets that `Char` refers to.
    pub sets: Vec<CharSet>,
    /// The first instruction.
    pub entry: usize,
    /// Each lookaround's first instruction, and whether it looks behind. Inner ones come first.
    /// A lookbehind is run once from the start of the text.
    pub lookarounds: Vec<(usize, bool)>,
}

struct Compiler {
    instructions: Vec<Instruction>,
    /// The index of the set of all characters.
    anything: usize,
    is_reversed: bool,
    budget: usize,
}

impl Program {
    /// Compiles a pattern, or says which limit it passes.
    pub fn new(syntax: &Syntax, lookaheads: Lookaheads) -> Result<Self, String> {
        if syntax.lookarounds.len() > MAX_LOOKAROUNDS {
            return Err(format!("it has more than {MAX_LOOKAROUNDS} lookarounds"));
        }
        Self::within_budget(syntax, lookaheads).ok_or_else(|| {
            format!("with its repeats and classes written out, it has more than {MAX_SIZE} parts")
        })
    }

    fn within_budget(syntax: &Syntax, lookaheads: Lookaheads) -> Option<Self> {
        let mut compiler = Compiler {
            instructions: Vec::new(),
            anything: syntax.classes.len(),
            is_reversed: false,
            budget: MAX_SIZE.checked_sub(cost_of_classes(syntax))?,
        };
        let entry = compiler.whole(&syntax.root, !is_anchored(&syntax.root))?;
        let mut lookarounds = Vec::new();
        for look in &syntax.lookarounds {
            compiler.is_reversed = !look.is_behind && lookaheads == Lookaheads::Reversed;
            let entry = compiler.whole(&look.body, look.is_behind || compiler.is_reversed)?;
            lookarounds.push((entry, look.is_behind));
        }
        let sets = syntax.classes.iter().map(|class| class.resolve());
        let sets = sets.chain([CharSet::default().complement()]).collect();
        Some(Self { instructions: compiler.instructions, sets, entry, lookarounds })
    }
}

/// What it costs to consult Unicode's tables, in the units of `MAX_SIZE`.
fn cost_of_classes(syntax: &Syntax) -> usize {
    let unions = || syntax.classes.iter().flat_map(|class| &class.properties);
    let properties = || unions().flat_map(|(names, _)| names);
    let distinct = properties().collect::<BTreeSet<_>>().len();
    let caseless = syntax.classes.iter().filter(|class| class.ignores_case).count();
    4000 * distinct + 200 * (properties().count() + caseless)
}

fn is_anchored(node: &Node) -> bool {
    match node {
        Node::Start => true,
        Node::Sequence(nodes) => nodes.first().is_some_and(is_anchored),
        Node::Choice(nodes) => nodes.iter().all(is_anchored),
        Node::Capture { body, .. } => is_anchored(body),
        _ => false,
    }
}

impl Compiler {
    fn whole(&mut self, node: &Node, starts_anywhere: bool) -> Option<usize> {
        let done = self.push(Instruction::Match);
        let entry = self.node(node, done)?;
        if starts_anywhere { self.star(&Node::Class(self.anything), entry) } else { Some(entry) }
    }

    fn push(&mut self, instruction: Instruction) -> usize {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    /// Compiles `node` to go on at `next`, and returns its first instruction.
    fn node(&mut self, node: &Node, mut next: usize) -> Option<usize> {
        self.budget = self.budget.checked_sub(1)?;
        Some(match *node {
            Node::Empty | Node::BackReference { .. } => next,
            Node::Class(set) => self.push(Instruction::Char { set, next }),
            Node::Start => self.push(Instruction::Start { next }),
            Node::End => self.push(Instruction::End { next }),
            Node::Lookaround { index, is_negated } => {
                self.push(Instruction::Lookaround { index, is_negated, next })
            }
            Node::Capture { ref body, .. } => self.node(body, next)?,
            Node::Sequence(ref nodes) => {
                for place in 0..nodes.len() {
                    let place = if self.is_reversed { place } else { nodes.len() - 1 - place };
                    next = self.node(&nodes[place], next)?;
                }
                next
            }
            Node::Choice(ref nodes) => {
                let (first, others) = nodes.split_first()?;
                let mut entry = self.node(first, next)?;
                for other in others {
                    let other = self.node(other, next)?;
                    entry = self.push(Instruction::Fork(entry, other));
                }
                entry
            }
            Node::Repeat { ref body, min, max, .. } => self.repeat(body, min, max, next)?,
        })
    }

    fn repeat(&mut self, body: &Node, min: u64, max: Option<u64>, next: usize) -> Option<usize> {
        let (mut entry, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.node(body, entry)?;
                entry = self.push(Instruction::Fork(again, next));
            }
        } else {
            entry = self.star(body, next)?;
            // Entering the loop at its body saves a copy, which nested `+` would double each time.
            if let (1.., Instruction::Fork(again, _)) = (min, self.instructions[entry]) {
                (entry, copies) = (again, min - 1);
            }
        }
        (0..copies).try_fold(entry, |entry, _| self.node(body, entry))
    }

    fn star(&mut self, body: &Node, next: usize) -> Option<usize> {
        let fork = self.push(Instruction::Match);
        self.instructions[fork] = Instruction::Fork(self.node(body, fork)?, next);
        Some(fork)
    }
}
