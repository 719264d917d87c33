//! Bends an edge where a straight one would run through a vertex or lie on its twin.

use crate::{
    model::{CollectVec, SharedSort},
    report::plot::{
        canvas::{distance, toward},
        shape::Point,
    },
};

/// How far the middle of an edge is moved aside, in units of its natural bend. The first that fits is taken.
const BENDS: [f64; 9] = [0.0, 1.0, -1.0, 0.6, -0.6, 1.6, -1.6, 0.3, -0.3];
const MOST_BEND: f64 = 30.0;
const SEGMENTS: usize = 16;

/// The vertices of a panel, and the corners of its frame.
pub struct Room<'a> {
    pub points: &'a [Point],
    pub corners: (Point, Point),
    /// How far an edge keeps from other vertices than its own.
    pub clearance: f64,
}

impl Room<'_> {
    pub fn holds(&self, (x, y): Point, margin: f64) -> bool {
        let ((left, top), (right, bottom)) = self.corners;
        (left + margin..=right - margin).contains(&x) && (top + margin..=bottom - margin).contains(&y)
    }

    pub fn centre(&self) -> Point {
        let ((left, top), (right, bottom)) = self.corners;
        (left.midpoint(right), top.midpoint(bottom))
    }

    /// The line of an edge after so many earlier copies. It is the same in either direction, and in every panel.
    pub fn line(&self, [u, v]: [usize; 2], copy: usize) -> Vec<Point> {
        let (from, to) = (self.points[u.min(v)], self.points[u.max(v)]);
        let mut line = vec![from, to];
        if copy > 0 || self.gap(&line) < self.clearance {
            let mut lines = BENDS.iter().map(|bend| arc(from, to, bend * self.natural_bend(from, to))).collect_vec();
            lines.sort_by_number(|line| (100.0 * (self.clearance - self.gap(line)).max(0.0)) as usize);
            lines.sort_by_number(|line| !line.iter().all(|&point| self.holds(point, 2.0)));
            line = lines.swap_remove(copy % BENDS.len());
        }
        if u > v {
            line.reverse();
        }
        line
    }

    /// Away from the panel's centre, and further for a longer edge, so that the edges of one row nest.
    fn natural_bend(&self, from: Point, to: Point) -> f64 {
        let length = distance(from, to);
        let from_centre = |side| distance(toward(from, to, length / 2.0, side), self.centre());
        let bend = (3.0 + 0.09 * length).min(0.3 * length).min(MOST_BEND);
        if from_centre(1.0) + 1e-6 >= from_centre(-1.0) { bend } else { -bend }
    }

    /// How near the line comes to a vertex that is clear of both its ends.
    fn gap(&self, line: &[Point]) -> f64 {
        if self.clearance == 0.0 {
            return 0.0;
        }
        let ends = [line[0], line[line.len() - 1]];
        let others =
            self.points.iter().filter(|&&point| ends.iter().all(|&end| distance(end, point) > 2.0 * self.clearance));
        let gaps = others.flat_map(|&point| line.windows(2).map(move |part| to_segment(point, part[0], part[1])));
        gaps.fold(f64::INFINITY, f64::min)
    }
}

#[inline(never)]
fn arc(from: Point, to: Point, bend: f64) -> Vec<Point> {
    if bend == 0.0 {
        return vec![from, to];
    }
    let shares = (0..=SEGMENTS).map(|part| part as f64 / SEGMENTS as f64);
    shares.map(|share| toward(from, to, share * distance(from, to), 4.0 * bend * share * (1.0 - share))).collect_vec()
}

pub fn to_segment(point: Point, from: Point, to: Point) -> f64 {
    let length = distance(from, to).max(f64::MIN_POSITIVE);
    let along = ((point.0 - from.0) * (to.0 - from.0) + (point.1 - from.1) * (to.1 - from.1)) / length;
    distance(point, toward(from, to, along.clamp(0.0, length), 0.0))
}

/// The point at this share of a line, and one a little further on.
pub fn along(line: &[Point], share: f64) -> (Point, Point) {
    let place = share * (line.len() - 1) as f64;
    let (from, to) = (line[place as usize], line[place as usize + 1]);
    (toward(from, to, place.fract() * distance(from, to), 0.0), to)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_along_one_row_and_twins_get_lines_of_their_own() {
        let points = [20.0, 80.0, 140.0, 200.0].map(|x| (x, 50.0));
        let room = Room { points: &points, corners: ((0.0, 0.0), (220.0, 100.0)), clearance: 4.0 };
        assert_eq!(room.line([1, 0], 0), [points[1], points[0]]);
        let lines = [room.line([0, 1], 1), room.line([0, 2], 0), room.line([0, 3], 0), room.line([3, 0], 1)];
        let heights = lines.each_ref().map(|line| along(line, 0.5).0.1);
        for (at, line) in lines.iter().enumerate() {
            assert!(room.gap(line) >= 4.0 && line.iter().all(|&point| room.holds(point, 0.0)));
            assert!(heights[..at].iter().chain(&[50.0]).all(|other| (other - heights[at]).abs() > 4.0), "{heights:?}");
        }
    }
}
