//! Defects, interference, and a look inside the chips.

use super::Lcd;
use super::chips::Chips;
use crate::{Cycle, Fault, Register, Time};

impl Lcd {
    /// Removes VDD and restores it, leaving new junk in RAM and registers. This breaks a limit
    /// on a chip whose drive voltage has not had time to drain.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// # let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// screen.power_off()?;
    /// sim.lcd().power_cycle();
    /// screen.init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn power_cycle(&mut self) {
        self.chips.model.power_down(&mut self.monitor);
        self.chips = Chips::power_up(&self.module, &mut self.monitor);
        self.was_reset = false;
        self.settle();
        self.apply_faults();
    }

    /// Adds a defect, which stays until [`repair`](Self::repair).
    ///
    /// # Panics
    /// If it names a chip that the module lacks.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// screen.render(|canvas| canvas.clear(BinaryColor::On))?;
    ///
    /// sim.lcd().inject(glcd_sim::Fault::DeadChip(1));
    /// assert!(sim.glass().dot(63, 0) && !sim.glass().dot(64, 0));
    /// sim.lcd().repair();
    /// assert!(sim.glass().dot(64, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inject(&mut self, fault: Fault) {
        if let Fault::DeadChip(chip) = fault {
            self.expect_chip(chip);
        }
        self.faults.push(fault);
        self.apply_faults();
    }

    /// Removes every injected defect.
    ///
    /// See the example on [`inject`](Self::inject).
    pub fn repair(&mut self) {
        self.faults.clear();
        self.apply_faults();
    }

    fn apply_faults(&mut self) {
        let works = |chip| !self.faults.contains(&Fault::DeadChip(chip));
        self.chips.alive = (0..self.chips.count)
            .rev()
            .fold(0, |alive, chip| alive << 1 | u8::from(works(chip)));
        let power_up = self.faults.iter().filter_map(|fault| match fault {
            Fault::SlowPowerUp(time) => Some(*time),
            _ => None,
        });
        self.chips.power_up = power_up.max().unwrap_or(Time::ZERO);
        self.chips.has_sda_output = !self.faults.contains(&Fault::NoAcknowledge);
        if !self.awaiting_first_sample {
            self.drive(self.driven);
        }
    }

    fn expect_chip(&self, chip: usize) {
        assert!(chip < self.chips.count, "the module has no chip {chip}");
    }

    /// The registers that each chip has.
    ///
    /// See the example on [`corrupt_register`](Self::corrupt_register).
    pub fn registers(&self) -> Vec<Register> {
        self.chips.model.registers()
    }

    /// A register's value, or `None` if there is no such chip or register.
    ///
    /// See the example on [`corrupt_register`](Self::corrupt_register).
    pub fn register(&self, chip: usize, register: Register) -> Option<u8> {
        let exists = chip < self.chips.count && self.registers().contains(&register);
        exists.then(|| self.chips.model.register(chip, register))
    }

    /// Overwrites a register, as interference might, with as many of `value`'s low bits as it holds.
    ///
    /// # Panics
    /// If there is no such chip or register.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// use glcd_sim::Register::StartLine;
    ///
    /// assert!(sim.lcd().registers().contains(&StartLine));
    /// sim.lcd().corrupt_register(1, StartLine, 20);
    /// assert_eq!(sim.lcd().register(1, StartLine), Some(20));
    /// screen.refresh()?;
    /// assert_eq!(sim.lcd().register(1, StartLine), Some(0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn corrupt_register(&mut self, chip: usize, register: Register, value: u8) {
        assert!(
            self.register(chip, register).is_some(),
            "chip {chip} has no {register:?} register"
        );
        self.chips.model.set_register(chip, register, value);
    }

    /// A byte of display RAM, or `None` if there is no such address.
    ///
    /// See the example on [`corrupt_ram`](Self::corrupt_ram).
    pub fn ram(&self, chip: usize, page: u8, column: u8) -> Option<u8> {
        (chip < self.chips.count)
            .then(|| self.chips.model.ram(chip).get(page.into(), column.into()))?
    }

    /// Overwrites a byte of display RAM.
    ///
    /// # Panics
    /// If there is no such address.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// sim.lcd().corrupt_ram(0, 2, 5, 0x01);
    /// assert_eq!(sim.lcd().ram(0, 2, 5), Some(0x01));
    /// assert!(sim.glass().dot(5, 16));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn corrupt_ram(&mut self, chip: usize, page: u8, column: u8, byte: u8) {
        assert!(
            self.ram(chip, page, column).is_some(),
            "chip {chip} has no page {page}, column {column}"
        );
        self.chips
            .model
            .ram_mut(chip)
            .write(page.into(), column.into(), byte);
    }

    /// Overwrites all of every chip's display RAM with junk.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// sim.lcd().scramble_ram();
    /// assert!(!sim.glass().is_blank());
    /// screen.refresh()?;
    /// assert!(sim.glass().is_blank());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scramble_ram(&mut self) {
        for chip in 0..self.chips.count {
            self.chips
                .model
                .ram_mut(chip)
                .scramble(&mut self.monitor.rng);
        }
    }

    /// Makes a chip act on a cycle that nobody sent. It is not checked, counted or logged.
    /// The first byte of a longer command leaves the chip waiting for the rest.
    ///
    /// # Panics
    /// If there is no such chip.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// # let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// sim.lcd().noise(0, glcd_sim::Cycle::Command(0xA7)); // inverts every dot
    /// assert!(sim.glass().dot(0, 0));
    /// screen.refresh()?;
    /// assert!(sim.glass().is_blank());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn noise(&mut self, chip: usize, cycle: Cycle) {
        self.expect_chip(chip);
        // At time zero, so that whatever it starts is long over.
        let mut monitor = self.monitor.draft();
        (monitor.now, monitor.is_noise, monitor.in_reset) = (Time::ZERO, true, false);
        self.chips.model.cycle(chip, cycle, &mut monitor);
    }
}
