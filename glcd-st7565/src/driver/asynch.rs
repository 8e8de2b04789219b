//! The async sender.

use glcd_core::{
    AsyncPageDisplay, Changes, Error, Settings,
    bus::{AsyncBus, Register},
    units::{Milliseconds, Nanoseconds},
};

use super::{IDLE, Outcome, SELECTED, STROBE, St7565, State, guard::in_ram};
use crate::{
    Command,
    command::RESET_TIME,
    icons::Icons,
    plan::{Plan, Transfer, address},
    sequence::{self, Registers},
};

impl<B: AsyncBus, I: Icons> St7565<B, I> {
    /// See [`send`](Self::send).
    pub async fn send_async(&mut self, command: Command) -> Outcome<B> {
        let preamble = self.admit(command)?;
        self.begin_async().await?;
        self.commands_async(preamble).await?;
        self.commands_async(command.bytes(&mut [0; 2])).await?;
        if command == Command::Reset {
            self.wait_async(RESET_TIME).await?;
        }
        self.finish_async().await
    }

    /// See [`write_ram`](Self::write_ram).
    pub async fn write_ram_async(&mut self, page: u8, column: u8, bytes: &[u8]) -> Outcome<B> {
        let (transfer, preamble) = (in_ram(page, column, bytes)?, self.preamble()?);
        self.begin_async().await?;
        self.commands_async(preamble).await?;
        self.transfer_async(transfer).await?;
        self.finish_async().await
    }

    async fn begin_async(&mut self) -> Outcome<B> {
        if self.begin() {
            self.bus.open(IDLE, STROBE).await.map_err(Error::Hal)?;
        }
        Ok(())
    }

    async fn finish_async(&mut self) -> Outcome<B> {
        self.bus.close(IDLE).await.map_err(Error::Hal)?;
        self.finish();
        Ok(())
    }

    async fn put_async(&mut self, register: Register, bytes: &[u8]) -> Outcome<B> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.bus
            .write(SELECTED, register, bytes, STROBE)
            .await
            .map_err(Error::Hal)
    }

    async fn commands_async(&mut self, bytes: &[u8]) -> Outcome<B> {
        self.put_async(Register::Command, bytes).await
    }

    async fn wait_async(&mut self, time: Nanoseconds) -> Outcome<B> {
        self.bus.wait(time).await.map_err(Error::Hal)
    }

    async fn transfer_async(&mut self, transfer: Transfer<'_>) -> Outcome<B> {
        let address = address(transfer.page, transfer.column);
        let needed = self.address.follow(&transfer, &address);
        self.commands_async(needed).await?;
        self.put_async(Register::Data, transfer.bytes).await
    }

    async fn clear_from_async(&mut self, page: u8) -> Outcome<B> {
        for zeros in sequence::clearing(page) {
            self.transfer_async(zeros).await?;
        }
        Ok(())
    }

    async fn set_reset_async(&mut self, held: bool, time: Milliseconds) -> Outcome<B> {
        if held {
            self.note_reset(true);
        }
        self.bus.set_reset(held).await.map_err(Error::Hal)?;
        self.note_reset(held);
        self.wait_async(time.into()).await
    }
}

impl<B: AsyncBus, I: Icons> AsyncPageDisplay for St7565<B, I> {
    async fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.check_interface()?;
        self.adopt(settings, None);
        self.begin_async().await?;
        let registers = Registers::new(&self.config, settings);
        for (held, time) in sequence::reset_pulse(&self.config) {
            self.set_reset_async(held, time).await?;
        }
        self.commands_async(&sequence::BLANK).await?;
        self.commands_async(registers.before_power()).await?;
        for stage in sequence::power_stages(&self.config) {
            self.commands_async(&[stage]).await?;
            self.wait_async(self.config.power.stage.into()).await?;
        }
        self.clear_from_async(0).await?;
        self.commands_async(registers.show()).await?;
        self.finish_async().await
    }

    async fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        let previous = self.adopt(settings, previous);
        if previous == Some(settings) {
            return Ok(());
        }
        self.begin_async().await?;
        let registers = Registers::new(&self.config, settings);
        if let Some(old) = previous {
            let changed = registers.since(&Registers::new(&self.config, old));
            self.commands_async(changed).await?;
        } else {
            self.commands_async(registers.all()).await?;
            self.clear_from_async(Self::CLEARED_BY_REFRESH).await?;
        }
        self.finish_async().await
    }

    async fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.begin_async().await?;
        let mut plan = Plan::new(changes, self.origin());
        while let Some(transfer) = plan.next(self.address) {
            self.transfer_async(transfer).await?;
        }
        if let Some(row) = self
            .icons
            .take_unsent(self.config.glass.width, self.mirror_x)
        {
            self.transfer_async(self.icon_transfer(&row)).await?;
        }
        self.finish_async().await
    }

    async fn power_off(&mut self) -> Outcome<B> {
        self.check_interface()?;
        self.begin_async().await?;
        if self.state != State::InReset {
            self.commands_async(&sequence::SLEEP).await?;
        }
        self.set_reset_async(true, self.config.glass.variant.drain_time())
            .await?;
        self.finish_async().await
    }
}
