//! Turns a pattern into the backtracker's steps.

use std::ops::Range;

use super::{Backtracker, Step};
use crate::pattern::syntax::Group;
use crate::pattern::{CharSet, Node, Syntax};

/// The most groups that may share a name. A reference to the name tries each.
const MAX_NAMESAKES: usize = 100;

struct Compiler<'a> {
    syntax: &'a Syntax,
    program: Backtracker,
    is_backward: bool,
    /// The first register of each group so far.
    groups: Vec<usize>,
}

/// `sets` are the pattern's classes. The error says which limit the pattern passes.
pub(in crate::pattern) fn compile(
    syntax: &Syntax,
    sets: Vec<CharSet>,
) -> Result<Backtracker, String> {
    let program = Backtracker { steps: Vec::new(), sets, registers: register(syntax.groups + 1) };
    let mut compiler = Compiler { syntax, program, is_backward: false, groups: Vec::new() };
    compiler.node(&syntax.root)?;
    compiler.push(Step::Match);
    Ok(compiler.program)
}

/// The first register of the group with this number.
fn register(group: u64) -> usize {
    2 * (group as usize - 1)
}

impl Compiler<'_> {
    fn next(&self) -> usize {
        self.program.steps.len()
    }

    fn push(&mut self, step: Step) {
        self.program.steps.push(step);
    }

    /// Makes room for a step that depends on what follows it.
    fn reserve(&mut self) -> usize {
        self.push(Step::Match);
        self.next() - 1
    }

    fn node(&mut self, node: &Node) -> Result<(), String> {
        match *node {
            Node::Empty => {}
            Node::Class(set) => self.push(Step::Char(set)),
            Node::Start => self.push(Step::Start),
            Node::End => self.push(Step::End),
            Node::Lookaround { index, is_negated } => self.lookaround(index, is_negated)?,
            Node::Sequence(ref nodes) if self.is_backward => {
                nodes.iter().rev().try_for_each(|node| self.node(node))?;
            }
            Node::Sequence(ref nodes) => nodes.iter().try_for_each(|node| self.node(node))?,
            Node::Choice(ref nodes) => self.choice(nodes)?,
            Node::Capture { number, ref body } => {
                let first = register(number);
                self.groups.push(first);
                self.push(Step::Mark(first + usize::from(self.is_backward)));
                self.node(body)?;
                self.push(Step::Mark(first + usize::from(!self.is_backward)));
            }
            Node::Repeat { ref body, min, max, is_greedy } => {
                let count = self.program.registers;
                self.program.registers += 2;
                self.push(Step::Clear(count..count + 1));
                let head = self.reserve();
                self.round(body, count)?;
                self.push(Step::Round { count, min, head });
                let exit = self.next();
                self.program.steps[head] = Step::Repeat { count, min, max, is_greedy, exit };
            }
            Node::BackReference { ref group, ignores_case } => {
                for number in self.numbers(group)? {
                    self.push(Step::Again { register: register(number), ignores_case });
                }
            }
        }
        Ok(())
    }

    fn lookaround(&mut self, index: usize, is_negated: bool) -> Result<(), String> {
        let (look, head) = (&self.syntax.lookarounds[index], self.reserve());
        let is_behind = look.is_behind;
        let outer = std::mem::replace(&mut self.is_backward, is_behind);
        self.node(&look.body)?;
        self.push(Step::Match);
        self.is_backward = outer;
        self.program.steps[head] = Step::Lookaround { is_behind, is_negated, next: self.next() };
        Ok(())
    }

    fn choice(&mut self, nodes: &[Node]) -> Result<(), String> {
        let Some((last, others)) = nodes.split_last() else { return Ok(()) };
        let mut exits = Vec::new();
        for node in others {
            let fork = self.reserve();
            self.node(node)?;
            exits.push(self.reserve());
            self.program.steps[fork] = Step::Fork(self.next());
        }
        self.node(last)?;
        let end = self.next();
        exits.into_iter().for_each(|exit| self.program.steps[exit] = Step::Jump(end));
        Ok(())
    }

    /// Each round starts with the groups inside it unset.
    fn round(&mut self, body: &Node, count: usize) -> Result<(), String> {
        self.push(Step::Mark(count + 1));
        let (clear, outside) = (self.reserve(), self.groups.len());
        self.node(body)?;
        let inside = &self.groups[outside..];
        let ends = inside.iter().min().zip(inside.iter().max());
        let registers = ends.map_or(Range::default(), |(first, last)| *first..last + 2);
        self.program.steps[clear] = Step::Clear(registers);
        Ok(())
    }

    /// Of the groups that share a name, at most one has matched. The others stand for nothing.
    fn numbers(&self, group: &Group) -> Result<Vec<u64>, String> {
        let numbers = match group {
            Group::Number(number) => vec![*number],
            Group::Name(name) => self.syntax.names.get(name).cloned().unwrap_or_default(),
        };
        if numbers.len() > MAX_NAMESAKES {
            return Err(format!("a back-reference names more than {MAX_NAMESAKES} groups"));
        }
        Ok(numbers)
    }
}
