using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The host's way into the RAM (section 2.2). A read gives what the one before fetched, hence the dummy read.</summary>
internal sealed class RamAccess(Registers registers, DisplayRam ram, Journal journal, Reporter findings)
{
    private Reads reads;
    private bool needsX;
    private bool needsY;

    /// <summary>What has been read since the last address set or write.</summary>
    private enum Reads
    {
        None,
        DummyOnly,
        Data,
    }

    public Logic Holder { get; private set; } = Logic.AllX(8);

    private string Where => $"X={registers.X:X2}h Y={registers.Y:X2}h";

    public void SetX()
    {
        needsX = false;
        EndReads();
    }

    public void SetY()
    {
        needsY = false;
        EndReads();
    }

    /// <summary>Section 4.11 does not assure the address after this.</summary>
    public void SetIncrement()
    {
        needsX = true;
        needsY = true;
    }

    /// <summary>A transfer that is not a write to RAM.</summary>
    public void Interrupt() => ram.EndWrite();

    public void Reset()
    {
        needsX = false;
        needsY = false;
        EndReads();
    }

    public void Write(Logic value)
    {
        if (reads != Reads.None)
        {
            EndReads();
        }

        journal.Record(TransferKind.Data, value, "Display data write", journal.WantsDetail ? Where : null);
        if (CheckAddress())
        {
            ram.Write(value);
        }
    }

    public void Read(Logic value)
    {
        Interrupt();
        var isDummy = reads == Reads.None;
        reads = isDummy ? Reads.DummyOnly : Reads.Data;
        var label = isDummy ? "Dummy read" : "Display data read";
        journal.Record(TransferKind.Read, value, label, journal.WantsDetail ? $"fetches {Where}" : null);
        if (!isDummy && !value.IsKnown)
        {
            findings.Warning(Codes.UnwrittenRam, $"RAM that was never written is read, at {journal.DescribeLast()}.", "Write it first.");
        }

        Holder = CheckAddress() ? ram.Read() : Logic.AllX(8);
    }

    /// <summary>A dummy read with no read after it was most likely taken for the data.</summary>
    public void EndReads()
    {
        if (reads == Reads.DummyOnly)
        {
            findings.Warning(
                Codes.DummyRead,
                "A single read follows an address set or a write. It gives stale data, not the addressed byte.",
                "Read twice, and discard the first byte.");
        }

        reads = Reads.None;
        Holder = Logic.AllX(8);
    }

    private bool CheckAddress()
    {
        if (needsX || needsY)
        {
            findings.Warning(
                Codes.AddressNotSet,
                $"{(needsX ? "X" : "Y")} is not set again after Increment control, at {journal.DescribeLast()}.",
                "Set X and Y after Increment control: section 4.11 does not assure them. The model keeps them.");
            needsX = false;
            needsY = false;
        }

        if (ram.IsAddressValid)
        {
            return true;
        }

        ram.EndWrite();

        // Which X addresses the segments have rests on REF, which a recording may not show.
        findings.Add(
            Severity.Error,
            Codes.AddressRange,
            $"There is no RAM at {Where}, at {journal.DescribeLast()}.",
            "Keep Y within 00h to 3Fh, or 40h to 42h with X at 00h or 01h (0Fh or 0Eh under REF) for the segments.",
            basis: registers.Y is >= 0x40 and <= 0x42 ? Basis.History : Basis.Traffic);
        return false;
    }
}
