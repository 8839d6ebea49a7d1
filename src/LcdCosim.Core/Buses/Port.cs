using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses;

/// <summary>A chip as its port sees it: bytes in and out, each with the level of the register-select pin.</summary>
internal interface IBusDevice
{
    /// <summary>Takes a byte, some of whose bits may be unknown.</summary>
    void Write(bool registerSelect, Logic value);

    /// <summary>What it takes from its data pins in a write, if it has pull-ups or ignores some of them.</summary>
    Logic Sense(Logic pins) => pins;

    /// <summary>What a read would give now, without any effect. Z leaves the bus alone.</summary>
    Logic Peek(bool registerSelect);

    /// <summary>Completes a read, in which the device gave <paramref name="value"/>.</summary>
    void Read(bool registerSelect, Logic value);

    /// <summary>Makes what the last write stored unknown, if it stored anything.</summary>
    void CorruptLastWrite()
    {
    }
}

/// <summary>What a port works with.</summary>
/// <param name="Device">The chip behind the port.</param>
/// <param name="Checker">The chip's rules.</param>
/// <param name="Findings">The chip's findings.</param>
/// <param name="Corrupts">Whether a violation makes its byte unknown. If not, the chip carries on with what it sampled.</param>
internal sealed record PortContext(IBusDevice Device, Checker Checker, Reporter Findings, bool Corrupts);

/// <summary>Turns a bus's edges into bytes for a chip, and into moments for its limits.</summary>
internal abstract class Port
{
    public static readonly SlopeMoments Slopes = new();

    private bool isCorrupted;

    protected Port(PortContext context)
    {
        Device = context.Device;
        Journal = context.Checker.Journal;
        Findings = context.Findings;
        if (context.Corrupts)
        {
            context.Checker.Violated += violation => Corrupt(violation.Rule);
        }
    }

    /// <summary>Raised after each read with what the pins showed, which in a recording is the real chip's answer.</summary>
    public event Action<Logic>? ReadSeen;

    /// <summary>The pins of the bus, in the order in which to show them.</summary>
    public abstract Pin[] Pins { get; }

    /// <summary>Whether a strobe, a serial byte or an I2C frame has begun and not yet ended.</summary>
    public virtual bool IsMidTransfer => false;

    /// <summary>Whether the edges of this instant are those of pins that the host has yet to take, so that they are not timed.</summary>
    public virtual bool IsStartingUp => false;

    protected IBusDevice Device { get; }

    protected Journal Journal { get; }

    protected Reporter Findings { get; }

    /// <summary>Called when any of the chip's pins changed.</summary>
    public abstract void Evaluate();

    /// <summary>Called when the run ends.</summary>
    public abstract void Finish();

    /// <summary>Called when the chip's reset starts or ends.</summary>
    public virtual void Reset()
    {
    }

    /// <summary>Called when the chip is held in reset, after which the next bit is the first of a byte.</summary>
    public virtual void Align()
    {
    }

    /// <summary>Called before the run if a window leaves out earlier traffic, so that the pins are known not to be floating.</summary>
    public virtual void SkipStartUp()
    {
    }

    /// <summary>Called when a gap in the recording begins. The transfer under way is dropped without a word.</summary>
    public virtual void LoseTrack() => EndTransfer();

    /// <summary>Called when the chip's supply fails. It drops the transfer under way, and will not go on with any answer.</summary>
    public virtual void LosePower()
    {
        LoseTrack();
        Align();
    }

    /// <summary>Whether a limit that ends at this moment belongs to the bus.</summary>
    protected abstract bool Owns(Moment moment);

    /// <summary>Hands a written byte to the chip, unless it cannot be told whether it is a command or data.</summary>
    protected void Deliver(Pin select, Logic selectLevel, Logic value)
    {
        if (selectLevel.IsKnown)
        {
            Deliver(selectLevel.IsHigh, value);
        }
        else
        {
            ReportUnknown(select, selectLevel, "during a write, so the byte is dropped");
            Journal.Aside("dropped", value, $"{select.Name} is unknown");
        }

        EndTransfer();
    }

    protected void Deliver(bool registerSelect, Logic value) => Device.Write(registerSelect, isCorrupted ? Logic.AllX(8) : value);

    protected void ReportUnfinished(string partOfAByte) =>
        Findings.Warning(Codes.PartialByte, $"The run ends after {partOfAByte}.", Findings.HowToFinish("byte"));

    protected void EndTransfer()
    {
        isCorrupted = false;
        Journal.IsInTransfer = false;
    }

    protected void ReportUnknown(Pin pin, Logic value, string when) => Findings.Error(
        Codes.UnknownInput,
        $"{pin.Name} is {value.ToText(pin.Width)} {when}.",
        HowToDrive(pin));

    protected virtual string HowToDrive(Pin pin) => $"Drive {pin.Name} to a valid level whenever the chip is selected.";

    /// <summary>
    /// Compares what the chip drove with what was on the pins, which differ only in a recording. Unknown bits are no difference.
    /// </summary>
    protected void CompareRead(Pin pin, Logic given, Logic seen)
    {
        ReadSeen?.Invoke(seen);
        if ((given.Differences(seen) & ~given.Unknown & ~seen.Unknown) != 0)
        {
            Findings.Warning(
                Codes.ReadMismatch,
                $"The model gives {given.ToByteText()} where {pin.Name} shows {seen.ToByteText()}, at {Journal.DescribeLast()}.",
                "Check that the capture starts at a reset, and that the data pins are mapped in the right order.");
        }
    }

    private void Corrupt(Rule broken)
    {
        if (!Owns(broken.Limit.To))
        {
            return;
        }

        if (Journal.IsInTransfer)
        {
            isCorrupted = true;
        }
        else
        {
            Device.CorruptLastWrite();
        }
    }
}
