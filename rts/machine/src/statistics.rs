//! The figures of `+RTS -s` and `-t`, in GHC's formats.

use std::fs::File;
use std::io::Write;

use hsc_profiler::{Command, with_commas};

use crate::clock::Time;
use crate::heap::Collection;
use crate::memory::{self, MIB};
use crate::registers;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Summary,
    OneLine,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub(crate) format: Option<Format>,
    pub(crate) machine_readable: bool,
    /// Instead of the standard error.
    pub(crate) file: Option<String>,
    /// Whether collections are timed, which takes two system calls for each.
    pub(crate) is_timed: bool,
}

#[derive(Clone, Copy, Default)]
struct Generation {
    collections: u64,
    time: Time,
    longest_pause: f64,
}

impl Generation {
    fn average_pause(&self) -> f64 {
        self.time.wall / self.collections.max(1) as f64
    }
}

#[derive(Clone, Copy, Default)]
struct Figures {
    allocated: u64,
    copied: u64,
    /// The largest and the sum of the live bytes after major collections.
    max_live: u64,
    total_live: u64,
    peak_memory: u64,
    generations: [Generation; 2],
    init: Time,
    census: Time,
    mutator: Time,
    total: Time,
}

pub(crate) struct Statistics {
    settings: Settings,
    file: Option<File>,
    started: Time,
    figures: Figures,
}

impl Statistics {
    pub(crate) fn new(settings: Settings, command: &Command, started: Time) -> Result<Statistics, String> {
        let open = |path: &String| {
            let opened =
                File::create(path).and_then(|mut file| writeln!(file, "{}", command.line()).map(|()| file));
            opened.map_err(|error| format!("cannot write statistics to {path}: {error}"))
        };
        let file = settings.file.as_ref().map(open).transpose()?;
        Ok(Statistics { settings, file, started, figures: Figures::default() })
    }

    /// The time since the program started, if anything needs it.
    pub(crate) fn now(&self) -> Time {
        if self.settings.is_timed { Time::now() - self.started } else { Time::default() }
    }

    pub(crate) fn start_mutator(&mut self) {
        self.figures.init = self.now();
    }

    pub(crate) fn mutator_time(&self) -> Time {
        self.now() - (self.figures.init + self.figures.collector() + self.figures.census)
    }

    pub(crate) fn record_collection(&mut self, collection: Collection, started: Time) {
        let pause = self.now() - started;
        let figures = &mut self.figures;
        let generation = &mut figures.generations[usize::from(collection.is_major)];
        generation.collections += 1;
        generation.time += pause;
        generation.longest_pause = generation.longest_pause.max(pause.wall);
        figures.copied += collection.copied as u64;
        if collection.is_major {
            figures.max_live = figures.max_live.max(collection.live as u64);
            figures.total_live += collection.live as u64;
        }
    }

    pub(crate) fn record_census(&mut self, started: Time) {
        self.figures.census += self.now() - started;
    }

    /// `old_bytes` stands for the residency of a program that has had no major collection.
    pub(crate) fn report(&mut self, allocated: u64, old_bytes: usize) -> Result<(), String> {
        let Some(format) = self.settings.format else { return Ok(()) };
        let mut figures = Figures {
            allocated,
            peak_memory: memory::peak_resident() as u64,
            mutator: self.mutator_time(),
            total: self.now(),
            ..self.figures
        };
        if figures.samples() == 0 {
            (figures.max_live, figures.total_live) = (old_bytes as u64, old_bytes as u64);
        }
        let text = match format {
            Format::Summary => figures.summary(registers::is_profiled()),
            Format::OneLine if self.settings.machine_readable => figures.pairs(),
            Format::OneLine => figures.one_line(),
        };
        match &mut self.file {
            Some(file) => file.write_all(text.as_bytes()),
            None => std::io::stderr().write_all(text.as_bytes()),
        }
        .map_err(|error| format!("cannot write statistics: {error}"))
    }
}

fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

impl Figures {
    fn collector(&self) -> Time {
        self.generations[0].time + self.generations[1].time
    }

    fn collections(&self) -> u64 {
        self.generations[0].collections + self.samples()
    }

    fn samples(&self) -> u64 {
        self.generations[1].collections
    }

    fn average_live(&self) -> u64 {
        self.total_live / self.samples().max(1)
    }

    fn peak_mebibytes(&self) -> u64 {
        self.peak_memory.div_ceil(MIB as u64)
    }

    fn allocation_rate(&self) -> u64 {
        ratio(self.allocated as f64, self.mutator.cpu) as u64
    }

    fn summary(&self, profiled: bool) -> String {
        let mut text = format!(
            "{:>16} bytes allocated in the heap\n{:>16} bytes copied during GC\n\
             {:>16} bytes maximum residency ({} sample(s))\n{:>16} bytes maximum slop\n\
             {:>16} MiB total memory in use (0 MB lost due to fragmentation)\n\n\
             {:37}Tot time (elapsed)  Avg pause  Max pause\n",
            with_commas(self.allocated),
            with_commas(self.copied),
            with_commas(self.max_live),
            self.samples(),
            0,
            self.peak_mebibytes(),
            "",
        );
        for (number, generation) in self.generations.iter().enumerate() {
            text += &format!(
                "  Gen {number:>2} {:>9} colls,     0 par   {:>6.3}s  {:>6.3}s     {:.4}s    {:.4}s\n",
                generation.collections,
                generation.time.cpu,
                generation.time.wall,
                generation.average_pause(),
                generation.longest_pause,
            );
        }
        text.push('\n');
        let census = profiled.then_some(("PROF", self.census));
        let before = [("INIT", self.init), ("MUT", self.mutator), ("GC", self.collector())];
        for (name, time) in
            before.into_iter().chain(census).chain([("EXIT", Time::default()), ("Total", self.total)])
        {
            text += &format!("  {name:<8}time {:>8.3}s  ({:>7.3}s elapsed)\n", time.cpu, time.wall);
        }
        text + &format!(
            "\n  %GC     time {:>9.1}%  ({:.1}% elapsed)\n\n  Alloc rate    {} bytes per MUT second\n\n  \
             Productivity {:>5.1}% of total user, {:.1}% of total elapsed\n\n",
            100.0 * ratio(self.collector().cpu, self.total.cpu),
            100.0 * ratio(self.collector().wall, self.total.wall),
            with_commas(self.allocation_rate()),
            100.0 * ratio(self.mutator.cpu, self.total.cpu),
            100.0 * ratio(self.mutator.wall, self.total.wall),
        )
    }

    fn one_line(&self) -> String {
        let phases = [("INIT", self.init), ("MUT", self.mutator), ("GC", self.collector())]
            .map(|(name, time)| format!("{:.3} {name} ({:.3} elapsed)", time.cpu, time.wall));
        format!(
            "<<ghc: {} bytes, {} GCs, {}/{} avg/max bytes residency ({} samples), {}M in use, {} :ghc>>\n",
            self.allocated,
            self.collections(),
            self.average_live(),
            self.max_live,
            self.samples(),
            self.peak_mebibytes(),
            phases.join(", "),
        )
    }

    fn pairs(&self) -> String {
        let mut text = String::new();
        let mut add = |key: &str, value: std::fmt::Arguments| {
            let opening = if text.is_empty() { '[' } else { ',' };
            text += &format!(" {opening}(\"{key}\", \"{value}\")\n");
        };
        let counts = [
            ("bytes allocated", self.allocated),
            ("num_GCs", self.collections()),
            ("average_bytes_used", self.average_live()),
            ("max_bytes_used", self.max_live),
            ("num_byte_usage_samples", self.samples()),
            ("peak_megabytes_allocated", self.peak_mebibytes()),
            ("major_gcs", self.samples()),
            ("allocated_bytes", self.allocated),
            ("max_live_bytes", self.max_live),
            ("max_mem_in_use_bytes", self.peak_memory),
            ("copied_bytes", self.copied),
            ("alloc_rate", self.allocation_rate()),
        ];
        for (key, count) in counts {
            add(key, format_args!("{count}"));
        }
        let phases = [
            ("init", self.init),
            ("mut", self.mutator),
            ("GC", self.collector()),
            ("exit", Time::default()),
            ("total", self.total),
            ("gen_0", self.generations[0].time),
            ("gen_1", self.generations[1].time),
        ];
        for (name, time) in phases {
            add(&format!("{name}_cpu_seconds"), format_args!("{:.6}", time.cpu));
            add(&format!("{name}_wall_seconds"), format_args!("{:.6}", time.wall));
        }
        add("productivity_cpu_percent", format_args!("{:.6}", ratio(self.mutator.cpu, self.total.cpu)));
        add("productivity_wall_percent", format_args!("{:.6}", ratio(self.mutator.wall, self.total.wall)));
        for (number, generation) in self.generations.iter().enumerate() {
            add(&format!("gen_{number}_collections"), format_args!("{}", generation.collections));
            add(&format!("gen_{number}_max_pause_seconds"), format_args!("{:.6}", generation.longest_pause));
            add(
                &format!("gen_{number}_avg_pause_seconds"),
                format_args!("{:.6}", generation.average_pause()),
            );
        }
        text + " ]\n"
    }
}
