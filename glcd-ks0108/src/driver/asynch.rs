//! The async sender. Its buses are write-only, so it never polls.

use glcd_core::{AsyncPageDisplay, Changes, Error, Settings, bus::AsyncBus, units::Milliseconds};

use super::{Ks0108, Outcome};
use crate::{
    lane::{Lane, Source},
    patience::Patience,
    plan::{Address, Plan},
    profile::{Config, MAX_CHIPS},
    sequence::{Clear, Commands, POWER_OFF_RESET, reset_pulse},
};

/// Sends all that `source` has, to each chip in turn.
async fn send<'a, B: AsyncBus>(
    bus: &mut B,
    config: &Config,
    mut source: impl Source<'a>,
) -> Result<(), B::Error> {
    let strobe = config.pace.strobe;
    let mut patience = Patience::new(config, bus.stretch(strobe));
    let mut lanes = Lane::for_each_chip(config);
    let lanes = lanes
        .get_mut(..config.layout.chips.into())
        .unwrap_or_default();
    let mut unfinished = true;
    while core::mem::take(&mut unfinished) {
        for lane in &mut *lanes {
            while let Some((register, byte)) = lane.next(&mut source) {
                if let Some(time) = patience.before_write(lane.chip) {
                    bus.wait(time).await?;
                }
                bus.write(lane.select, register, &[byte], strobe).await?;
                if patience.gains_by_interleaving() {
                    unfinished = true;
                    break;
                }
            }
        }
    }
    match patience.at_end() {
        Some(time) => bus.wait(time).await,
        None => Ok(()),
    }
}

impl<B: AsyncBus> Ks0108<B> {
    async fn begin_async(&mut self) -> Outcome<B> {
        if self.begin()? {
            let config = &self.config;
            self.bus
                .open(config.layout.idle, config.pace.strobe)
                .await
                .map_err(Error::Hal)?;
            self.bus.wait(config.busy()).await.map_err(Error::Hal)?;
        }
        Ok(())
    }

    async fn finish_async(&mut self) -> Outcome<B> {
        self.bus
            .close(self.config.layout.idle)
            .await
            .map_err(Error::Hal)?;
        self.settled = true;
        Ok(())
    }

    async fn send_async<'a>(&mut self, source: impl Source<'a>) -> Outcome<B> {
        send(&mut self.bus, &self.config, source)
            .await
            .map_err(Error::Hal)
    }

    async fn set_reset_async(&mut self, (held, time): (bool, Milliseconds)) -> Outcome<B> {
        self.bus.set_reset(held).await.map_err(Error::Hal)?;
        self.bus.wait(time.into()).await.map_err(Error::Hal)
    }
}

impl<B: AsyncBus> AsyncPageDisplay for Ks0108<B> {
    async fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.settled = false;
        self.begin_async().await?;
        for step in reset_pulse(self.config.reset) {
            self.set_reset_async(step).await?;
        }
        self.send_async(Commands::TURN_OFF).await?;
        self.send_async(Clear).await?;
        self.addresses = [Address::AFTER_START; MAX_CHIPS];
        self.send_async(Commands::between(None, settings)).await?;
        self.finish_async().await
    }

    async fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        if previous == Some(settings) {
            return Ok(());
        }
        self.settled &= previous.is_some();
        self.begin_async().await?;
        self.send_async(Commands::between(previous, settings))
            .await?;
        self.finish_async().await
    }

    async fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.begin_async().await?;
        let Self {
            bus,
            config,
            addresses,
            ..
        } = self;
        send(
            bus,
            config,
            Plan {
                changes,
                config,
                addresses,
            },
        )
        .await
        .map_err(Error::Hal)?;
        self.finish_async().await
    }

    async fn power_off(&mut self) -> Outcome<B> {
        self.begin_async().await?;
        match B::HAS_RESET {
            true => self.set_reset_async((true, POWER_OFF_RESET)).await?,
            false => self.send_async(Commands::TURN_OFF).await?,
        }
        self.finish_async().await
    }
}
