#!/usr/bin/env python3
"""Passes a Bluetooth LE device to a listen:// port of Concord, with no browser.

It needs Python 3.9 and bleak ("pip install bleak"). It reconnects to the device
and to Concord until it is stopped, so it can be left running between recordings.
"""

import argparse
import asyncio
import sys
import time
from typing import Coroutine, Optional

try:
    from bleak import BleakClient, BleakScanner
    from bleak.backends.characteristic import BleakGATTCharacteristic
    from bleak.backends.device import BLEDevice
    from bleak.exc import BleakError
except ImportError:
    sys.exit("error: the bridge needs bleak. Install it with: pip install bleak")

STANDARD = "0000{}-0000-1000-8000-00805f9b34fb"
UART = "6e400001-b5a3-f393-e0a9-e50e24dcca9e"
MEASUREMENTS = [STANDARD.format(short) for short in ("2a5f", "2a5e", "2a37")]

# The first of these that a device has is read.
SERVICES = [STANDARD.format("1822"), STANDARD.format("180d")]

# What every link takes in one write.
WRITE_BYTES = 20
SCAN_SECONDS = 3.0
RETRY_SECONDS = 1.0


class Forwarder:
    """Writes one connection's notifications in the form that Concord reads."""

    def __init__(self, writer: asyncio.StreamWriter, mode: str) -> None:
        self.writer = writer
        self.mode = mode
        self.is_first = True
        self.skips_line = False

    def heard(self, source: BleakGATTCharacteristic, payload: bytearray) -> None:
        if self.mode == "standard":
            self.writer.write(f"{source.uuid[4:8]} {payload.hex()}\n".encode())
            return
        if self.is_first and self.mode == "uart" and payload:
            # Concord trusts a caller's first line, but this may be the rest of one.
            self.skips_line = not (payload[:1].isalpha() or payload[:1] == b"#")
            self.is_first = False
        if self.skips_line:
            _, line_end, payload = payload.replace(b"\r", b"\n", 1).partition(b"\n")
            self.skips_line = not line_end
        self.writer.write(payload)


def characteristics(client: BleakClient, mode: str) -> list[BleakGATTCharacteristic]:
    for uuid in SERVICES if mode == "standard" else [UART]:
        service = client.services.get_service(uuid)
        if service:
            return list(service.characteristics)
    raise BleakError(f"the device has no service for --mode {mode}")


async def pass_commands(
    reader: asyncio.StreamReader,
    client: BleakClient,
    target: Optional[BleakGATTCharacteristic],
) -> None:
    """Writes what Concord sends to the device, until Concord hangs up."""
    while command := await reader.read(WRITE_BYTES):
        if target:
            await client.write_gatt_char(target, command, "write" in target.properties)


async def find(wanted: str) -> BLEDevice:
    """Two devices of one name could be on two people, so neither is taken."""
    found = [
        device
        for device in await BleakScanner.discover(SCAN_SECONDS)
        if wanted.lower() in (device.address.lower(), (device.name or "").lower())
    ]
    if len(found) > 1:
        raise BleakError(f"several devices are named {wanted}; give its address")
    if not found:
        raise BleakError(f"{wanted} was not found; --list shows what is in range")
    return found[0]


async def relay(device: BLEDevice, options: argparse.Namespace) -> None:
    """Returns when either side has gone."""
    lost = asyncio.Event()
    reader, writer = await asyncio.open_connection(options.host, options.port)
    try:
        async with BleakClient(device, lambda _: lost.set()) as client:
            forwarder = Forwarder(writer, options.mode)
            target = None
            for one in characteristics(client, options.mode):
                is_uart = options.mode != "standard"
                if one.uuid in MEASUREMENTS or (is_uart and "notify" in one.properties):
                    await client.start_notify(one, forwarder.heard)
                elif is_uart and any("write" in kind for kind in one.properties):
                    target = one
            say(f"Passing {device.address} to port {options.port}.")
            await first_of(lost.wait(), pass_commands(reader, client, target))
    finally:
        writer.close()


async def first_of(*works: Coroutine[None, None, object]) -> None:
    tasks = [asyncio.create_task(work) for work in works]
    done, pending = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    for task in pending:
        task.cancel()
    for task in done:
        task.result()


async def bridge(options: argparse.Namespace) -> None:
    wanted = options.device
    last_trouble = ""
    while True:
        try:
            device = await find(wanted)
            # From now on only this very device will do.
            wanted = device.address
            await relay(device, options)
            trouble = "The connection ended"
            last_trouble = ""
        except ConnectionRefusedError:
            trouble = f"No recording listens on port {options.port}"
        except (BleakError, OSError, asyncio.TimeoutError) as fault:
            trouble = f"No connection: {str(fault) or 'no answer in time'}"
        if trouble != last_trouble:
            say(f"{trouble}. Trying again.")
        last_trouble = trouble
        await asyncio.sleep(RETRY_SECONDS)


async def list_devices() -> None:
    for device in await BleakScanner.discover(SCAN_SECONDS):
        print(device.address, ascii(device.name or ""))


def say(message: str) -> None:
    print(time.strftime("%H:%M:%S"), message, file=sys.stderr, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("device", nargs="?", help="its address or name")
    parser.add_argument("port", nargs="?", type=int, help="that of listen://:PORT")
    parser.add_argument("--list", action="store_true", help="show devices in range")
    parser.add_argument("--host", default="127.0.0.1", help="where Concord runs")
    parser.add_argument(
        "--mode",
        choices=["standard", "uart", "uart-packets"],
        default="standard",
        help="an oximeter or strap (the default), or Nordic UART with lines or packets",
    )
    options = parser.parse_args()
    if not options.list and options.port is None:
        parser.error("give a device and a port, or --list")
    try:
        asyncio.run(list_devices() if options.list else bridge(options))
    except (BleakError, OSError) as fault:
        sys.exit(f"error: Bluetooth cannot be used: {fault}")
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
