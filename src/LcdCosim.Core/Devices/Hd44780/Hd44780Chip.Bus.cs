using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Hd44780;

/// <summary>From strobes to bytes, on eight bits or four, and the reads (pages 22, 24 and 31).</summary>
internal sealed partial class Hd44780Chip
{
    /// <summary>BF is D7. The counter is not valid until a little after BF has fallen.</summary>
    private Logic Status
    {
        get
        {
            var address = Now < addressValidAt ? Logic.AllX(7) : new Logic((uint)Ram.Address);
            var isResetting = powerOnReset.IsRunning;
            var whileResetting = Findings.IsOfRecording ? Logic.X : Logic.High;
            return address.With(7, 1, isResetting ? whileResetting : busy.Level);
        }
    }

    private Logic DataRegister => isReadValid && !busy.IsSet ? Ram.Current : Logic.AllX(8);

    protected override void WriteCommand(byte value) => TakeStrobe(TransferKind.Command, new Logic(value));

    protected override void WriteData(Logic value) => TakeStrobe(TransferKind.Data, value);

    protected override Logic PeekStatus() => OnPins(Status);

    protected override Logic PeekData() => OnPins(DataRegister);

    protected override void ReadStatus(Logic value)
    {
        isReadingBusyFlag = halves.IsAtStartOfByte;
        if (Assemble(TransferKind.Read, value, isStatus: true) is { } status)
        {
            Ram.EndWrite();
            var detail = Journal.WantsDetail ? $"BF={status.Digit(7)} AC={Ram.Address:X2}h" : null;
            Journal.Record(TransferKind.Read, status, "Read busy flag and address", detail);
        }
    }

    protected override void ReadData(Logic value)
    {
        if (Assemble(TransferKind.Read, value, isStatus: false) is not { } data
            || !Accept(TransferKind.Read, data, "Read data", Journal.WantsDetail ? Ram.Where : null))
        {
            return;
        }

        // Pins that are high from power-on look like a read. That strobe began during the internal reset, so nothing comes of it.
        if (Port.IsStartingUp)
        {
            return;
        }

        if (!isReadValid)
        {
            var message = $"The {Journal.DescribeLast()} follows no address set, so what it gives is not valid.";
            Findings.Warning(Codes.DummyRead, message, "Set the address before reading, also after a write.");
        }

        // Each read fetches the next byte.
        isReadValid = true;
        EndAccess("Read data");
    }

    private Logic OnPins(Logic value)
    {
        if (Registers.HasEightBits)
        {
            return value;
        }

        return Logic.AllZ(8).With(4, 4, value.Slice(halves.IsAtStartOfByte ? 4 : 0, 4));
    }

    private void TakeStrobe(TransferKind kind, Logic pins)
    {
        if (Assemble(kind, pins, isStatus: false) is { } value)
        {
            TakeByte(kind, value);
        }
    }

    /// <summary>Takes one strobe, and gives the byte if that completes one.</summary>
    private Logic? Assemble(TransferKind kind, Logic pins, bool isStatus)
    {
        if (!Port.IsStartingUp)
        {
            Strobed?.Invoke(new Strobe(Now, kind, pins.Slice(4, 4).Bits, pins.Slice(0, 4).Bits));
        }

        // In mid-stream, the pins only seem to start up. The survey did not count that strobe either.
        if (!Registers.HasEightBits && (Port.IsStartingUp || halves.IsLeftOver(kind, pins)))
        {
            return null;
        }

        if (halves.IsAtStartOfByte && !isStatus)
        {
            BeginByte(kind);
        }

        return Registers.HasEightBits ? pins : halves.Take(kind, pins);
    }

    /// <summary>Only a read of the status is accepted while the chip is busy.</summary>
    private void BeginByte(TransferKind kind)
    {
        loss = null;
        if (Port.IsStartingUp)
        {
            loss = powerOnReset.IsRunning ? "lost: the power-on reset is running" : null;
            return;
        }

        if (powerOnReset.LosesWrite())
        {
            loss = "lost: the power-on reset is running";
            return;
        }

        loss = busy.IsSet ? busy.Loss : null;
        busy.Judge(
            kind == TransferKind.Command
                ? $"The command after the {Journal.DescribeLast()}"
                : $"The byte after the {Journal.DescribeLast()}");
    }

    private void TakeByte(TransferKind kind, Logic value)
    {
        if (kind == TransferKind.Data)
        {
            Store(value);
        }
        else if (value.IsKnown)
        {
            Execute((byte)value.Bits);
        }
        else
        {
            Journal.Record(kind, value, "unknown command", "ignored");
        }

        // Floating pins are not held to the time of an instruction that nobody meant.
        if (Port.IsStartingUp)
        {
            busy.Clear();
        }
    }

    /// <summary>Records a byte, and tells whether the chip acts on it.</summary>
    private bool Accept(TransferKind kind, Logic value, string label, string? detail)
    {
        lastByteAt = Now;
        bytesLost += loss is null ? 0 : 1;
        Ram.EndWrite();
        Journal.Record(kind, value, label, loss ?? detail);
        return loss is null;
    }

    private void Store(Logic value)
    {
        var letter = value.IsKnown && !Ram.IsInCgram && Font.IsAscii((int)value.Bits) ? $", '{(char)value.Bits}'" : "";
        if (!Accept(TransferKind.Data, value, "Write data", Journal.WantsDetail ? Ram.Where + letter : null))
        {
            return;
        }

        if (!Port.IsStartingUp)
        {
            powerOnReset.FollowWrite(isEightBitSet: false);
            CheckWidth();
        }

        Ram.Store(value);
        if (Registers.ShiftsOnWrite && !Ram.IsInCgram)
        {
            Ram.ShiftLeft(Registers.Step);
        }

        isReadValid = false;
        EndAccess("Write data");
    }

    private void EndAccess(string name)
    {
        Ram.Move(Registers.Step);
        busy.Set(name, Hd44780Limits.UsualClocks, Basis.Traffic);
        addressValidAt = busy.End + clock.Period.Scaled(Hd44780Limits.AddressClocks);
        if (Port.IsStartingUp)
        {
            busy.Clear();
        }
    }

    private void CheckWidth()
    {
        if (Registers.HasEightBits && !HasLowDataPins)
        {
            Findings.Warning(
                Codes.EightBitMode,
                "Data is written in eight-bit mode while D3 to D0 are not wired, so each nibble is taken as a whole byte.",
                "Send the lone nibble 2 after the 3s, and before the first whole Function set.");
        }
    }

    private void NoteRead(Logic seen)
    {
        if (isReadingBusyFlag)
        {
            isReadingBusyFlag = false;
            busy.NoteRead(seen.Slice(7, 1));
        }
    }
}
