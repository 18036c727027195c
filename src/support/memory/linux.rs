//! How much more memory Linux will give this process.

use std::path::Path;

/// What one version of control groups calls its files.
struct Version {
    file_system: &'static str,
    /// The name in `/proc/self/cgroup` and among the mount's options. Version 2 has none.
    controller: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for the page cache. It counts as used, but the kernel frees it on demand.
    cache: [&'static str; 2],
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        cache: ["total_active_file ", "total_inactive_file "],
    },
    Version {
        file_system: "cgroup2",
        controller: "",
        limit: "memory.max",
        usage: "memory.current",
        cache: ["active_file ", "inactive_file "],
    },
];

/// The least of the free memory, the room in each control group, and the room under `ulimit`.
pub(crate) fn available_bytes() -> f64 {
    let free = kilobytes("/proc/meminfo", "MemAvailable:");
    [free, room_in_groups(Path::new("/")), room_under_caps()].into_iter().flatten().fold(f64::INFINITY, f64::min)
}

/// The room under `ulimit -v` and `ulimit -d`, if either is set.
pub(crate) fn room_under_caps() -> Option<f64> {
    let room = |(limit, used)| {
        Some((number_after("/proc/self/limits", limit)? - kilobytes("/proc/self/status", used).unwrap_or(0.0)).max(0.0))
    };
    [("Max address space", "VmSize:"), ("Max data size", "VmData:")].into_iter().filter_map(room).reduce(f64::min)
}

/// The least room in the process's own group and the groups above it. Slurm, for one, sets the limit on the job and
/// runs the process some levels below. `root` is `/`, except in tests.
fn room_in_groups(root: &Path) -> Option<f64> {
    let read = |path: &str| std::fs::read_to_string(root.join(path)).ok();
    let (groups, mounts) = (read("proc/self/cgroup")?, read("proc/self/mountinfo")?);
    let room_in_version = |version: &Version| {
        let has_controller = |list: &str| list.split(',').any(|name| name == version.controller);
        let group = groups.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            has_controller(controllers).then_some(group)
        })?;
        let rooms = mounts.lines().filter_map(|line| {
            let (place, kind) = line.split_once(" - ")?;
            let (mut place, mut kind) = (place.split(' ').skip(3), kind.split(' '));
            (kind.next()? == version.file_system && (version.controller.is_empty() || has_controller(kind.nth(1)?)))
                .then_some(())?;
            // In a container, the mount shows only the part of the tree below the container's own group.
            let (shown, mount) = (place.next()?, root.join(place.next()?.trim_start_matches('/')));
            let below = Path::new(group).strip_prefix(shown).unwrap_or(Path::new(""));
            below.ancestors().filter_map(|group| version.room(&mount.join(group))).reduce(f64::min)
        });
        rooms.reduce(f64::min)
    };
    VERSIONS.iter().filter_map(room_in_version).reduce(f64::min)
}

impl Version {
    fn room(&self, group: &Path) -> Option<f64> {
        let limit = number_after(group.join(self.limit), "")?;
        let cache: f64 = self.cache.iter().filter_map(|label| number_after(group.join("memory.stat"), label)).sum();
        let used = number_after(group.join(self.usage), "").map_or(0.0, |usage| (usage - cache).max(0.0));
        Some((limit - used).max(0.0))
    }
}

fn kilobytes(path: &str, label: &str) -> Option<f64> {
    number_after(path, label).map(|count| count * 1024.0)
}

/// `None` also for `max` and `unlimited`.
fn number_after(path: impl AsRef<Path>, label: &str) -> Option<f64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<f64> {
        let root = tempfile::tempdir().unwrap();
        for (path, content) in [("proc/self/cgroup", groups), ("proc/self/mountinfo", mounts)].iter().chain(files) {
            let path = root.path().join(path);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, content).unwrap();
        }
        room_in_groups(root.path())
    }

    #[test]
    fn the_limit_of_a_group_above_counts_less_what_is_in_use() {
        let mounts = "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw\n";
        let files = [
            ("cg/slurm/job/memory.max", "4000\n"),
            ("cg/slurm/job/memory.current", "1500\n"),
            ("cg/slurm/job/memory.stat", "anon 1000\ninactive_file 300\nactive_file 200\n"),
            ("cg/slurm/job/step/memory.max", "max\n"),
            ("cg/slurm/other/memory.max", "10\n"),
        ];
        assert_eq!(room("0::/slurm/job/step\n", mounts, &files), Some(3000.0));
        assert_eq!(room("0::/slurm\n", mounts, &files), None);
    }

    #[test]
    fn version_1_is_found_on_a_host_and_in_a_container() {
        let groups = "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n";
        let mounts = |shown: &str| {
            format!(
                "31 22 0:27 / /cg/cpu rw - cgroup cgroup rw,cpu\n32 22 0:28 {shown} /cg/memory rw - cgroup cgroup rw,memory\n"
            )
        };
        let on_host = [
            ("cg/memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("cg/memory/docker/abc/memory.limit_in_bytes", "2000\n"),
        ];
        assert_eq!(room(groups, &mounts("/"), &on_host), Some(2000.0));
        let inside = [("cg/memory/memory.limit_in_bytes", "2000\n"), ("cg/memory/memory.usage_in_bytes", "500\n")];
        assert_eq!(room(groups, &mounts("/docker/abc"), &inside), Some(1500.0));
    }
}
