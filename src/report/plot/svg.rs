//! A canvas as SVG, between its title and its notes.

use super::{
    canvas::{Canvas, LINE},
    shape::{Anchor, BASELINE, Colour, DASH, FAINT_INK, INK, Label, Paint, Point, Shape},
};
use crate::{
    model::CollectVec,
    report::{font::SIZE, number},
};

const MARGIN: f64 = 12.0;

pub fn write(canvas: &Canvas) -> String {
    let mut body = String::new();
    let mut top = MARGIN;
    for line in canvas.wrapped(&Label::new(&canvas.title).bold(), canvas.width, 3) {
        body += &text((MARGIN, top + LINE / 2.0), &line);
        top += LINE;
    }
    top += 8.0;
    body.extend(canvas.shapes.iter().map(|shape| element(shape, (MARGIN, top))));
    let mut bottom = top + canvas.bottom + 2.0;
    for line in canvas.font.wrapped(&canvas.notes.join(" "), canvas.width) {
        body += &text((MARGIN, bottom + LINE / 2.0), &Label::new(line).faint());
        bottom += LINE;
    }
    let (width, height) = ((canvas.width + 2.0 * MARGIN).ceil(), (bottom + MARGIN).ceil());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"Helvetica, Arial, 'Liberation Sans', \
         'DejaVu Sans', sans-serif\" font-size=\"{SIZE}\" text-rendering=\"geometricPrecision\" {} \
         stroke-linejoin=\"round\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n",
        colour("fill", INK),
        escaped(&Label::new(&canvas.title).text),
    )
}

fn short(value: f64) -> String {
    number::short(value, 1)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[inline(never)]
fn element(shape: &Shape, origin: Point) -> String {
    let moved = |&(x, y): &Point| (origin.0 + x, origin.1 + y);
    match shape {
        Shape::Path(points, with) => {
            let pairs = points.iter().map(moved).map(|(x, y)| format!("{},{}", short(x), short(y))).collect_vec();
            format!("<polyline points=\"{}\" {}/>\n", pairs.join(" "), paint(*with))
        }
        Shape::Circle(centre, radius, with) => {
            let (x, y) = moved(centre);
            format!("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {}/>\n", short(x), short(y), short(*radius), paint(*with))
        }
        Shape::Text(at, label) => text(moved(at), label),
    }
}

fn colour(attribute: &str, Colour { rgb: [red, green, blue], opacity }: Colour) -> String {
    let opacity = if opacity < 1.0 { format!(" opacity=\"{opacity}\"") } else { String::new() };
    format!("{attribute}=\"#{red:02x}{green:02x}{blue:02x}\"{opacity}")
}

fn paint(paint: Paint) -> String {
    let stroke =
        |ink, thickness| format!("fill=\"none\" {} stroke-width=\"{}\"", colour("stroke", ink), short(thickness));
    match paint {
        Paint::Fill(ink) => colour("fill", ink),
        Paint::Stroke(ink, thickness) => stroke(ink, thickness),
        Paint::Dashes(ink, thickness) => {
            format!("{} stroke-dasharray=\"{} {}\"", stroke(ink, thickness), DASH.0, DASH.1)
        }
    }
}

fn text((x, y): Point, label: &Label) -> String {
    let (x, y) = if label.upright { (x + BASELINE, y) } else { (x, y + BASELINE) };
    let (x, y) = (short(x), short(y));
    let attributes = [
        (label.anchor == Anchor::Middle, " text-anchor=\"middle\"".to_owned()),
        (label.anchor == Anchor::End, " text-anchor=\"end\"".to_owned()),
        (label.bold, " font-weight=\"bold\"".to_owned()),
        (label.faint, format!(" {}", colour("fill", FAINT_INK))),
        (label.upright, format!(" transform=\"rotate(-90 {x} {y})\"")),
    ];
    let attributes: String = attributes.into_iter().filter(|pair| pair.0).map(|pair| pair.1).collect();
    format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{}</text>\n", escaped(&label.text))
}
