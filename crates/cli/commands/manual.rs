//! `comer completions` and `comer man`.

use std::io::Write;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::console::Console;
use crate::failure::Outcome;

pub fn completions(mut command: Command, shell: Shell, out: &mut Console) -> Outcome {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "comer", &mut script);
    Ok(out.write_all(&script)?)
}

/// One page, with a section for each command.
pub fn man_page(command: Command, out: &mut Console) -> Outcome {
    let command = command.disable_help_subcommand(true);
    let page = Man::new(command.clone());
    for section in
        [Man::render_title, Man::render_name_section, Man::render_synopsis_section, Man::render_description_section]
    {
        section(&page, out)?;
    }
    page.render_options_section(out)?;
    write_examples(&command, out)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        let page = Man::new(subcommand.clone().bin_name(format!("comer {name}")).disable_help_flag(true));
        let mut roff = Vec::new();
        for section in [Man::render_synopsis_section, Man::render_description_section, Man::render_options_section] {
            section(&page, &mut roff)?;
        }
        writeln!(out, ".SH \"COMER {}\"", name.to_uppercase())?;
        for line in String::from_utf8_lossy(&roff).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
        write_examples(subcommand, out)?;
    }
    Ok(())
}

fn write_examples(command: &Command, out: &mut Console) -> Outcome {
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    Ok(writeln!(out, ".PP\n.nf\n{}\n.fi", examples.replace('-', "\\-").replace('\'', "\\(aq"))?)
}
