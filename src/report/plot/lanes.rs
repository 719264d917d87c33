//! Labelled rows on one horizontal axis.

use super::{
    canvas::{Canvas, LINE},
    frame::Region,
    scale::Scale,
    shape::{GRID, Label},
};
use crate::model::CollectVec;

const GAP: f64 = 8.0;
/// Lanes get lower as they get more, to keep within this height where they can.
const TOTAL_HEIGHT: f64 = 420.0;

pub struct Lane {
    /// A lane with the same name as the one above it continues that group.
    pub name: String,
    /// Between the name and the axis.
    pub detail: String,
    /// To the right of the axis.
    pub remark: Label,
}

pub struct Lanes {
    pub region: Region,
    pub height: f64,
}

impl Lanes {
    /// Draws the labels and the axis below what the canvas holds, with a heading over the remarks.
    pub fn draw(canvas: &mut Canvas, lanes: Vec<Lane>, (scale, title): (&Scale, &str), heading: &str) -> Self {
        let fitted = |label: Label, share: f64| canvas.fitted(label, share * canvas.width);
        let details = lanes.iter().map(|lane| fitted(Label::new(&lane.detail).faint().ending(), 0.22)).collect_vec();
        let remarks = lanes.iter().map(|lane| fitted(lane.remark.clone(), 0.26)).collect_vec();
        let widest = |labels: &[Label]| labels.iter().map(|label| canvas.width_of(label)).fold(0.0, f64::max);
        let name_share = (0.6 - (widest(&details) + widest(&remarks)) / canvas.width).max(0.2);
        let names = lanes.iter().map(|lane| fitted(Label::new(&lane.name), name_share)).collect_vec();
        let heading = Label::new(heading).bold();
        let height = (TOTAL_HEIGHT / lanes.len() as f64).clamp(14.5, 24.0);
        let top = canvas.bottom + LINE;
        let region = Region {
            left: widest(&names) + widest(&details) + 2.0 * GAP,
            top,
            right: canvas.width - widest(&remarks).max(canvas.width_of(&heading)) - 1.5 * GAP,
            bottom: top + height * lanes.len() as f64,
        };
        region.horizontal_axis(canvas, scale);
        region.title_below(canvas, &scale.title(title));
        canvas.text((region.right + 1.5 * GAP, top - 9.0), heading);

        let drawn = Self { region, height };
        for (at, ((name, detail), remark)) in names.into_iter().zip(details).zip(remarks).enumerate() {
            let y = drawn.middle(at);
            if at == 0 || lanes[at - 1].name != lanes[at].name {
                canvas.line([(0.0, y - height / 2.0), (canvas.width, y - height / 2.0)], GRID, 0.6);
                canvas.text((0.0, y), name);
            }
            canvas.text((region.left - GAP, y), detail);
            canvas.text((region.right + 1.5 * GAP, y), remark);
        }
        drawn
    }

    pub fn middle(&self, lane: usize) -> f64 {
        self.region.top + self.height * (lane as f64 + 0.5)
    }

    /// The tail and the tip of an arrow that stands for a value beyond the axis.
    pub fn beyond(&self, y: f64) -> [(f64, f64); 2] {
        [(self.region.right - 7.0, y), (self.region.right + 6.0, y)]
    }
}
