//! Progress: a bar on a terminal, and plain lines elsewhere. A long exact solve shows its bounds.

use std::{
    io::IsTerminal,
    sync::{Mutex, mpsc},
    thread::{self, Scope},
    time::{Duration, Instant},
};

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::output;
use crate::{
    model::{CollectVec, Decimal, text::one_line},
    runner::{ExactSolve, Observer, locked},
};

const TICK: Duration = Duration::from_millis(250);
/// An exact solve is shown once it has taken this long.
const LONG_SOLVE: Duration = Duration::from_secs(1);
const MOST_SOLVES_SHOWN: usize = 4;
const FIRST_LINE: Duration = Duration::from_secs(2);
const BETWEEN_LINES: Duration = Duration::from_secs(5);
const WITH_RUNS: &str = "{bar:30.cyan/blue} {pos}/{len} runs, {elapsed} so far{msg}";

pub struct Progress {
    /// Counts the runs even while it is hidden. It has a length once an experiment has begun.
    bar: ProgressBar,
    on_terminal: bool,
    instance: Mutex<String>,
    solves: Mutex<Vec<ExactSolve>>,
}

impl Progress {
    /// It only passes notes on.
    pub fn new() -> Self {
        let on_terminal = std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()).with_style(style("{msg}"));
        Self { bar, on_terminal, instance: Mutex::default(), solves: Mutex::default() }
    }

    /// Shows what the work tells it, for as long as that takes.
    pub fn during<T>(work: impl FnOnce(&Self) -> T) -> T {
        let progress = &Self::new();
        if progress.on_terminal {
            progress.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        let outcome = thread::scope(|scope| {
            // Dropping the sender ends the ticks.
            let (_sender, receiver) = mpsc::channel::<()>();
            progress.start_ticks(scope, receiver);
            work(progress)
        });
        progress.bar.finish_and_clear();
        outcome
    }

    fn start_ticks<'scope>(&'scope self, scope: &'scope Scope<'scope, '_>, receiver: mpsc::Receiver<()>) {
        scope.spawn(move || {
            let mut next_line = Instant::now() + FIRST_LINE;
            while receiver.recv_timeout(TICK) == Err(mpsc::RecvTimeoutError::Timeout) {
                if self.on_terminal {
                    self.redraw();
                } else if Instant::now() >= next_line {
                    next_line = Instant::now() + BETWEEN_LINES;
                    self.print_lines();
                }
            }
        });
    }

    /// While a solve is long, the runs so far say nothing of the time that is left.
    fn redraw(&self) {
        let solves = self.long_solves().join("\n");
        self.bar.set_message(match self.bar.length() {
            None => solves,
            Some(_) if solves.is_empty() => {
                format!(", {}  {:.30}", self.time_left(), one_line(&locked(&self.instance)))
            }
            Some(_) => format!("\n{solves}"),
        });
    }

    fn print_lines(&self) {
        let solves = self.long_solves();
        if let Some(total) = self.bar.length() {
            let left = if solves.is_empty() { format!(", {}", self.time_left()) } else { String::new() };
            output::note(&format!("{}/{total} runs{left}", self.bar.position()));
        }
        for solve in solves {
            output::note(&solve);
        }
    }

    fn time_left(&self) -> String {
        format!("about {:#} left", HumanDuration(self.bar.eta()))
    }

    fn long_solves(&self) -> Vec<String> {
        let solves = locked(&self.solves);
        let long = solves.iter().filter(|solve| solve.began.elapsed() >= LONG_SOLVE);
        long.filter_map(describe).take(MOST_SOLVES_SHOWN).collect_vec()
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}

/// `ts225: optimum between 126011 and 126643, gap 0.50%, at most 43s left`; `None` once the solve has ended.
#[inline(never)]
fn describe(solve: &ExactSolve) -> Option<String> {
    let bounds = match solve.bounds.upgrade()?.get() {
        Some((lower, upper)) => {
            // Rounding up shows no gap only where there is none.
            let gap = ((upper - lower) as f64 / upper.max(1) as f64 * 1e4).ceil() / 100.0;
            let [lower, upper] = [lower, upper].map(|cost| Decimal::new(cost, solve.decimals));
            format!("optimum between {lower} and {upper}, gap {gap:.2}%")
        }
        None => "no bounds on the optimum yet".to_owned(),
    };
    let left = HumanDuration(solve.time_limit.saturating_sub(solve.began.elapsed()));
    Some(format!("{}: {bounds}, at most {left:#} left", one_line(&solve.instance)))
}

impl Observer for Progress {
    fn begin(&self, total: u64, stored: u64) {
        self.note(&match stored {
            0 => format!("{total} runs to do"),
            _ => format!("resuming: {stored} of {total} runs are stored already"),
        });
        self.bar.set_length(total);
        self.bar.set_position(stored);
        self.bar.reset_eta();
        self.bar.set_style(style(WITH_RUNS));
    }

    fn working_on(&self, instance: &str) {
        instance.clone_into(&mut locked(&self.instance));
    }

    fn advance(&self, runs: u64) {
        self.bar.inc(runs);
    }

    fn exact_solve(&self, solve: ExactSolve) {
        let mut solves = locked(&self.solves);
        solves.retain(|solve| solve.bounds.strong_count() > 0);
        solves.push(solve);
    }

    fn note(&self, text: &str) {
        self.bar.suspend(|| output::note(text));
    }
}
