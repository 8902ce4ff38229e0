//! `run`, and the files and reports that the options of a run ask for.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal};
use std::path::{Path, PathBuf};

use serde_json::json;
use zam_monitor::{Console, DataTape, Ending, HostFile, Operator};
use zam_sas::{Image, Program, tape};

use crate::arguments::{ProgramFile, RunOptions};
use crate::console::Terminal;
use crate::failure::{self, Failure, Outcome, Status, tell};
use crate::files::{self, NewFile};
use crate::{examples, language};

pub fn run(input: &ProgramFile, options: &RunOptions, starts: u64) -> Outcome {
    let program = language::load(&input.file, &input.options)?;
    let mut terminal = Terminal::new()?;
    let (mut operator, outputs) = set_up(program, &input.file, options)?;
    let ending = operator.run(&mut terminal, options.speed, options.max_steps, starts);
    terminal.clear_report();
    if terminal.line_open && io::stdout().is_terminal() {
        // Only so that the next message or prompt starts on a line of its own.
        let _ = terminal.print(b"\n");
    }
    failure::show(operator.untested_overflow().cloned().as_slice());
    let saved = outputs.finish(&mut operator, options);
    let (status, message) = match ending {
        Ok(Ending::Error(message)) => (Status::RunTime, message),
        Ok(Ending::StepLimit(message)) => (Status::StepLimit, message),
        Ok(Ending::Interrupted(message)) => (Status::Interrupted, message),
        Ok(_) => return saved,
        Err(error) => return saved.and(Err(error.into())),
    };
    let unsaved = saved.err().into_iter().flat_map(|failure| failure.messages);
    Err(Failure { status, messages: [message].into_iter().chain(unsaved).collect() })
}

/// A drum file, and what it held when the run began.
struct DrumFile {
    path: PathBuf,
    before: Option<Vec<u8>>,
    new: NewFile,
}

/// The files of a run. They are opened first, so that a long run is not lost to a mistyped folder.
pub struct Outputs {
    drum: Option<DrumFile>,
    punches: [Option<NewFile>; 2],
    trace: Option<NewFile>,
    stats: Option<NewFile>,
    /// The files that the program may use, which are written only if it writes them.
    offered: Vec<PathBuf>,
}

fn contents(path: &Path) -> Outcome<Option<Vec<u8>>> {
    path.exists().then(|| files::read(path)).transpose()
}

impl DrumFile {
    /// Gives the program the file's data. A file that is missing or empty is a blank drum.
    fn open(path: &Path, program: &mut Program) -> Outcome<DrumFile> {
        let before = contents(path)?;
        if let Some(bytes) = before.as_ref().filter(|bytes| !bytes.is_empty()) {
            let image = Image::from_bytes(bytes).map_err(|error| Failure::file("load", path, error))?;
            if image.model() != program.image().model() {
                return Err(Failure::file(
                    "load",
                    path,
                    format!("it is a drum of the {}, not of the {}", image.model(), program.image().model()),
                ));
            }
            program.take_data_from(&image);
        }
        Ok(DrumFile { path: path.into(), before, new: NewFile::create(path)? })
    }

    /// If another run has changed the file meanwhile, neither run's writes are lost: this one's go to a file beside it.
    fn save(self, image: &Image) -> Outcome {
        let bytes = image.to_bytes();
        if self.before.as_ref() == Some(&bytes) {
            return Ok(());
        }
        // The file itself is replaced, so the lock is on its folder. Where folders cannot be locked, the check remains.
        let _lock = File::open(files::folder(&self.path)).inspect(|folder| drop(folder.lock()));
        if contents(&self.path)? == self.before {
            return self.new.finish(&bytes);
        }
        let beside = self.path.with_extension(format!("{}.drum", std::process::id()));
        NewFile::create(&beside)?.finish(&bytes)?;
        Err(Failure::file("write", &self.path, "another run has changed it")
            .hint(format!("this run's drum is in {}", beside.display())))
    }
}

/// A text gets its one form, as every text does. A typed file goes as it is.
fn host_file(option: &str) -> Outcome<(HostFile, PathBuf)> {
    let (name, path) = option.split_once('=').unwrap_or((option, option));
    if name.is_empty() || name.len() > HostFile::LONGEST_NAME {
        return Err(Failure::new(
            Status::Usage,
            format!("the name in --file has from 1 to {} bytes", HostFile::LONGEST_NAME),
        ));
    }
    let as_text = |bytes: Vec<u8>| {
        if bytes.starts_with(b"ZAM WORDS ") {
            bytes
        } else {
            zam_source::decode(&bytes).map_or(bytes, String::into_bytes)
        }
    };
    Ok((HostFile { name: name.into(), contents: contents(Path::new(path))?.map(as_text) }, path.into()))
}

/// Boots a program with the tapes, keys and observers that the options ask for.
pub fn set_up(mut program: Program, path: &Path, options: &RunOptions) -> Outcome<(Operator, Outputs)> {
    let RunOptions { data, data2, drum, punch, punch2, trace, stats_json, .. } = options;
    // A drum image may be run in place.
    let own_drum = drum.as_deref().filter(|_| files::has_extension(path, "drum"));
    let inputs: Vec<&Path> =
        [data, data2].into_iter().flatten().map(PathBuf::as_path).chain([own_drum.unwrap_or(path), path]).collect();
    let written = [&drum.clone().filter(|_| own_drum.is_none()), punch, punch2, trace, stats_json].map(Clone::clone);
    let (host_files, offered): (Vec<HostFile>, Vec<PathBuf>) =
        options.files.iter().map(|file| host_file(file)).collect::<Outcome<_>>()?;
    files::keep_apart(&inputs, &written.iter().flatten().chain(&offered).map(PathBuf::as_path).collect::<Vec<_>>())?;
    if offered.len() > HostFile::MOST || !offered.is_empty() && !program.image().model().is_wide() {
        return Err(Failure::new(
            Status::Usage,
            format!("--file needs the machine zam2x, and serves up to {} files", HostFile::MOST),
        ));
    }

    let create = |path: &Option<PathBuf>| path.as_deref().map(NewFile::create).transpose();
    let drum = drum.as_deref().map(|drum| DrumFile::open(drum, &mut program)).transpose()?;
    let outputs = Outputs {
        drum,
        punches: [create(punch)?, create(punch2)?],
        trace: create(trace)?,
        stats: create(stats_json)?,
        offered,
    };
    let mut operator = boot(program, path)?;
    if !host_files.is_empty() {
        operator.offer_files(&host_files);
    }
    for (reader, data) in [data, data2].into_iter().enumerate() {
        if let Some(data) = data {
            operator.mount(reader, files::data_tape(data, operator.machine())?);
        }
    }
    operator.set_keys(&options.keys);
    if let Some(trace) = &outputs.trace {
        operator.trace_to(Box::new(BufWriter::new(trace.handle()?)));
    }
    if options.profile || options.scales {
        operator.observe_lines();
    }
    Ok((operator, outputs))
}

/// An example comes with its data tape mounted.
pub fn boot(program: Program, path: &Path) -> Outcome<Operator> {
    let mut operator = Operator::new(program).map_err(|error| Failure::file("load", path, error))?;
    if let Some(data) = examples::named_by(path)?.and_then(|example| example.data) {
        operator.mount(0, DataTape::from_text("the example's data", data, operator.machine()));
    }
    Ok(operator)
}

impl Outputs {
    /// Writes the reports and every file, even if one of them fails.
    pub fn finish(self, operator: &mut Operator, options: &RunOptions) -> Outcome {
        let mut results = Vec::new();
        results.extend(self.drum.map(|drum| drum.save(&Image::of(operator.machine()))));
        results.extend(
            self.trace.map(|file| {
                operator.finish_trace().map_err(|error| file.failure(error)).and_then(|()| file.finish(&[]))
            }),
        );
        for (punch, (file, option)) in self.punches.into_iter().zip(["--punch", "--punch2"]).enumerate() {
            let rows = operator.punched(punch);
            match file {
                Some(file) if operator.machine().model().is_wide() => results.push(file.finish(rows)),
                Some(file) => results.push(file.finish(&tape::with_leader(rows))),
                None if !rows.is_empty() && self.offered.is_empty() => {
                    tell(&format!("note: the program punched {} rows; {option} FILE saves them\n", rows.len()))
                }
                None => {}
            }
        }
        for (path, written) in self.offered.iter().zip(operator.written_files(self.offered.len())) {
            results.extend(written.map(|bytes| NewFile::create(path)?.finish(&bytes)));
        }
        let (model, counters, store_used) =
            (operator.machine().model(), operator.machine().counters(), operator.program().store_used());
        let figures = json!({
            "machine": model.name(),
            "instructions": counters.instructions,
            "cycles": counters.cycles.0,
            "machine_seconds": counters.cycles.duration().as_secs_f64(),
            "store_used": store_used,
            "drum_transfers": counters.drum_transfers,
            "drum_wait_seconds": counters.drum_wait.duration().as_secs_f64(),
        });
        results.extend(self.stats.map(|file| file.finish(format!("{figures:#}\n").as_bytes())));
        if options.profile {
            tell(&operator.profile());
        }
        if options.scales {
            tell(&operator.scales());
        }
        if options.stats {
            tell(&format!(
                "machine         {model}\ninstructions    {}\ncycles          {}\nmachine time    {}\nstore used      {store_used} short words\n\
                 drum transfers  {}, waiting {}\n",
                counters.instructions, counters.cycles.0, counters.cycles, counters.drum_transfers, counters.drum_wait
            ));
        }
        let messages: Vec<_> =
            results.into_iter().filter_map(Result::err).flat_map(|failure| failure.messages).collect();
        if messages.is_empty() { Ok(()) } else { Err(messages.into()) }
    }
}
