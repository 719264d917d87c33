//! Collecting into a `Vec` with little code.

pub trait CollectVec: Iterator + Sized {
    /// What `collect` gives, by a plain loop. `collect` compiles to a dozen functions at each use, which pays only in a
    /// solver, or where there is an item for each vertex or edge.
    #[inline(never)]
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            push(&mut items, item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// One copy serves every iterator over these items.
#[inline(never)]
fn push<T>(items: &mut Vec<T>, item: T) {
    items.push(item);
}
