//! The async sender.

use glcd_core::{
    AsyncPageDisplay, Changes, Error, Settings,
    bus::{AsyncBus, Register},
};

use super::{IDLE, Outcome, SELECTED, STROBE, St7565, guard::in_ram};
use crate::{
    Command,
    command::{Batch, RESET_TIME},
    icons::Icons,
    plan::{Plan, Transfer},
    sequence::{Sequence, Step},
};

impl<B: AsyncBus, I: Icons> St7565<B, I> {
    /// See [`send`](Self::send).
    pub async fn send_async(&mut self, command: Command) -> Outcome<B> {
        let mut batch = self.admit(command)?;
        self.begin_async().await?;
        self.put_async(Register::Command, batch.take()).await?;
        if command == Command::Reset {
            self.bus.wait(RESET_TIME).await.map_err(Error::Hal)?;
        }
        self.finish_async().await
    }

    /// See [`write_ram`](Self::write_ram).
    pub async fn write_ram_async(&mut self, page: u8, column: u8, bytes: &[u8]) -> Outcome<B> {
        let (transfer, mut batch) = (in_ram(page, column, bytes)?, self.preamble()?);
        self.begin_async().await?;
        self.transfer_async(transfer, &mut batch).await?;
        self.finish_async().await
    }

    async fn begin_async(&mut self) -> Outcome<B> {
        if self.begin()? {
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

    async fn transfer_async(&mut self, transfer: Transfer<'_>, batch: &mut Batch) -> Outcome<B> {
        self.address.follow(&transfer, batch);
        self.put_async(Register::Command, batch.take()).await?;
        self.put_async(Register::Data, transfer.bytes).await
    }

    async fn set_reset_async(&mut self, held: bool) -> Outcome<B> {
        if held {
            self.note_reset(true);
        }
        self.bus.set_reset(held).await.map_err(Error::Hal)?;
        self.note_reset(held);
        Ok(())
    }

    async fn run_async(&mut self, sequence: Sequence<'_>) -> Outcome<B> {
        self.begin_async().await?;
        let (mut batch, mut number) = (Batch::default(), 0);
        while let Some(step) = sequence.step(number, &self.config, &mut batch) {
            match step {
                Step::Write(transfer) => self.transfer_async(transfer, &mut batch).await?,
                Step::Pause { reset_held, wait } => {
                    self.put_async(Register::Command, batch.take()).await?;
                    if let Some(held) = reset_held {
                        self.set_reset_async(held).await?;
                    }
                    if wait.0 > 0 {
                        self.bus.wait(wait.into()).await.map_err(Error::Hal)?;
                    }
                }
            }
            number += 1;
        }
        self.finish_async().await
    }
}

impl<B: AsyncBus, I: Icons> AsyncPageDisplay for St7565<B, I> {
    async fn start(&mut self, settings: &Settings) -> Outcome<B> {
        let sequence = self.starting(settings);
        self.run_async(sequence).await
    }

    async fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        match self.configuring(settings, previous) {
            Some(sequence) => self.run_async(sequence).await,
            None => Ok(()),
        }
    }

    async fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.begin_async().await?;
        let (mut plan, mut batch) = (Plan::new(changes, self.origin()), Batch::default());
        while let Some(transfer) = plan.next(self.address) {
            self.transfer_async(transfer, &mut batch).await?;
        }
        if let Some(row) = self.icons.take_unsent(self.config.width, self.mirror_x) {
            self.transfer_async(self.icon_transfer(&row), &mut batch)
                .await?;
        }
        self.finish_async().await
    }

    async fn power_off(&mut self) -> Outcome<B> {
        self.run_async(self.powering_off()).await
    }
}
