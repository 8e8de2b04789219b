//! The async sender. Its buses are write-only, so it never polls.

use glcd_core::{AsyncPageDisplay, Changes, Error, Settings, bus::AsyncBus};

use super::{Ks0108, Outcome};
use crate::{
    plan::{Address, Plan},
    profile::MAX_CHIPS,
    sequence::{Sequence, Step},
    turns::{Source, Turns},
};

impl<B: AsyncBus> Ks0108<B> {
    async fn begin_async(&mut self) -> Outcome<B> {
        if self.begin()? {
            let config = &self.config;
            self.bus
                .open(config.idle, config.strobe)
                .await
                .map_err(Error::Hal)?;
            self.bus.wait(config.busy).await.map_err(Error::Hal)?;
        }
        Ok(())
    }

    async fn finish_async(&mut self) -> Outcome<B> {
        self.bus.close(self.config.idle).await.map_err(Error::Hal)?;
        self.settled = true;
        Ok(())
    }

    async fn send_async(&mut self, source: &mut impl Source) -> Result<(), B::Error> {
        let mut patience = self.patience();
        let mut turns = Turns::new(self.config.chips, patience.gains_by_interleaving());
        while let Some(turn) = turns.next(source) {
            if let Some(time) = patience.before_write(turn.chip) {
                self.bus.wait(time).await?;
            }
            let select = self.select(turn.chip);
            self.bus
                .write(select, turn.register, &[turn.byte], self.config.strobe)
                .await?;
        }
        match patience.at_end() {
            Some(time) => self.bus.wait(time).await,
            None => Ok(()),
        }
    }

    async fn run_async(&mut self, sequences: &[Sequence<'_>]) -> Outcome<B> {
        self.begin_async().await?;
        for step in sequences.iter().copied().flat_map(Sequence::steps) {
            match step {
                Step::Reset { held, wait } => {
                    self.bus.set_reset(held).await.map_err(Error::Hal)?;
                    self.bus.wait(wait.into()).await.map_err(Error::Hal)?;
                }
                Step::Send(mut bytes) => self.send_async(&mut bytes).await.map_err(Error::Hal)?,
            }
        }
        self.finish_async().await
    }
}

impl<B: AsyncBus> AsyncPageDisplay for Ks0108<B> {
    async fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.settled = false;
        self.run_async(&Sequence::start(self.config.reset, settings))
            .await?;
        self.addresses = [Address::AFTER_START; MAX_CHIPS];
        Ok(())
    }

    async fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        if previous == Some(settings) {
            return Ok(());
        }
        self.settled &= previous.is_some();
        self.run_async(&[Sequence::Configure(settings, previous)])
            .await
    }

    async fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.begin_async().await?;
        let mut plan = Plan::new(changes, self.config.areas, self.addresses);
        self.send_async(&mut plan).await.map_err(Error::Hal)?;
        self.addresses = plan.addresses;
        self.finish_async().await
    }

    async fn power_off(&mut self) -> Outcome<B> {
        self.run_async(&[Sequence::power_off(B::HAS_RESET)]).await
    }
}
