//! An open link.

use std::{
    cell::{RefCell, RefMut},
    fmt,
    rc::Rc,
};

use glcd_bridge::Op;
use glcd_core::{
    bus::{Interface, check_i2c_address},
    module::Entry,
};
use glcd_profile_files::table;
use glcd_sim::{Models, Sim};

use crate::{
    Options, Target,
    error::{ErrorKind, Result},
    queue::Queue,
    transport::{self, Transport},
    wiring::{self, BUSES, RW, is_parallel},
};

/// The way from this computer to a module's pins. Clones refer to the same link.
///
/// See the crate's example.
#[derive(Clone)]
pub struct Link(Rc<Shared>);

struct Shared {
    queue: RefCell<Queue>,
    options: Options,
    sim: Option<Sim>,
}

impl Link {
    /// Opens a link, and moves no pin. `module` is what [`Target::Sim`] simulates; others ignore it.
    ///
    /// # Errors
    ///
    /// If the device is missing, forbidden or busy, or is not what `target` says.
    pub fn open(target: &Target, options: &Options, module: Option<Entry>) -> Result<Self> {
        if let Some(Err(mistake)) = options.address.map(check_i2c_address) {
            return Err(ErrorKind::Refused.because(mistake));
        }
        let has_own_pins = matches!(target, Target::Serial(_) | Target::Sim(_));
        if has_own_pins && (!options.pins.is_empty() || options.gpio_chip.is_some()) {
            return Err(ErrorKind::Refused.because("only spi:, i2c: and gpio: links take pins"));
        }
        let transport: Box<dyn Transport> = match target {
            Target::Sim(_) => {
                let module = module
                    .ok_or(ErrorKind::Refused.because("name the module to simulate: sim:MODULE"))?;
                let bus = options.bus.unwrap_or(module.usual_interface());
                return Ok(Self::on_sim(&Sim::new(model(module, bus)?), options));
            }
            Target::Serial(port) => Box::new(transport::Bridge::open(port, options.timeout)?),
            #[cfg(target_os = "linux")]
            _ => Box::new(transport::Linux::open(target, options)?),
            #[cfg(not(target_os = "linux"))]
            _ => {
                return Err(ErrorKind::Refused
                    .because("spi:, i2c: and gpio: links need Linux. Use a bridge: serial:PORT"));
            }
        };
        Ok(Self::new(transport, options, None))
    }

    /// A link to a simulated module of your own.
    pub fn simulated(sim: &Sim) -> Self {
        Self::on_sim(sim, &Options::default())
    }

    pub(crate) fn on_sim(sim: &Sim, options: &Options) -> Self {
        Self::new(
            Box::new(transport::Simulated::new(sim)),
            options,
            Some(sim.clone()),
        )
    }

    fn new(transport: Box<dyn Transport>, options: &Options, sim: Option<Sim>) -> Self {
        let (queue, options) = (RefCell::new(Queue::new(transport)), options.clone());
        Self(Rc::new(Shared {
            queue,
            options,
            sim,
        }))
    }

    /// The module, if it is a simulated one.
    pub fn sim(&self) -> Option<&Sim> {
        self.0.sim.as_ref()
    }

    /// The bus in the [`Options`], or else the first of the module's that this link can make.
    ///
    /// # Errors
    ///
    /// If they have none in common.
    pub fn bus_for(&self, module: Entry) -> Result<Interface> {
        let (ours, chips) = (self.buses(), module.controller());
        let mut theirs = module.interfaces().iter().chain(&BUSES).copied();
        theirs
            .find(|&bus| chips.offers(bus) && ours.contains(&bus))
            .ok_or_else(|| {
                let offered = BUSES.into_iter().filter(|&bus| chips.offers(bus));
                let wanted = self.options().bus.map_or_else(
                    || format!("this link makes {}", list(ours.iter().copied())),
                    |bus| {
                        format!(
                            "{bus} was asked of a link that makes {}",
                            list(self.all_buses())
                        )
                    },
                );
                ErrorKind::Refused.because(format_args!(
                    "{} has {}, but {wanted}",
                    module.name(),
                    list(offered)
                ))
            })
    }

    /// Where each of a module's pins goes, and what to check before applying power. With no `module`,
    /// it covers any that has this bus.
    pub fn wiring(&self, bus: Interface, module: Option<Entry>) -> String {
        let selects = module.map_or(4, |module| module.controller().protocol(bus).select_lines);
        let (reads, queue) = (self.options().levels_are_safe, self.queue());
        let rows = wiring::signals(bus, selects, reads)
            .into_iter()
            .map(|signal| {
                let place = match (signal.line, bus) {
                    (RW, Interface::M6800 | Interface::TwinEnable) if !reads => Some("GND".into()),
                    (wiring::E, Interface::I8080) if !reads => Some("the module's VDD".into()),
                    (line, _) => queue.transport.place(line),
                };
                [signal.label, place.unwrap_or("no pin was given".into())]
            });
        let mut text = format!("Wire the module for {bus}:\n{}\n", table("  ", rows));
        text += &match module.and_then(|module| module.module().supply.typical) {
            Some(supply) => format!("Supply: {}.", supply.in_volts()),
            None => "Supply: 3.3 V, unless the module's label or sheet asks for 5 V. 5 V can destroy a 3.3 V module.".into(),
        };
        text +=
            " Join the grounds. Give a backlight a series resistor, unless its board has one.\n";
        text += match (is_parallel(bus), bus, reads) {
            (true, _, true) => {
                "Levels: the bus will be read, so a 5 V module needs a level shifter on DB0 to DB7."
            }
            (true, _, false) => {
                "Levels: the bus is never read, so a 5 V module cannot drive a 3.3 V pin if wired as above."
            }
            (_, Interface::I2c, _) => {
                "Levels: SDA and SCL must be pulled up to 3.3 V, never to 5 V."
            }
            _ => "Levels: the link gives 3.3 V.",
        };
        text += " A 5 V module may need a buffer to see 3.3 V as high.\n";
        if is_parallel(bus) || bus == Interface::ThreeWire {
            text += "Contrast: a V0 pin needs a trimmer, or the glass stays blank. VEE and VOUT may be negative, \
                     and must never touch a pin of the link.\n";
        }
        text
    }

    pub(crate) fn queue(&self) -> RefMut<'_, Queue> {
        self.0.queue.borrow_mut()
    }

    pub(crate) fn options(&self) -> &Options {
        &self.0.options
    }

    fn all_buses(&self) -> Vec<Interface> {
        BUSES
            .into_iter()
            .filter(|&bus| self.queue().transport.makes(bus))
            .collect()
    }

    /// The buses that it can make, and that its options allow.
    pub(crate) fn buses(&self) -> Vec<Interface> {
        let mut buses = self.all_buses();
        buses.retain(|&bus| self.options().bus.is_none_or(|wanted| wanted == bus));
        buses
    }

    /// Checks that it has the pins for a bus with so many chip selects.
    pub(crate) fn require(&self, bus: Interface, selects: u8) -> Result<()> {
        let transport = &self.queue().transport;
        if !BUSES.contains(&bus) || !transport.makes(bus) {
            return Err(ErrorKind::Refused.because(format_args!("this link cannot make {bus}")));
        }
        let signals = wiring::signals(bus, selects, self.options().levels_are_safe).into_iter();
        let missing = signals.filter(|signal| transport.place(signal.line).is_none());
        let names: Vec<_> = missing
            .filter_map(|signal| Some(signal.required_as? + "=N"))
            .collect();
        match names.join(",") {
            names if names.is_empty() => Ok(()),
            names => Err(ErrorKind::Refused.because(format_args!(
                "{bus} needs GPIO lines: give the pins {names}"
            ))),
        }
    }

    /// Carries out all that is queued.
    pub(crate) fn send(&self) -> Result<()> {
        let mut queue = self.queue();
        queue.flush();
        queue.check()
    }

    /// Queues a number for a later run to find, for as long as the link keeps its power.
    pub(crate) fn set_note(&self, note: u32) {
        self.queue().push(Op::Note(note));
    }
}

/// The simulator's model of a module that is strapped for `bus`.
pub(crate) fn model(module: Entry, bus: Interface) -> Result<glcd_sim::Module> {
    let model = Models::built_in().module(module.as_any());
    let missing =
        || ErrorKind::Refused.because(format_args!("{} cannot be simulated", module.name()));
    Ok(model.ok_or_else(missing)?.with_interface(bus))
}

fn list(buses: impl IntoIterator<Item = Interface>) -> String {
    let names: Vec<_> = buses.into_iter().map(|bus| bus.to_string()).collect();
    names.join(" or ")
}

impl fmt::Debug for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Link")
            .field("options", self.options())
            .finish_non_exhaustive()
    }
}
