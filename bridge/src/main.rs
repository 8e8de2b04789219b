//! Makes a Raspberry Pi Pico a bridge: it carries out on its pins the operations that come over USB.
#![no_std]
#![no_main]

mod board;
mod serial_buses;

use glcd_bridge::Server;
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::usb::UsbBus;
use rp2040_hal::{Watchdog, pac};
use usb_device::bus::UsbBusAllocator;
use usb_device::prelude::{StringDescriptors, UsbDeviceBuilder, UsbDeviceState, UsbVidPid};
use usbd_serial::{CdcAcmClass, USB_CLASS_CDC};

use board::Board;

const CRYSTAL_HZ: u32 = 12_000_000;
/// The identity that pid.codes keeps for private testing.
const IDENTITY: UsbVidPid = UsbVidPid(0x1209, 0x0001);
const PACKET_BYTES: u8 = 64;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut p = pac::Peripherals::take().unwrap();
    let core = pac::CorePeripherals::take().unwrap();
    let resets = &mut p.RESETS;
    let watchdog = &mut Watchdog::new(p.WATCHDOG);
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    )
    .unwrap();
    let mut board = Board::new(p.IO_BANK0, p.PADS_BANK0, p.SIO, core.SYST, resets);

    let usb = UsbBusAllocator::new(UsbBus::new(
        p.USBCTRL_REGS,
        p.USBCTRL_DPRAM,
        clocks.usb_clock,
        true,
        resets,
    ));
    let mut port = CdcAcmClass::new(&usb, PACKET_BYTES.into());
    let mut device = UsbDeviceBuilder::new(&usb, IDENTITY)
        .strings(&[StringDescriptors::default()
            .manufacturer("glcd")
            .product("glcd bridge")])
        .and_then(|device| device.max_packet_size_0(PACKET_BYTES))
        .and_then(|device| device.max_power(500))
        .unwrap()
        .device_class(USB_CLASS_CDC)
        .build();

    let (mut server, mut unsent, mut had_host) = (Server::new(), None, false);
    loop {
        device.poll(&mut [&mut port]);
        // The host's system lowers DTR when the port closes, however its program ended.
        let has_host = device.state() == UsbDeviceState::Configured && port.dtr();
        if had_host && !has_host {
            board.let_go();
            server = Server::new();
        }
        had_host = has_host;

        let mut packet = [0; PACKET_BYTES as usize];
        let count = port.read_packet(&mut packet).unwrap_or(0);
        // What a host that has gone left on its way must not drive the pins again.
        for &byte in packet.iter().take(if has_host { count } else { 0 }) {
            // A host waits for each reply, so one that is still unsent is no longer wanted.
            unsent = server.receive(byte, &mut board).or(unsent);
        }
        unsent.take_if(|reply| port.write_packet(&reply.encode()).is_ok());
    }
}
