//! The commands of a blind comparison.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Subcommand;

use crate::judging::{Campaign, Report, items, votes};
use crate::server::{self, ServerOptions};

#[derive(Subcommand)]
pub enum JudgeCommand {
    /// Serve a page on which judges choose between two systems' terms or sentences
    Serve {
        /// One system's `English TAB Basque` lines, or the output of `term` or of --json
        a: PathBuf,
        /// The other system's
        b: PathBuf,
        /// The file that votes are added to. With an earlier one, judging goes on where it stopped
        #[arg(long, value_name = "FILE")]
        votes: PathBuf,
        /// How many votes an item needs
        #[arg(long, default_value_t = 5, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
        votes_each: u16,
        /// Lines of `English TAB right Basque TAB spoiled Basque`, in place of the built-in controls
        #[arg(long, value_name = "FILE")]
        controls: Option<PathBuf>,
        #[command(flatten)]
        server: ServerOptions,
    },
    /// Print the wins, the clear wins, an interval and kappa
    Report {
        /// The file that `judge serve` wrote
        #[arg(value_name = "FILE")]
        votes: PathBuf,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
}

impl JudgeCommand {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Serve { a, b, votes, votes_each, controls, server } => {
                let (items, summary) = items::compare(&a, &b)?;
                let controls = items::controls(controls.as_deref(), &items)?;
                let systems = [a, b].map(|path| path.display().to_string());
                let campaign = Campaign::open(&votes, systems, items, controls, votes_each.into())?;
                server::run_judging(campaign, server, &[summary])
            }
            Self::Report { votes, json } => {
                let (opening, votes) = votes::read(&votes)?;
                let report = Report::new(opening.systems, &votes);
                let text = if json { serde_json::to_string(&report)? } else { report.to_string() };
                Ok(writeln!(io::stdout(), "{text}")?)
            }
        }
    }
}
