"""A plain cocotb test: plays the recording named by $TAPE, and checks after each of its lines."""

import os
import time
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.handle import HierarchyObject
from cocotb.triggers import ClockCycles, FallingEdge


@cocotb.test()
async def play_tape(dut: HierarchyObject) -> None:
    lines = Path(os.environ["TAPE"]).read_text().splitlines()
    tape = [[int(word, 16) for word in line.split()] for line in lines]
    cocotb.start_soon(Clock(dut.clk, 2, "step").start())
    await FallingEdge(dut.clk)
    start = time.process_time()
    for clocks, inputs, pins, pins_known, display, display_known in tape:
        dut.inputs.value = inputs
        await ClockCycles(dut.clk, clocks, rising=False)
        assert (int(dut.pins.value) ^ pins) & pins_known == 0
        assert (int(dut.display.value) ^ display) & display_known == 0
    rate = sum(row[0] for row in tape) / (time.process_time() - start)
    Path("rate").write_text(f"{rate:g}\n")
