//! Checks that applying a schema to one value comes to an end, and soon enough.

use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::{Graph, Keyword, MAX_IN_PLACE_DEPTH, NodeId};

#[derive(Clone, Copy)]
enum State {
    Unseen,
    Open,
    /// With the length of the longest chain of schemas that starts here.
    Done(usize),
}

pub(crate) fn check(graph: &Graph, problems: &mut Problems) {
    let in_place = |node: NodeId| graph[node].keywords.iter().flat_map(Keyword::in_place);
    let mut states = vec![State::Unseen; graph.nodes.len()];
    let mut path = Vec::new();
    for start in graph.ids() {
        if let State::Unseen = states[start.0 as usize] {
            states[start.0 as usize] = State::Open;
            path.push((start, in_place(start).peekable(), 1));
        }
        while let Some((node, rest, depth)) = path.last_mut() {
            let Some(next) = rest.peek().copied() else {
                states[node.0 as usize] = State::Done(*depth);
                if *depth == MAX_IN_PLACE_DEPTH + 1 {
                    problems.error(too_deep(graph, *node));
                }
                path.pop();
                continue;
            };
            match states[next.0 as usize] {
                State::Unseen => {
                    states[next.0 as usize] = State::Open;
                    path.push((next, in_place(next).peekable(), 1));
                    continue;
                }
                State::Open => problems.error(endless(graph, *node, next)),
                State::Done(below) => *depth = (*depth).max(below + 1),
            }
            rest.next();
        }
    }
}

fn endless(graph: &Graph, from: NodeId, to: NodeId) -> Problem {
    let target = quoted(&format!("#{}", graph[to].origin.pointer));
    let message = format!("reference loop: this leads back to {target} for the same value");
    let help = "a schema can refer to itself only inside a property or an item";
    Problem::at(&graph[from].origin, message).help(help)
}

fn too_deep(graph: &Graph, node: NodeId) -> Problem {
    let message = format!(
        "the chain of schemas that apply to this one value is longer than the limit of {MAX_IN_PLACE_DEPTH}"
    );
    Problem::at(&graph[node].origin, message).help("refer to the end of the chain directly")
}
