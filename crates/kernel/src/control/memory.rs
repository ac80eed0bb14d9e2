//! Asking for memory before relying on it, since a failed allocation would end the process.

use std::path::Path;

/// The address space that a thread takes before it does anything: its stack, and glibc's heap for it.
const BYTES_PER_THREAD: usize = 68 << 20;

/// What is left over for small allocations.
const MARGIN: usize = 2 << 20;

/// Only from this size on is it worth asking how much is really free.
const LARGE: usize = 32 << 20;

/// The memory is never touched, so this costs a system call at most.
fn reserve(bytes: usize) -> Option<Vec<u8>> {
    let mut reserved = Vec::new();
    reserved.try_reserve_exact(bytes.checked_add(MARGIN)?).ok()?;
    Some(std::hint::black_box(reserved))
}

/// Whether the system would grant this many more bytes now.
pub fn is_at_hand(bytes: usize) -> bool {
    bytes < MARGIN / 2 || reserve(bytes).is_some() && (bytes < LARGE || bytes <= free_on_linux())
}

/// Linux promises more than it has, and kills a process that then uses it. This is what it, or the container, has left.
fn free_on_linux() -> usize {
    let number = |path: &str, key: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse::<usize>().ok()
    };
    let kibibytes = |key| number("/proc/meminfo", key);
    let in_system = kibibytes("MemAvailable:").map(|free| 1024 * (free + kibibytes("SwapFree:").unwrap_or(0)));
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let own_group = Path::new(groups.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or("/"));
    let caps =
        own_group.ancestors().filter_map(|group| number(&format!("/sys/fs/cgroup{}/memory.max", group.display()), ""));
    caps.chain(in_system).min().unwrap_or(usize::MAX)
}

/// How many of `wanted` threads, the calling one among them, could each have `bytes_each`. That may be none.
pub fn affordable_threads(wanted: usize, bytes_each: usize) -> usize {
    let wanted = if wanted * bytes_each < LARGE { wanted } else { wanted.min(free_on_linux() / bytes_each) };
    let sizes = (0..wanted).map(|thread| if thread == 0 { bytes_each } else { bytes_each + BYTES_PER_THREAD });
    sizes.map_while(reserve).collect::<Vec<_>>().len()
}
