//! The `forthmeta` command.

fn main() -> std::process::ExitCode {
    forthmeta::cli::main()
}
