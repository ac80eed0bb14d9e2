//! The list of commands, and the arguments that several of them share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use comer_kernel::{Algorithm, Backend, Cosets};
use comer_search::Pattern;

use crate::failure::{Failure, Outcome};
use crate::{commands, number};

const MAX_THREADS: u64 = 1024;

/// Cycle structures of Comer relation algebras
///
/// For a prime p = nk + 1, the n cosets X_i of the n-th powers mod p form a relation algebra. The
/// cycle (a, b, c) is mandatory if X_a + X_b contains X_c, and forbidden otherwise.
///
/// Numbers are exact, and may be typed as 15000, 15_000, 1.5e4, 2^61-1 or 10^9+9.
#[derive(Parser)]
#[command(
    name = "comer",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  comer cycles 113 7            the paper's first example
  comer sweep                   the paper's Figure 1
  comer search ramsey 1..100    the least Ramsey primes

Exit status: 0 done, 1 a check or I/O failed, 2 bad input, 130 or 143 interrupted."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    Cycles(commands::cycles::Args),
    Counts(commands::counts::Args),
    Sweep(commands::sweep::Args),
    Plot(commands::plot::Args),
    Search(commands::search::Args),
    Merge(commands::merge::Args),
    Verify(commands::verify::Args),
    Algebra(commands::algebra::Args),
    /// Show this CPU, its back ends and the algorithms' limits
    #[command(after_help = "Example:\n  comer info")]
    Info,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  comer completions bash > ~/.local/share/bash-completion/completions/comer")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  comer man | man -l -")]
    Man,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// The vector instructions to use; ones that this CPU lacks are an error
    #[arg(long, global = true, default_value = "auto", value_name = "BACKEND")]
    #[arg(value_parser = ["auto", "scalar", "portable", "avx2", "avx512", "neon"])]
    simd: String,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "T", value_parser = number::parse)]
    threads: Option<u64>,
    /// Show no progress or notes; warnings and errors still appear
    #[arg(long, short, global = true)]
    pub quiet: bool,
}

impl Options {
    pub fn backend(&self) -> Outcome<Backend> {
        Ok(if self.simd == "auto" { Backend::best() } else { self.simd.parse()? })
    }

    pub fn start_threads(&self) -> Outcome {
        match self.threads {
            None => Ok(()),
            Some(threads @ 1..=MAX_THREADS) => rayon::ThreadPoolBuilder::new()
                .num_threads(threads as usize)
                .build_global()
                .map_err(|error| Failure::input(format!("cannot start {threads} threads ({error}); ask for fewer"))),
            Some(threads) => {
                Err(Failure::input(format!("--threads {threads} is out of range; choose 1 to {MAX_THREADS}")))
            }
        }
    }
}

#[derive(Args)]
pub struct CosetArgs {
    /// The prime modulus
    #[arg(value_parser = number::parse, allow_negative_numbers = true)]
    p: u64,
    /// The number of cosets, which must divide P - 1
    #[arg(value_parser = number::parse, allow_negative_numbers = true)]
    n: u64,
    /// The primitive root that numbers the cosets [default: the least]
    #[arg(long, value_name = "G", value_parser = number::parse, allow_negative_numbers = true)]
    root: Option<u64>,
}

impl CosetArgs {
    pub fn cosets(&self) -> Outcome<Cosets> {
        let cosets = Cosets::new(self.p, self.n)?;
        Ok(self.root.map_or(Ok(cosets), |root| cosets.with_root(root))?)
    }
}

#[derive(Args)]
pub struct PatternArgs {
    /// The wanted structure
    ///
    /// ramsey: index n, k even, only (0,0,0) forbidden.
    /// anti-ramsey: index 2n, k odd, only (0,0,n).
    /// directed-ramsey: index 2n, k odd, only (0,0,0).
    /// flexible: index n, k even, nothing.
    /// threshold: the prime after the last with (0,0,0) forbidden.
    /// custom: index n, only the classes of --forbid.
    #[arg(value_parser = Pattern::NAMES, verbatim_doc_comment)]
    pattern: String,
    /// For custom: the forbidden cycles, such as '0,0,0;0,n/3,2n/3'
    #[arg(long, value_name = "CYCLES", allow_hyphen_values = true)]
    forbid: Option<String>,
    /// For custom: k is odd rather than even
    #[arg(long)]
    asymmetric: bool,
}

impl PatternArgs {
    pub fn pattern(&self) -> Outcome<Pattern> {
        Ok(Pattern::new(&self.pattern, self.forbid.as_deref(), self.asymmetric)?)
    }
}

/// An algorithm, or `None` for the automatic choice.
#[derive(Clone, Copy)]
pub struct Choice(pub Option<Algorithm>);

pub fn algorithm_or_auto(algorithms: &[Algorithm]) -> impl TypedValueParser<Value = Choice> + use<> {
    let names = ["auto"].into_iter().chain(algorithms.iter().map(|algorithm| algorithm.name()));
    PossibleValuesParser::new(names).map(|name| Choice(name.parse().ok()))
}
