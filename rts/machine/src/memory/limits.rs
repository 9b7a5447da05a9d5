//! How much memory the system will give: the machine's, the container's, and what `ulimit` allows.

use std::path::Path;

use super::{MIB, PAGE};

/// Memory and swap, which are also the most that the kernel promises in one piece.
pub(crate) fn machine() -> usize {
    // SAFETY: `sysinfo` is plain numbers, and the pointer is to a local.
    let figures = unsafe {
        let mut figures: libc::sysinfo = std::mem::zeroed();
        (libc::sysinfo(&raw mut figures) == 0).then_some(figures)
    };
    figures.map_or(usize::MAX, |it| (it.totalram + it.totalswap) as usize * it.mem_unit as usize)
}

/// The address space that `ulimit -v` and `ulimit -d` leave to the process.
pub(crate) fn address_space() -> usize {
    let limit = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the pointer is to a local of the right type.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        limit.rlim_cur as usize
    };
    limit(libc::RLIMIT_AS).min(limit(libc::RLIMIT_DATA))
}

/// The limit of the process's control group. Beyond it the kernel kills without a word.
pub(crate) fn container() -> usize {
    let membership = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    group_limit(&membership, |file| std::fs::read_to_string(file).ok())
}

/// The least limit of a group and those around it, under either version of the interface. Inside a container
/// the path may be the host's, and then only the root exists.
fn group_limit(membership: &str, read: impl Fn(&Path) -> Option<String>) -> usize {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let groups = Path::new(group).ancestors();
        groups.filter_map(|group| read(&Path::new(root).join(group).join(file))?.trim().parse().ok()).min()
    };
    membership.lines().filter_map(limit).min().unwrap_or(usize::MAX)
}

/// What the process may fill of `limit`. The rest is for the kernel's tables and for growth between checks.
pub(crate) fn usable(limit: usize) -> usize {
    limit - (limit / 32 + 6 * MIB).min(limit / 4)
}

/// The memory that the process has now.
pub(crate) fn resident() -> usize {
    let figures = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let pages = figures.split(' ').nth(1).and_then(|pages| pages.parse::<usize>().ok());
    pages.map_or_else(super::peak_resident, |pages| pages * PAGE)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit(membership: &str, files: &[(&str, &str)]) -> usize {
        group_limit(membership, |path| {
            let name = path.strip_prefix("/sys/fs/cgroup").unwrap();
            files.iter().find(|(file, _)| name == Path::new(file)).map(|(_, text)| text.to_string())
        })
    }

    #[test]
    fn the_tightest_group_on_the_path_counts() {
        let files = [("a/b/memory.max", "max\n"), ("a/memory.max", "4096\n"), ("memory.max", "8192\n")];
        assert_eq!(limit("0::/a/b\n", &files), 4096);
        assert_eq!(limit("0::/\n", &files), 8192);
    }

    #[test]
    fn a_container_of_the_first_version_sees_its_limit_at_the_root() {
        let files = [("memory/memory.limit_in_bytes", "4096\n")];
        assert_eq!(limit("5:cpu:/docker/1\n4:memory:/docker/1\n", &files), 4096);
    }

    #[test]
    fn without_a_group_there_is_no_limit() {
        assert_eq!(limit("", &[]), usize::MAX);
        assert_eq!(limit("0::/a\n", &[("a/memory.max", "max\n")]), usize::MAX);
    }
}
