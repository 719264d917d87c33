//! The half-planes of a program of two variables, in exact arithmetic, and the window that shows them.

use num_traits::{One, Signed, Zero};

use crate::{
    model::CollectVec,
    simplex::{Interval, LinearProgram, Rational, short, sum},
};

pub type Point = [Rational; 2];

/// The points whose product with `normal` is at most `side`.
pub struct HalfPlane {
    pub normal: Point,
    pub side: Rational,
}

/// A constraint, or the bounds of a variable.
pub struct Limit {
    pub label: String,
    pub halves: Vec<HalfPlane>,
    pub is_bound: bool,
}

pub fn dot(a: &Point, b: &Point) -> Rational {
    &a[0] * &b[0] + &a[1] * &b[1]
}

fn moved(from: &Point, times: &Rational, direction: &Point) -> Point {
    [0, 1].map(|axis| &from[axis] + times * &direction[axis])
}

pub fn limits(program: &LinearProgram) -> Vec<Limit> {
    let limit = |name: Option<&str>, terms: &[(usize, Rational)], Interval { lower, upper }: &Interval| {
        let mut normal = Point::default();
        for (axis, value) in terms {
            normal[*axis] = value.clone();
        }
        let left = sum(terms.iter().map(|(axis, value)| (value, &*program.variables[*axis].name)), short).join(" ");
        let inequality = match (lower, upper) {
            (Some(lower), Some(upper)) if lower == upper => format!("{left} = {}", short(upper)),
            (Some(lower), Some(upper)) => format!("{} ≤ {left} ≤ {}", short(lower), short(upper)),
            (Some(lower), None) => format!("{left} ≥ {}", short(lower)),
            (None, upper) => format!("{left} ≤ {}", short(upper.as_ref()?)),
        };
        let below = upper.iter().map(|upper| HalfPlane { normal: normal.clone(), side: upper.clone() });
        let above = lower.iter().map(|lower| HalfPlane { normal: normal.clone().map(|value| -value), side: -lower });
        let label = name.map_or(inequality.clone(), |name| format!("{name}: {inequality}"));
        Some(Limit { label, halves: below.chain(above).collect_vec(), is_bound: name.is_none() })
    };
    let constraints = program.constraints.iter().filter_map(|row| limit(Some(&row.name), &row.terms, &row.bounds));
    let bounds = (0..2).filter_map(|axis| limit(None, &[(axis, Rational::one())], &program.variables[axis].bounds));
    constraints.chain(bounds).collect_vec()
}

impl HalfPlane {
    /// How far a point is outside, in multiples of the normal's length.
    fn excess(&self, point: &Point) -> Rational {
        dot(&self.normal, point) - &self.side
    }

    /// The point of the boundary nearest to the origin, and the boundary's direction.
    pub fn boundary(&self) -> Option<(Point, Point)> {
        let length = Some(dot(&self.normal, &self.normal)).filter(|length| !length.is_zero())?;
        let foot = moved(&Point::default(), &(&self.side / length), &self.normal);
        Some((foot, [-&self.normal[1], self.normal[0].clone()]))
    }

    /// The finite ends of the part of the boundary that lies in all of some half-planes.
    #[inline(never)]
    pub fn ends_within<'a>(&self, halves: impl IntoIterator<Item = &'a Self>) -> Vec<Point> {
        let Some((foot, direction)) = self.boundary() else { return Vec::new() };
        let (mut from, mut to): (Option<Rational>, Option<Rational>) = (None, None);
        for half in halves {
            let (excess, rate) = (half.excess(&foot), dot(&half.normal, &direction));
            if rate.is_positive() {
                to = to.into_iter().chain([-excess / rate]).min();
            } else if rate.is_negative() {
                from = from.max(Some(-excess / rate));
            } else if excess.is_positive() {
                return Vec::new();
            }
            if to.is_some() && from > to {
                return Vec::new();
            }
        }
        from.iter().chain(&to).map(|times| moved(&foot, times, &direction)).collect_vec()
    }

    /// The part of a convex polygon that lies inside. It may be a segment, a point or nothing.
    pub fn clip(&self, polygon: &[Point]) -> Vec<Point> {
        let mut kept = Vec::new();
        for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (before, after) = (self.excess(from), self.excess(to));
            if !before.is_positive() {
                kept.push(from.clone());
            }
            if (&before * &after).is_negative() {
                kept.push(moved(from, &(&before / (&before - after)), &[0, 1].map(|axis| &to[axis] - &from[axis])));
            }
        }
        kept.dedup();
        if kept.len() > 1 && kept.first() == kept.last() {
            kept.pop();
        }
        kept
    }
}

pub struct Window {
    pub low: Point,
    pub high: Point,
}

impl Window {
    /// Holds the origin and the points, with a margin of so many tenths of their extent.
    pub fn around(points: &[Point], tenths: i32) -> Self {
        let origin = Point::default();
        let values = |axis: usize| points.iter().map(move |point| &point[axis]);
        let low = [0, 1].map(|axis| values(axis).fold(&origin[axis], Ord::min).clone());
        let high = [0, 1].map(|axis| values(axis).fold(&origin[axis], Ord::max).clone());
        let extents = [0, 1].map(|axis| &high[axis] - &low[axis]);
        let fallback = extents.iter().max().filter(|extent| extent.is_positive()).cloned().unwrap_or(Rational::one());
        let extents = extents.map(|extent| if extent.is_zero() { fallback.clone() } else { extent });
        let share = |tenths: i32| Rational::new(tenths.into(), 10.into());
        let mut window =
            Self { low: moved(&low, &share(-tenths), &extents), high: moved(&high, &share(tenths), &extents) };
        for axis in (0..2).filter(|&axis| low[axis] == high[axis]) {
            window.high[axis] += &extents[axis];
        }
        window
    }

    pub fn corners(&self) -> Vec<Point> {
        let Self { low, high } = self;
        [(low, low), (high, low), (high, high), (low, high)].map(|(x, y)| [x[0].clone(), y[1].clone()]).into()
    }

    pub fn sides(&self) -> Vec<HalfPlane> {
        let side = |axis: usize, sign: i32, end: &Point| {
            let (mut normal, sign) = (Point::default(), Rational::from_integer(sign.into()));
            normal[axis] = sign.clone();
            HalfPlane { normal, side: sign * &end[axis] }
        };
        (0..2).flat_map(|axis| [side(axis, -1, &self.low), side(axis, 1, &self.high)]).collect_vec()
    }

    /// Where a ray from a point inside meets the edge.
    pub fn exit(&self, from: &Point, direction: &Point) -> Point {
        let sides = self.sides().into_iter().map(|side| (side.excess(from), dot(&side.normal, direction)));
        let times = sides.filter(|(_, rate)| rate.is_positive()).map(|(excess, rate)| -excess / rate).min();
        moved(from, &times.unwrap_or_default(), direction)
    }

    /// The place of a point, from 0 at the low end of each axis to 1 at the high end.
    pub fn share(&self, point: &Point) -> Point {
        [0, 1].map(|axis| (&point[axis] - &self.low[axis]) / (&self.high[axis] - &self.low[axis]))
    }
}
