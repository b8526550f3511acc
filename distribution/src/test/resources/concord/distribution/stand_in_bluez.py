"""Plays BlueZ with one device on a private D-Bus, for Chromium and for bleak.

The argument is "oximeter" or "uart". Each line of standard input is a command:
"notify HEX" or "drop". Each line of output is "ready", "subscribed" or
"written HEX".
"""

import asyncio
import sys

from dbus_fast import BusType, Message, MessageType, Variant
from dbus_fast.aio import MessageBus

ADAPTER = "/org/bluez/hci0"
DEVICE = ADAPTER + "/dev_00_11_22_33_44_55"
SERVICE = DEVICE + "/service000a"
SOURCE = SERVICE + "/char000b"
PROPERTIES = "org.freedesktop.DBus.Properties"
STANDARD = "0000{}-0000-1000-8000-00805f9b34fb"
NORDIC = "6e40000{}-b5a3-f393-e0a9-e50e24dcca9e"
SIGNATURES = {bool: "b", int: "n", bytes: "ay", list: "as", str: "s"}


def variants(values):
    return {
        name: Variant(
            "o" if str(value).startswith("/") else SIGNATURES[type(value)], value
        )
        for name, value in values.items()
    }


def objects_of(kind):
    is_uart = kind == "uart"
    service = NORDIC.format(1) if is_uart else STANDARD.format("1822")
    source = NORDIC.format(3) if is_uart else STANDARD.format("2a5f")
    names = {"Name": "Stand-in", "Alias": "Stand-in"}
    objects = {
        ADAPTER: (
            "Adapter1",
            dict(
                names,
                Address="00:00:00:00:00:01",
                Powered=True,
                Discovering=False,
                Roles=["central"],
            ),
        ),
        DEVICE: (
            "Device1",
            dict(
                names,
                Address="00:11:22:33:44:55",
                AddressType="public",
                Adapter=ADAPTER,
                UUIDs=[service],
                RSSI=-50,
                Paired=False,
                Connected=False,
                ServicesResolved=False,
            ),
        ),
        SERVICE: ("GattService1", dict(UUID=service, Device=DEVICE, Primary=True)),
        SOURCE: (
            "GattCharacteristic1",
            dict(
                UUID=source,
                Service=SERVICE,
                Flags=["notify"],
                Notifying=False,
                Value=b"",
            ),
        ),
        SOURCE
        + "/desc000d": (
            "GattDescriptor1",
            dict(UUID=STANDARD.format("2902"), Characteristic=SOURCE, Value=b""),
        ),
    }
    if is_uart:
        objects[SERVICE + "/char000e"] = (
            "GattCharacteristic1",
            dict(UUID=NORDIC.format(2), Service=SERVICE, Flags=["write"], Value=b""),
        )
    return objects


class Bluez:
    def __init__(self, bus, objects):
        self.bus = bus
        self.objects = objects

    def change(self, path, **changed):
        interface, values = self.objects[path]
        values.update(changed)
        body = ["org.bluez." + interface, variants(changed), []]
        self.bus.send(
            Message.new_signal(path, PROPERTIES, "PropertiesChanged", "sa{sv}as", body)
        )

    def drop(self):
        self.change(SOURCE, Notifying=False)
        self.change(DEVICE, ServicesResolved=False, Connected=False)

    def answer(self, call):
        if call.message_type != MessageType.METHOD_CALL:
            return None
        if call.member == "GetManagedObjects":
            managed = {
                path: {"org.bluez." + interface: variants(values)}
                for path, (interface, values) in self.objects.items()
            }
            return Message.new_method_return(call, "a{oa{sa{sv}}}", [managed])
        if call.member == "GetAll" and call.path in self.objects:
            return Message.new_method_return(
                call, "a{sv}", [variants(self.objects[call.path][1])]
            )
        if call.member in ("StartDiscovery", "StopDiscovery"):
            self.change(ADAPTER, Discovering=call.member == "StartDiscovery")
        elif call.member == "Connect":
            self.change(DEVICE, Connected=True)
            self.change(DEVICE, ServicesResolved=True)
        elif call.member == "Disconnect":
            self.drop()
        elif call.member == "StartNotify":
            self.change(SOURCE, Notifying=True)
            print("subscribed", flush=True)
        elif call.member == "WriteValue":
            print("written", bytes(call.body[0]).hex(), flush=True)
        return Message.new_method_return(call)

    async def advertise(self):
        while True:
            await asyncio.sleep(0.2)
            if self.objects[ADAPTER][1]["Discovering"]:
                self.change(DEVICE, RSSI=-101 - self.objects[DEVICE][1]["RSSI"])


async def main():
    bus = await MessageBus(bus_type=BusType.SYSTEM).connect()
    bluez = Bluez(bus, objects_of(sys.argv[1]))
    bus.add_message_handler(bluez.answer)
    await bus.request_name("org.bluez")
    advertising = asyncio.create_task(bluez.advertise())
    print("ready", flush=True)
    while words := (await asyncio.to_thread(sys.stdin.readline)).split():
        if words[0] == "drop":
            bluez.drop()
        else:
            bluez.change(SOURCE, Value=bytes.fromhex(words[1]))
    advertising.cancel()


asyncio.run(main())
