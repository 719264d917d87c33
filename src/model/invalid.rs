//! Why an instance or a solution is refused.

use std::fmt;

/// A cause that may name vertices. They are shown counting from 1, or as the file names them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invalid {
    template: String,
    vertices: Vec<usize>,
}

impl Invalid {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self::naming(cause, [])
    }

    /// Each `{}` of the template stands for the next vertex.
    pub(crate) fn naming<const N: usize>(template: impl Into<String>, vertices: [usize; N]) -> Self {
        Self { template: template.into(), vertices: vertices.to_vec() }
    }

    pub(crate) fn describe(&self, label: &dyn Fn(usize) -> String) -> String {
        let mut pieces = self.template.splitn(self.vertices.len() + 1, "{}");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (&vertex, piece) in self.vertices.iter().zip(pieces) {
            text += &label(vertex);
            text += piece;
        }
        text
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&|vertex| vertex.saturating_add(1).to_string()))
    }
}

impl std::error::Error for Invalid {}
