//! Lets a signal end the program without leaving a half-written file behind.

use std::ffi::c_int;

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// If the system refuses the handlers or their thread, the signals keep their usual effect.
pub fn clean_up_on_signal() {
    let (ready, wait) = std::sync::mpsc::channel::<()>();
    // The thread installs the handlers itself, so that no signal is caught with nobody to act on it.
    _ = std::thread::Builder::new().stack_size(1 << 17).spawn(move || {
        let Ok(mut signals) = Signals::new(fatal_signals()) else { return };
        drop(ready);
        for signal in &mut signals {
            eigenlift::process::remove_unfinished_files();
            _ = emulate_default_handler(signal);
        }
    });
    _ = wait.recv();
}

/// The signals that end the process, less those that it was started to ignore, as by `nohup`. Where /proc does not say
/// which those are, only SIGINT and SIGTERM are taken.
fn fatal_signals() -> Vec<c_int> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let Some(ignored) = mask else { return vec![SIGINT, SIGTERM] };
    [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ]
        .into_iter()
        .filter(|signal| ignored >> (signal - 1) & 1 == 0)
        .collect()
}
