//! A canvas as a LaTeX `picture` at its printed size: the shapes as PDF operators, and the text set by LaTeX.
//!
//! So a figure is one file, needs only `graphicx`, and has no font of its own to embed.

use super::{
    canvas::Canvas,
    shape::{Anchor, BASELINE, Colour, DASH, Label, Paint, Point, Shape},
};
use crate::report::{font::POINT, formula, number, tex};

/// Gives PDF operators to pdfTeX, LuaTeX or XeTeX, with the origin at the current point.
const SHAPES: &str = r"\def\shapes#1{\ifdefined\pdfliteral\pdfliteral{#1}\else
\ifdefined\pdfextension\pdfextension literal{#1}\else\special{pdf:content #1}\fi\fi}%";
/// A PDF point is a little longer than TeX's.
const PDF_POINTS_A_PIXEL: f64 = 72.0 / 72.27 / POINT;
/// Where a quarter circle's control points lie, as a share of the radius.
const ARC: f64 = 0.5523;

#[inline(never)]
pub fn write(canvas: &Canvas) -> String {
    let (mut operators, mut labels) = (String::new(), String::new());
    for shape in &canvas.shapes {
        match shape {
            Shape::Path(points, paint) => operators += &painted(&path(points), *paint),
            Shape::Circle(centre, radius, paint) => operators += &painted(&circle(*centre, *radius), *paint),
            Shape::Text((x, y), label) => labels += &text((*x, canvas.bottom - y), label),
        }
    }
    let (width, height) = (short(canvas.width.floor()), short(canvas.bottom));
    format!(
        "\\begingroup\\setlength{{\\unitlength}}{{{:.4}pt}}\\fontsize{{8}}{{10}}\\usefont{{OT1}}{{cmss}}{{m}}{{n}}%\n\
         {SHAPES}\n\\begin{{picture}}({width},{height})\n\
         \\put(0,{height}){{\\shapes{{q {PDF_POINTS_A_PIXEL:.5} 0 0 -{PDF_POINTS_A_PIXEL:.5} 0 0 cm 1 j\n\
         {operators}Q}}}}\n{labels}\\end{{picture}}\\endgroup\n",
        (1e4 / POINT).floor() / 1e4,
    )
}

fn short(value: f64) -> String {
    number::short(value, 2)
}

fn pair((x, y): Point) -> String {
    format!("{} {}", short(x), short(y))
}

fn path(points: &[Point]) -> String {
    // TeX limits the length of a line.
    let operator = |at: usize| match at {
        0 => "m ",
        _ if at.is_multiple_of(8) => "l\n",
        _ => "l ",
    };
    points.iter().enumerate().map(|(at, &point)| format!("{} {}", pair(point), operator(at))).collect()
}

fn circle((x, y): Point, radius: f64) -> String {
    let mut out = format!("{} m ", pair((x + radius, y)));
    let (mut dx, mut dy) = (radius, 0.0);
    for _ in 0..4 {
        let at = |along: f64, across: f64| pair((x + along * dx - across * dy, y + along * dy + across * dx));
        out += &format!("{} {} {} c ", at(1.0, ARC), at(ARC, 1.0), at(0.0, 1.0));
        (dx, dy) = (-dy, dx);
    }
    out
}

fn painted(path: &str, paint: Paint) -> String {
    let on_white =
        |colour: Colour| colour.rgb.map(|part| short(1.0 - colour.opacity * (1.0 - f64::from(part) / 255.0))).join(" ");
    match paint {
        Paint::Fill(colour) => format!("{} rg {path}f\n", on_white(colour)),
        Paint::Stroke(colour, thickness) => format!("{} RG {} w {path}S\n", on_white(colour), short(thickness)),
        Paint::Dashes(colour, thickness) => {
            format!("q [{}] 0 d {} RG {} w {path}S Q\n", pair(DASH), on_white(colour), short(thickness))
        }
    }
}

/// The height is from the bottom.
fn text((x, height): Point, label: &Label) -> String {
    let code = if label.math { formula::latex(&label.text) } else { tex::text(&label.text) };
    let weight = if label.bold { r"\fontseries{bx}\selectfont " } else { "" };
    let side = match label.anchor {
        Anchor::Start => 'l',
        Anchor::Middle => 'c',
        Anchor::End => 'r',
    };
    let boxed = format!(r"\makebox[0pt][{side}]{{{weight}{code}}}");
    if label.upright {
        format!("\\put({},{}){{\\rotatebox{{90}}{{\\smash{{{boxed}}}}}}}\n", short(x + BASELINE), short(height))
    } else {
        format!("\\put({},{}){{{boxed}}}\n", short(x), short(height - BASELINE))
    }
}
